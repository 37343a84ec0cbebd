package org.epifront.analysis.internal.proof.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;

/**
 * Seeded values of the parameters that meet given statements. Theorems share them, since finding
 * the equilibria at each is most of the work. One thread only.
 */
final class Trials {
  /** A climb repeats a step that helps, so this reaches any R0 that a paper has. */
  private static final int MOST_STEPS = 60;

  /** Each of these needs a search for equilibria. */
  private static final int MOST_COSTLY_STEPS = 8;

  /** Searches that may fail before the statements are given up. */
  private static final int MOST_FAILURES = 2;

  /** Closer to a threshold, equilibria lie so close together that rounding decides. */
  private static final double MARGIN = 1e-3;

  /** A parameter stays within this factor of the model's, beyond which rounding decides signs. */
  private static final double WIDEST_FACTOR = 1e3;

  /** A step that leaves more of the shortfall is on a plateau, and would only run off. */
  private static final double PROGRESS = 0.98;

  /** Enough to tell values apart, and few enough to type a counterexample. */
  private static final int DIGITS = 3;

  private final OdeProblem problem;
  private final Trial own;
  private final List<Expr> totals;
  private final List<Trial> known = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);

  /** The totals, such as {@code S + I == N}, are kept by moving the initial state. */
  Trials(Analysis numbers, OdeProblem problem, List<Expr> totals) {
    this.problem = problem;
    this.totals = totals;
    own = new Trial(numbers);
    known.add(own);
  }

  Trial own() {
    return own;
  }

  /** At most so many, found as they are asked for; first the model's own values, if they serve. */
  Stream<Trial> meeting(Premises premises, List<Expr> condition, int count) {
    Model model = problem.model();
    List<Expr> assumed =
        premises.assumptions().stream()
            .map(each -> ProofNames.writtenOut(each, premises.constants(), model))
            .toList();
    List<String> free = new ArrayList<>(premises.parameters());
    free.removeIf(name -> model.constantIndex(name) < 0);
    Stream.concat(assumed.stream(), condition.stream())
        .filter(each -> Exprs.isCall(each, Op.EQ))
        .forEach(tie -> free.removeAll(Exprs.names(tie)));
    var search = new Climb(free, assumed, condition);
    Stream<Trial> fresh =
        Stream.iterate(0, k -> k < count + MOST_FAILURES && search.mayGoOn(), k -> k + 1)
            .flatMap(k -> search.next().stream());
    return Stream.concat(
            List.copyOf(known).stream().filter(t -> t.holds(assumed) && t.meets(condition)), fresh)
        .limit(count);
  }

  private Trial at(Map<String, Double> values) {
    return new Trial(own, values, () -> withTotals(values, own.numbers().with(values)));
  }

  private Analysis withTotals(Map<String, Double> values, Analysis other) {
    if (totals.isEmpty()) {
      return other;
    }
    double[] start = problem.initial().clone();
    new RandomStates(new Trial(own, values, () -> other), problem.structure(), totals, start)
        .moveInto(totals, start);
    Map<String, Double> initial = new HashMap<>();
    IntStream.range(0, start.length).forEach(i -> initial.put(own.states().get(i), start[i]));
    return other.with(initial);
  }

  /** From scattered values, random steps that lessen by how much the condition fails. */
  private final class Climb {
    private final List<String> free;
    private final List<Expr> assumed;
    private final List<Expr> condition;
    private final List<Expr> cheap = new ArrayList<>();
    private int failures;

    Climb(List<String> free, List<Expr> assumed, List<Expr> condition) {
      this.free = free;
      this.assumed = assumed;
      this.condition = condition;
      condition.stream().filter(each -> !namesEndemic(each)).forEach(cheap::add);
      if (cheap.size() < condition.size()) {
        cheap.add(Exprs.call(Op.GT, Exprs.name(ProofNames.r0(problem.model())), Expr.ONE));
      }
    }

    private static boolean namesEndemic(Expr e) {
      return Exprs.names(e).stream().anyMatch(name -> name.startsWith(ProofNames.ENDEMIC + "("));
    }

    boolean mayGoOn() {
      return !free.isEmpty() && failures < MOST_FAILURES;
    }

    Optional<Trial> next() {
      Trial found = climb(scattered(), cheap, MOST_STEPS);
      if (found.meets(cheap)) {
        found = climb(found, condition, MOST_COSTLY_STEPS);
      }
      if (!found.holds(assumed) || shortfall(found, condition) > 0) {
        failures++;
        return Optional.empty();
      }
      known.add(found);
      return Optional.of(found);
    }

    private Trial scattered() {
      Map<String, Double> values = new LinkedHashMap<>();
      free.forEach(name -> values.put(name, problem.evaluate(Exprs.name(name))));
      Trial trial = at(values);
      for (int i = 0; i < free.size(); i++) {
        double[] step = new double[free.size()];
        step[i] = random.nextGaussian();
        Trial next = moved(trial, step);
        trial = next.holds(assumed) ? next : trial;
      }
      return trial;
    }

    private Trial climb(Trial start, List<Expr> goal, int steps) {
      Trial best = start;
      double least = shortfall(best, goal);
      double[] step = new double[free.size()];
      for (int k = 0, misses = 2; k < steps && least > 0; k++) {
        problem.progress().checkCancelled();
        if (misses >= 2) {
          // The closer the goal, the shorter the step.
          double length = Math.min(1, Math.sqrt(least));
          Arrays.setAll(step, i -> random.nextBoolean() ? length * random.nextGaussian() : 0);
          misses = 0;
        }
        Trial next = moved(best, step);
        double left = next.holds(assumed) ? shortfall(next, goal) : Double.POSITIVE_INFINITY;
        if (left < PROGRESS * least) {
          best = next;
          least = left;
          misses = 1;
        } else {
          Arrays.setAll(step, i -> -step[i]);
          misses++;
        }
      }
      return best;
    }

    private Trial moved(Trial from, double[] step) {
      Map<String, Double> values = new LinkedHashMap<>(from.changed());
      for (int i = 0; i < step.length; i++) {
        double factor = Math.exp(step[i]);
        if (factor != 1) {
          values.computeIfPresent(free.get(i), (name, old) -> bounded(name, old * factor));
        }
      }
      return at(values);
    }

    private double bounded(String parameter, double wish) {
      double own = problem.evaluate(Exprs.name(parameter));
      double factor = Math.max(1 / WIDEST_FACTOR, Math.min(WIDEST_FACTOR, wish / own));
      return Double.parseDouble(Numbers.rounded(own * factor, DIGITS));
    }

    /** Far from a goal such as r0 < 1, it is about the logarithm of the ratio of the two sides. */
    private double shortfall(Trial trial, List<Expr> goal) {
      double sum =
          goal.stream()
              .mapToDouble(
                  each -> Math.max(0, MARGIN - Math.log1p(trial.slack(each) + Tolerances.ROUNDING)))
              .sum();
      return Double.isNaN(sum) ? Double.MAX_VALUE : sum;
    }
  }
}
