package org.epifront.analysis.internal.proof.refute;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Stability;
import org.epifront.analysis.internal.proof.theorem.Counterexample;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.numerics.linear.Vectors;

/** What can be wrong with each kind of theorem, at one set of values and in one region. */
final class Flaws {
  /** A wrong sign fills much of a region, so few states find it. */
  private static final int STATES_INSIDE = 60;

  private static final int STATES_ON_A_FACE = 6;

  private final Trial trial;
  private final OdeProblem problem;
  private final List<Expr> region;
  private final UnaryOperator<Expr> change;

  /**
   * @param region comparisons, besides that no compartment is negative
   * @param change gives the derivative of an expression along solutions
   */
  Flaws(Trial trial, OdeProblem problem, List<Expr> region, UnaryOperator<Expr> change) {
    this.trial = trial;
    this.problem = problem;
    this.region = region;
    this.change = change;
  }

  Optional<Counterexample> of(TheoremKind kind) {
    return switch (kind) {
      case POSITIVE, BOUNDED -> turnsNegative().or(this::leaves);
      case DISEASE_FREE_LOCAL -> unstableDiseaseFree();
      case DISEASE_FREE_GLOBAL -> unstableDiseaseFree().or(() -> besideDiseaseFree(point -> true));
      case ENDEMIC_EXISTS -> noEndemic();
      case ENDEMIC_LOCAL -> unstableEndemic();
      case ENDEMIC_GLOBAL -> unstableEndemic().or(this::besideEndemic);
    };
  }

  private Optional<Counterexample> turnsNegative() {
    return IntStream.range(0, trial.states().size())
        .filter(problem.structure()::isCompartment)
        .mapToObj(i -> Exprs.name(trial.states().get(i)))
        .flatMap(
            x ->
                crossing(x, Expr.ZERO, problem.model().print(x) + " is 0 and still falls").stream())
        .findFirst();
  }

  private Optional<Counterexample> leaves() {
    for (Expr bound : region) {
      Expr left = Exprs.arg(bound, 0);
      Expr right = Exprs.arg(bound, 1);
      String fault = "solutions leave " + problem.model().print(bound);
      Optional<Counterexample> found =
          (Exprs.isCall(bound, Op.GE, Op.GT, Op.EQ) ? crossing(left, right, fault) : none())
              .or(() -> Exprs.isCall(bound, Op.GE, Op.GT) ? none() : crossing(right, left, fault));
      if (found.isPresent()) {
        return found;
      }
    }
    return none();
  }

  private static Optional<Counterexample> none() {
    return Optional.empty();
  }

  /** A state where the two are equal, and the upper one falls below the lower. */
  private Optional<Counterexample> crossing(Expr upper, Expr lower, String fault) {
    Expr rate = change.apply(Exprs.call(Op.SUB, upper, lower));
    // Most compartments start nearly empty, so states are also drawn where all are full.
    double[] full = new double[problem.initial().length];
    Arrays.fill(full, Vectors.largest(problem.initial()));
    List<Expr> face = List.of(Exprs.call(Op.EQ, upper, lower));
    return Stream.of(problem.initial(), full)
        .flatMap(reference -> around(reference).draw(STATES_ON_A_FACE, face).stream())
        .filter(state -> trial.measure(rate, state).isNegative())
        .findFirst()
        .map(state -> trial.showing(fault, state));
  }

  private RandomStates around(double[] reference) {
    return new RandomStates(trial, problem.structure(), region, reference);
  }

  private Optional<Counterexample> unstableDiseaseFree() {
    return trial.equilibria().stream()
        .filter(
            e -> e.kind() == Equilibrium.Kind.DISEASE_FREE && e.stability() == Stability.UNSTABLE)
        .findFirst()
        .map(point -> trial.showing("the disease-free state is unstable", point));
  }

  /** An equilibrium such as extinction is no surprise unless it is stable. */
  Optional<Counterexample> lastingInfection() {
    return besideDiseaseFree(
        point -> point.kind() == Equilibrium.Kind.ENDEMIC || point.stability() == Stability.STABLE);
  }

  private Optional<Counterexample> besideDiseaseFree(Predicate<Equilibrium> counts) {
    return inRegion()
        .filter(counts)
        .filter(point -> point.kind() != Equilibrium.Kind.DISEASE_FREE)
        .min(Comparator.comparing(Equilibrium::stability).thenComparing(Equilibrium::kind))
        .map(point -> trial.showing("there is " + described(point), point));
  }

  private static String described(Equilibrium point) {
    return (point.stability() == Stability.STABLE ? "a stable " : "an ")
        + (point.kind() == Equilibrium.Kind.ENDEMIC
            ? "endemic state"
            : "equilibrium without infection");
  }

  private Stream<Equilibrium> inRegion() {
    return trial.equilibria().stream().filter(e -> trial.holds(region, e.state().toArray()));
  }

  private Optional<Counterexample> noEndemic() {
    return trial.numbers().endemic().failedBy(Cause.NOT_FOUND)
        ? Optional.of(
            new Counterexample("no endemic state is found", trial.r0(), trial.others(), Map.of()))
        : none();
  }

  private Optional<Counterexample> unstableEndemic() {
    return trial
        .numbers()
        .endemic()
        .value()
        .filter(point -> point.stability() == Stability.UNSTABLE)
        .map(
            point -> {
              boolean spirals =
                  point.eigenvalues().stream().anyMatch(e -> e.re() > 0 && e.im() != 0);
              String fault =
                  spirals
                      ? "oscillations grow around the endemic state"
                      : "the endemic state is unstable";
              return trial.showing(fault, point);
            });
  }

  private Optional<Counterexample> besideEndemic() {
    return trial
        .numbers()
        .endemic()
        .value()
        .flatMap(
            chosen ->
                inRegion()
                    .filter(point -> !point.equals(chosen) && rivals(point, chosen))
                    .min(Comparator.comparing(Equilibrium::stability)))
        .map(
            point ->
                trial.showing(
                    point.stability() == Stability.STABLE
                        ? "a second state is stable"
                        : "there is a second endemic state",
                    point));
  }

  /** One that lacks a strain or a host lies on a face, where no theorem promises attraction. */
  private static boolean rivals(Equilibrium point, Equilibrium chosen) {
    double[] own = point.state().toArray();
    double[] other = chosen.state().toArray();
    return point.stability() == Stability.STABLE
        || (point.kind() == Equilibrium.Kind.ENDEMIC
            && IntStream.range(0, own.length).allMatch(i -> own[i] != 0 || other[i] == 0));
  }

  /** A state where the function grows, or lies below its value at the equilibrium. */
  Optional<Counterexample> ofLyapunov(Expr function, boolean endemic) {
    double[] steady = trial.steadyState(endemic).orElse(null);
    if (steady == null) {
      return none();
    }
    Trial.Measured least = trial.measure(function, steady);
    Expr fall = Exprs.neg(change.apply(function));
    for (double[] state : around(steady).draw(STATES_INSIDE, List.of())) {
      Trial.Measured here = trial.measure(function, state);
      if (trial.measure(fall, state).isNegative()) {
        return Optional.of(trial.showing("the Lyapunov function grows", state));
      }
      if (new Trial.Measured(here.value() - least.value(), here.size() + least.size())
          .isNegative()) {
        return Optional.of(
            trial.showing("the Lyapunov function is lower than at the equilibrium", state));
      }
    }
    return none();
  }
}
