package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epifront.numerics.Tolerances;

/**
 * Proportions of which one was dropped from the equations, as r is from s, e, i and r. The others
 * add up to at most 1: they start so, and their sum never rises where it is 1.
 */
public final class Simplices {
  /** Random states on the face of each sum. */
  private static final int TRIALS = 60;

  /** Shares are a uniform number to this power, so that states near edges and corners are tried. */
  private static final int SKEW = 6;

  private Simplices() {}

  /** Each as the invariant that the dropped proportion would complete. */
  public static List<Invariant> of(OdeProblem problem, double[] diseaseFree) {
    double[] start = problem.initial();
    int[] active = problem.counters().active();
    List<Invariant> found = new ArrayList<>();
    for (List<int[]> groups :
        problem.structure().part(Groupings.class, Groupings::new).of(active, start)) {
      List<Invariant> left = new ArrayList<>();
      for (int[] group : groups) {
        var sum = new Invariant(group, -1, 1);
        if (group.length > 1
            && Arrays.stream(group).allMatch(problem.structure()::isCompartment)
            && (sum.sum(start) < 1 || sum.isNear(start))
            && (sum.sum(diseaseFree) == 0 || sum.miss(diseaseFree) < Tolerances.SAME_VALUE)) {
          left.add(sum);
        }
      }
      for (int before = -1; before != left.size(); ) {
        before = left.size();
        List<Invariant> assumed = List.copyOf(left);
        left.removeIf(sum -> canRise(problem, sum, assumed, problem.scale(diseaseFree)));
      }
      found.addAll(left);
    }
    return found;
  }

  private static boolean canRise(
      OdeProblem problem, Invariant sum, List<Invariant> assumed, double[] scale) {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] state = Arrays.stream(scale).map(x -> x * random.nextDouble()).toArray();
      for (Invariant each : assumed) {
        Arrays.stream(each.parts()).forEach(i -> state[i] = Math.pow(random.nextDouble(), SKEW));
        if (each.equals(sum) || each.sum(state) > 1) {
          each.restore(state);
        }
      }
      StateFunctions.Values at = problem.rates(state);
      if (!(sum.sum(at.values()) <= Tolerances.ROUNDING * sum.sum(at.sizes()))) {
        return true;
      }
    }
    return false;
  }
}
