package org.epifront.analysis.internal.proof.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.numerics.linear.Vectors;

/** Seeded states in a region: near a reference and far from it, inside and on its faces. */
final class RandomStates {
  /** The spreads of the logarithm of a state, by turns: the neighbourhood, and far from it. */
  private static final double[] SPREADS = {0.1, 1, 3};

  /** Bounds that share states need a few rounds before all hold. */
  private static final int ROUNDS = 4;

  /** An empty state is drawn around this share of the largest. */
  private static final double EMPTY_SHARE = 0.05;

  private final Trial trial;
  private final ModelStructure structure;
  private final List<Expr> region;
  private final double[] reference;
  private final SplittableRandom random = new SplittableRandom(1);

  RandomStates(Trial trial, ModelStructure structure, List<Expr> region, double[] reference) {
    this.trial = trial;
    this.structure = structure;
    this.region = region;
    double largest = Vectors.largest(reference) > 0 ? Vectors.largest(reference) : 1;
    this.reference =
        Arrays.stream(reference).map(x -> x == 0 ? EMPTY_SHARE * largest : Math.abs(x)).toArray();
  }

  /**
   * At most so many states of the region.
   *
   * @param faces equalities that they must meet besides
   */
  List<double[]> draw(int count, List<Expr> faces) {
    List<Expr> all = Stream.concat(faces.stream(), region.stream()).toList();
    List<double[]> states = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] state = new double[reference.length];
      for (int i = 0; i < state.length; i++) {
        double sign = structure.isCompartment(i) || k % 2 == 0 || random.nextBoolean() ? 1 : -1;
        state[i] =
            sign * reference[i] * Math.exp(SPREADS[k % SPREADS.length] * random.nextGaussian());
      }
      if (moveInto(all, state)) {
        states.add(state);
      }
    }
    return states;
  }

  /** Whether the state, which is changed in place, came to meet all the comparisons. */
  boolean moveInto(List<Expr> comparisons, double[] state) {
    for (int round = 0; round < ROUNDS; round++) {
      boolean moved = false;
      for (Expr comparison : comparisons) {
        if (!trial.holds(List.of(comparison), state)) {
          scale(comparison, state);
          moved = true;
        }
      }
      if (!moved) {
        return true;
      }
    }
    return trial.holds(comparisons, state);
  }

  /** Scales the states of one side, which is exact where that side is linear in them. */
  private void scale(Expr comparison, double[] state) {
    Expr left = Exprs.arg(comparison, 0);
    Expr right = Exprs.arg(comparison, 1);
    Set<String> side =
        Exprs.names(Exprs.names(left).stream().anyMatch(trial::isState) ? left : right);
    int[] moving = side.stream().filter(trial::isState).mapToInt(trial.states()::indexOf).toArray();
    double[] empty = state.clone();
    Arrays.stream(moving).forEach(i -> empty[i] = 0);
    Expr gap = Exprs.call(Op.SUB, left, right);
    double atZero = trial.measure(gap, empty).value();
    double onFace = atZero / (atZero - trial.measure(gap, state).value());
    double depth = Exprs.isCall(comparison, Op.EQ) ? 1 : Math.sqrt(1 - random.nextDouble());
    double factor = onFace < 1 ? onFace * depth : onFace / depth;
    if (factor >= 0 && Double.isFinite(factor)) {
      Arrays.stream(moving).forEach(i -> state[i] *= factor);
    }
  }
}
