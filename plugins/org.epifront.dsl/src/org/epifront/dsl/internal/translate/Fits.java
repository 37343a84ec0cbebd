package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.FunctionCall;
import org.epifront.dsl.epi.Observe;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.StateDefinition;
import org.epifront.dsl.epi.Transfer;
import org.epifront.dsl.internal.link.Linker;
import org.epifront.model.Flow;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.Fit;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.epifront.model.source.Damage;
import org.jspecify.annotations.Nullable;

/** Translates a fit block. Its data are read when it is checked or run. */
final class Fits {
  private static final List<String> GENETIC =
      List.of("population", "generations", "crossover", "mutation", "repeats");

  private enum Method {
    DEFAULT,
    GENETIC
  }

  private final Block block;
  private final Context context;
  private final List<Flow> flows;

  Fits(Block block, List<Flow> flows) {
    this.block = block;
    this.context = block.context;
    this.flows = flows;
  }

  @Nullable Fit translate() {
    block.require("data", "observe", "estimate");
    List<Fit.Observation> observations =
        block.settings.all(Observe.class).stream().map(this::observation).toList();
    List<Bounds> estimates = block.bounds();
    Fit.Loss loss = block.settings.choice("loss", Fit.Loss.SQUARES);
    Fit.Genetic genetic = genetic();
    long seed = block.seed();
    try {
      return block
          .settings
          .text("data")
          .map(
              file ->
                  new Fit(
                      block.name(),
                      block.expressions.tables.source(file, block.settings),
                      observations,
                      estimates,
                      loss,
                      genetic,
                      seed,
                      block.span()))
          .orElse(null);
    } catch (ModelException e) {
      context.faults.add(e.diagnostic());
      return null;
    }
  }

  private Fit.@Nullable Genetic genetic() {
    Optional<Method> method =
        context.unlessFaulty(() -> block.settings.choice("method", Method.DEFAULT));
    if (method.orElse(Method.GENETIC) == Method.DEFAULT) {
      GENETIC.stream()
          .flatMap(key -> block.settings.find(key).stream())
          .findFirst()
          .ifPresent(
              setting ->
                  block.settings.error(
                      "`" + setting.getKey() + "` needs `method genetic`.", setting));
      return null;
    }
    Fit.Genetic usual = Fit.Genetic.DEFAULT;
    List<Double> mutations =
        block.settings.values("mutation").stream()
            .map(rate -> block.number(rate, "mutation"))
            .toList();
    return new Fit.Genetic(
        block.count("population", usual.population()),
        block.count("generations", usual.generations()),
        block
            .settings
            .value("crossover")
            .map(rate -> block.number(rate, "crossover"))
            .orElse(usual.crossover()),
        mutations.isEmpty() ? usual.mutations() : mutations,
        block.count("repeats", usual.repeats()));
  }

  private Fit.Observation observation(Observe line) {
    Expression written = line.getValue();
    DataSource.Column column = Tables.column(context.tree.lastToken(line));
    if (written instanceof FunctionCall call && call.getFunction().equals("incidence")) {
      return new Fit.Observation(context.tree.label(written), incidence(call), true, column);
    }
    return new Fit.Observation(
        context.tree.label(written),
        block.expressions.translate(written, Scope.of(Place.OUTPUT)),
        false,
        column);
  }

  private Expr incidence(FunctionCall call) {
    if (call.getArguments().size() != 1) {
      return context.error(
          "bad-call",
          "`incidence` takes one flow or one rate, such as `incidence(S -> E)` or `incidence(σ*E)`.",
          call);
    }
    Expression argument = call.getArguments().get(0);
    if (!(argument instanceof Transfer transfer)) {
      return block.expressions.translate(argument, Scope.of(Place.OUTPUT));
    }
    int errors = context.faults.errorCount();
    Set<@Nullable String> sources = ends(transfer.getSource());
    Set<@Nullable String> targets = ends(transfer.getTarget());
    List<Expr> rates =
        flows.stream()
            .filter(flow -> sources.contains(flow.source()) && targets.contains(flow.target()))
            .map(Flow::rate)
            .toList();
    if (!rates.isEmpty()) {
      return Chains.balanced(Op.ADD, rates);
    }
    return context.faults.errorCount() > errors || context.damage() == Damage.STATEMENTS
        ? context.consequence()
        : context.error(
            "unknown-name",
            "The model has no flow "
                + context.quote(transfer)
                + ". Name one that it has, or write the rate itself, as in `incidence(σ*E)`.",
            transfer);
  }

  /** The members that an end names; null alone for the outside world. */
  private Set<@Nullable String> ends(@Nullable Expression end) {
    Set<@Nullable String> members = new HashSet<>();
    if (end == null) {
      members.add(null);
    } else if (end instanceof Reference reference
        && (reference.getSymbol() != null || !Linker.BUILT_IN.contains(context.tree.label(end)))) {
      List<Cursor> cursors = new ArrayList<>();
      Selection selection =
          block.expressions.selector.subject(
              reference, cursors, StateDefinition.class::isInstance, "A flow joins compartments.");
      if (selection != null) {
        context.expand(
            cursors, end, () -> Optional.ofNullable(selection.member()).ifPresent(members::add));
      }
    } else {
      context.error("wrong-kind", "A flow joins compartments.", end);
    }
    return members;
  }
}
