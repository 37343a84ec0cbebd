package org.epifront.analysis.internal.proof.diseasefree;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionSigns;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Shows that strains die out, by the function L = w x of Shuai and van den Driessche. Write their
 * rates as x' = (F - V) x - G. Since w F = r w V, L' = (1 - 1/r) w F x - w G. So it is enough that
 * no entry of G is negative. Failing that, the sign of L' is sought with the weights written out.
 */
final class ExtinctionSearch {
  /** With the weights written out, L' is too long for a reader beyond this. */
  private static final int MOST_STATES_WRITTEN_OUT = 4;

  private final LimitDraft limit;
  private final InvasionThreshold threshold;
  private final Premises premises;
  private final List<Integer> strains;
  private final List<String> infected;
  private final ProofDraft trial;
  private final Map<String, Expr> shortfalls = new LinkedHashMap<>();
  private final List<ProofLine> shortfallLines = new ArrayList<>();

  /** Differences such as {@code S0 - S}, each in a form that shows its sign. */
  private final Map<Expr, Expr> rooms = new LinkedHashMap<>();

  private final Map<String, Expr> doubtful = new LinkedHashMap<>();

  ExtinctionSearch(LimitDraft limit, List<Integer> strains) {
    this.limit = limit;
    this.strains = strains;
    threshold = limit.threshold().checked();
    premises = threshold.premises();
    infected = InvasionThreshold.infected(premises);
    trial = limit.trial();
    InvasionThreshold.active(premises).forEach(this::addRoom);
    Map<String, Expr> rateNames = new HashMap<>(limit.threshold().where());
    rateNames.keySet().removeAll(Exprs.names(Forms.sum(threshold.certificate().state().values())));
    rateNames.keySet().removeAll(premises.constants().keySet());
    for (int k : strains) {
      List<Integer> block = threshold.strains().get(k).states();
      for (int i : block) {
        Expr linear =
            Forms.sum(
                block.stream()
                    .map(j -> Forms.times(Forms.minus(f(i, j), v(i, j)), state(j)))
                    .toList());
        Expr g = Forms.minus(Exprs.substitute(linear, rateNames), premises.change(state(i)));
        if (doubtful.isEmpty()) {
          addShortfall(infected.get(i), trial.simplify(limit.withSettled(g)));
        }
      }
    }
  }

  /** That a state is at most its disease-free value, as a fact that keeps the later lines short. */
  private void addRoom(String name) {
    Expr state = Exprs.name(name);
    if (!Exprs.is(limit.value(state), 0) && !limit.isSettled(state)) {
      Expr room = Forms.minus(limit.value(state), state);
      RegionSigns.show(trial, room, Sign.NOT_NEGATIVE)
          .filter(form -> trial.tryTo(new ProofStep.Identity(room, form)))
          .ifPresent(form -> rooms.put(room, form));
    }
  }

  private void addShortfall(String state, Expr g) {
    Optional<Expr> form = RegionSigns.show(trial, g, Sign.NOT_NEGATIVE);
    shortfalls.put(state, form.orElse(g));
    if (form.isEmpty()) {
      doubtful.put(state, g);
    } else if (!Exprs.is(form.get(), 0)) {
      shortfallLines.add(
          ProofLine.chain(
                  Exprs.name(
                      trial.freshName("G")
                          + "["
                          + state.replaceAll("\\[", ",").replace("]", "")
                          + "]"))
              .then(Op.EQ, Typesetter.length(g) < Typesetter.length(form.get()) ? g : form.get())
              .then(Op.EQ, form.get())
              .then(Op.GE, Expr.ZERO));
    }
  }

  /** The first entry of G that may be negative, by its state. */
  Map<String, Expr> doubtful() {
    return Collections.unmodifiableMap(doubtful);
  }

  /** Adds the stage, if no entry of G is negative. */
  boolean byComparison() {
    if (!doubtful.isEmpty()) {
      return false;
    }
    Expr change = Expr.ZERO;
    Expr shown = Expr.ZERO;
    for (int k : strains) {
      InvasionThreshold.Strain strain = threshold.strains().get(k);
      Expr excess = Forms.minus(strain.number(), Expr.ONE);
      trial.take(
          new ProofStep.Identity(
              excess,
              Forms.plus(
                  Forms.minus(strain.number(), threshold.r0()),
                  Forms.minus(threshold.r0(), Expr.ONE))));
      List<Integer> block = strain.states();
      Expr zero =
          overStates(strain, j -> Forms.times(strain.equations().get(j), state(block.get(j))));
      Expr fresh =
          overStates(
              strain,
              j ->
                  Forms.times(
                      overStates(
                          strain,
                          i -> Forms.times(strain.weights().get(i), f(block.get(i), block.get(j)))),
                      state(block.get(j))));
      Expr lost =
          overStates(
              strain,
              i ->
                  Forms.times(
                      strain.weights().get(i),
                      shortfalls.getOrDefault(infected.get(block.get(i)), Expr.ZERO)));
      Expr bound = Forms.times(Exprs.div(excess, strain.number()), fresh);
      shown = Forms.plus(shown, bound);
      change =
          Forms.plus(
              change, Forms.plus(Exprs.div(zero, strain.number()), Forms.minus(bound, lost)));
    }
    List<ProofLine> lines = new ArrayList<>();
    Expr g = Exprs.name(trial.freshName("G"));
    if (!rooms.isEmpty() && !shortfallLines.isEmpty()) {
      lines.add(
          prose(
              "In the region, %s.",
              all(
                  rooms.keySet().stream()
                      .map(room -> Exprs.call(Op.LE, Exprs.arg(room, 1), Exprs.arg(room, 0)))
                      .toList())));
    }
    lines.add(
        prose(
            "Let %s be the amount by which the rates of the infected fall short of their linear part. "
                + (shortfallLines.isEmpty() ? "Here it is 0." : "None of its entries is negative:"),
            g));
    lines.addAll(shortfallLines);
    return finish(change, lines, Op.LE, shown);
  }

  /** For one small strain, at a disease-free state with a rational formula. */
  static boolean canBeWrittenOut(InvasionThreshold threshold) {
    return threshold.strains().size() == 1
        && threshold.strains().get(0).states().size() <= MOST_STATES_WRITTEN_OUT
        && threshold.certificate().setup().stream().noneMatch(ProofStep.Root.class::isInstance);
  }

  /** Adds the stage, if L' has the right sign once the weights are written out. */
  boolean directly() {
    Expr change = premises.change(DiseaseFreeLimit.lyapunov(threshold, strains));
    if (!limit.threshold().solveStrains(trial)) {
      return false;
    }
    shortfalls.clear();
    return RegionSigns.show(trial, change, Sign.NOT_POSITIVE)
        .filter(form -> finish(form, new ArrayList<>(), Op.EQ, form))
        .isPresent();
  }

  private boolean finish(Expr change, List<ProofLine> lines, Op relation, Expr shown) {
    List<DiseaseFreeLimit.Absence> absences = new ArrayList<>();
    Deduction level = trial.deduction().copy();
    Expr lyapunov = DiseaseFreeLimit.lyapunov(threshold, strains);
    List<String> open =
        new ArrayList<>(infected.stream().filter(Exprs.names(lyapunov)::contains).toList());
    for (String state : List.copyOf(open)) {
      if (infects(state)) {
        falls(level, state, change).ifPresent(absence -> note(absence, level, absences, open));
      }
    }
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      for (String state : List.copyOf(open)) {
        feeds(level, state, absences).ifPresent(absence -> note(absence, level, absences, open));
      }
    }
    if (!open.isEmpty()) {
      return false;
    }
    String name = DiseaseFreeWording.lyapunovName(trial, strains, threshold);
    lines.add(prose("As a Lyapunov function, take"));
    lines.add(ProofLine.chain(Exprs.name(name)).then(Op.EQ, lyapunov));
    lines.add(ProofLine.chain(ProofLine.rateOf(name)).then(relation, shown).then(Op.LE, Expr.ZERO));
    lines.add(DiseaseFreeWording.laSalle(Exprs.name(name), absences, limit.hypothesis()));
    limit.add(
        trial,
        new DiseaseFreeLimit.Extinction(limit.steps(trial), strains, change, absences),
        lines);
    return true;
  }

  private static void note(
      DiseaseFreeLimit.Absence absence,
      Deduction level,
      List<DiseaseFreeLimit.Absence> absences,
      List<String> open) {
    absences.add(absence);
    level.assume(Sign.ZERO.statement(Exprs.name(absence.state())));
    open.remove(absence.state());
  }

  private boolean infects(String state) {
    return IntStream.range(0, infected.size())
        .anyMatch(i -> !Exprs.is(f(i, infected.indexOf(state)), 0));
  }

  private ProofDraft present(Deduction level, String state) {
    return trial.branch(level.copy().assume(Sign.POSITIVE.statement(Exprs.name(state))));
  }

  /** That L falls where the state is present: by the term with r - 1, or else by an entry of G. */
  private Optional<DiseaseFreeLimit.Absence> falls(Deduction level, String state, Expr change) {
    ProofDraft present = present(level, state);
    if (limit.hypothesis() == DiseaseFreeLimit.Hypothesis.R0_AT_MOST_ONE
        && !present.knows(change, Sign.NEGATIVE)) {
      rooms.keySet().forEach(room -> sharpen(present, room));
      shortfalls.values().stream()
          .flatMap(g -> Forms.factors(g).stream())
          .filter(factor -> rooms.isEmpty() && !present.knows(change, Sign.NEGATIVE))
          .forEach(factor -> sharpen(present, factor.expr()));
    }
    Stream<Optional<Expr>> splits =
        premises.states().stream()
            .filter(other -> shortfalls.isEmpty() && !infected.contains(other))
            .map(Exprs::name)
            .filter(other -> present.deduction().signOf(other) == Sign.NOT_NEGATIVE)
            .map(Optional::of);
    return Stream.concat(Stream.of(Optional.<Expr>empty()), splits)
        .filter(
            split ->
                DiseaseFreeLimit.cases(present.deduction(), split).stream()
                    .allMatch(within -> within.signOf(change) == Sign.NEGATIVE))
        .findFirst()
        .map(
            split -> new DiseaseFreeLimit.Absence(state, Optional.empty(), present.steps(), split));
  }

  /** A factor such as {@code S0 - S} is positive, since the state that is present takes up room. */
  private void sharpen(ProofDraft present, Expr factor) {
    Expr form = rooms.getOrDefault(factor, factor);
    if (!(form instanceof Expr.Name)) {
      RegionSigns.show(present, form, Sign.POSITIVE)
          .ifPresent(positive -> present.tryTo(new ProofStep.Identity(factor, positive)));
    } else {
      present.tryTo(new ProofStep.Identity(factor, form));
    }
  }

  /** That the state would raise one that is absent. */
  private Optional<DiseaseFreeLimit.Absence> feeds(
      Deduction level, String state, List<DiseaseFreeLimit.Absence> absences) {
    for (DiseaseFreeLimit.Absence absent : absences) {
      int row = infected.indexOf(absent.state());
      int column = infected.indexOf(state);
      if (!Exprs.is(v(row, column), 0) || !Exprs.is(f(row, column), 0)) {
        ProofDraft present = present(level, state);
        if (present.show(premises.change(state(row)), Sign.POSITIVE).isPresent()) {
          return Optional.of(
              new DiseaseFreeLimit.Absence(
                  state, Optional.of(absent.state()), present.steps(), Optional.empty()));
        }
      }
    }
    return Optional.empty();
  }

  private static Expr overStates(InvasionThreshold.Strain strain, IntFunction<Expr> term) {
    return Forms.sum(IntStream.range(0, strain.states().size()).mapToObj(term).toList());
  }

  private Expr state(int i) {
    return Exprs.name(infected.get(i));
  }

  private Expr f(int i, int j) {
    return threshold.certificate().f().get(i).get(j);
  }

  private Expr v(int i, int j) {
    return threshold.certificate().v().get(i).get(j);
  }
}
