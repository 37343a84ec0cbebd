package org.epifront.dsl.internal.translate;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epifront.dsl.epi.Chain;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.dsl.epi.NumberLiteral;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.Range;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.Flow;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Damage;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Translates the experiment blocks. One that has an error is left out. */
final class Experiments {
  private static final int RUNS = 1000;
  private static final int SAMPLES = 1000;
  private static final int POINTS = 21;

  private Experiments() {}

  static List<Experiment> translate(Expressions expressions, List<Flow> flows) {
    Context context = expressions.context;
    List<Experiment> experiments = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (ExperimentBlock written : context.tree.all(ExperimentBlock.class)) {
      context
          .unlessFaulty(() -> translate(written.getKind(), new Block(written, expressions), flows))
          .filter(experiment -> names.add(experiment.name()))
          .ifPresentOrElse(experiments::add, () -> context.lose(Damage.EXPERIMENTS));
    }
    return experiments;
  }

  private static @Nullable Experiment translate(String kind, Block block, List<Flow> flows) {

    return switch (kind) {
      case "simulation" -> simulation(block);
      case "wave" -> new Waves(block).translate();
      case "stochastic" -> stochastic(block);
      case "fit" -> new Fits(block, flows).translate();
      case "sweep" -> sweep(block);
      case "sensitivity" -> sensitivity(block);
      default -> continuation(block);
    };
  }

  private static Simulation simulation(Block block) {
    block.require("time");
    LocalDate date =
        block.settings.moment("date").flatMap(text -> date(text, block.context)).orElse(null);
    return new Simulation(block.name(), block.time(), date, block.span());
  }

  private static Optional<LocalDate> date(Token text, Context context) {
    try {
      if (text.text().length() == "2020-03-02".length()) {
        return Optional.of(LocalDate.parse(text.text()));
      }
    } catch (DateTimeParseException e) {
      // Worded below, like any other text that is no date.
    }
    context.faults.error(
        "bad-setting",
        "Write a date of the calendar as year-month-day, such as \"2020-03-02\".",
        text.span());
    return Optional.empty();
  }

  private static Stochastic stochastic(Block block) {
    block.require("time");
    return new Stochastic(
        block.name(),
        block.time(),
        block.settings.choice("method", Stochastic.Method.GILLESPIE),
        block.count("runs", RUNS),
        block.seed(),
        block.span());
  }

  private static Sweep sweep(Block block) {
    block.require("vary", "record");
    List<Sweep.Vary> varied =
        block.settings.all(Range.class).stream().map(range -> vary(range, block)).toList();
    return new Sweep(block.name(), varied, block.measures(), block.span());
  }

  private static Sweep.Vary vary(Range range, Block block) {
    String name = block.varied(range);
    Span span = block.context.span(range.getTarget());
    List<Expr> values = range.getValues().stream().map(block.expressions::setting).toList();
    if (range.getTo() == null) {
      Settings.suspectCommas(block.context, range);
      refuseDashedRange(range, block.context);
      return new Sweep.Listed(name, values, span);
    }
    int points = range.getPoints() == null ? POINTS : block.count(range.getPoints(), "points");
    return new Sweep.Spaced(
        name,
        values.get(0),
        block.expressions.setting(range.getTo()),
        points,
        range.isLogarithmic(),
        span);
  }

  /** {@code vary β in 0.1-0.5} would be the one value -0.4. */
  private static void refuseDashedRange(Range range, Context context) {
    if (range.getValues().size() == 1
        && range.getValues().get(0) instanceof Chain chain
        && chain.getOperators().equals(List.of("-"))
        && chain.getOperands().stream().allMatch(NumberLiteral.class::isInstance)) {
      Span dash = context.tree.token(chain, 1).span();
      context.faults.error(
          "syntax",
          "A range is written with `..`.",
          dash,
          QuickFix.replace("Change to ..", dash, " .. "));
    }
  }

  private static Sensitivity sensitivity(Block block) {
    block.require("vary", "record");
    return new Sensitivity(
        block.name(),
        block.bounds(),
        block.measures(),
        block.settings.choice("method", Sensitivity.Method.PRCC),
        block.count("samples", SAMPLES),
        block.seed(),
        block.span());
  }

  private static @Nullable Continuation continuation(Block block) {
    block.require("vary");
    List<Bounds> bounds = block.bounds();
    if (bounds.size() > 1) {
      block.context.faults.error(
          "bad-setting",
          "A continuation varies one parameter. Use a sweep for more.",
          bounds.get(1).span());
    }
    for (Range range : block.settings.all(Range.class)) {
      block.target(
          range.getTarget(),
          ParameterDefinition.class::isInstance,
          "A continuation varies a parameter.");
    }
    return bounds.isEmpty() ? null : new Continuation(block.name(), bounds.get(0), block.span());
  }
}
