package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Matrices;
import org.epifront.numerics.linear.Vectors;

/**
 * Guesses the weights of an {@link Invariant}, as in s + i + 2*p = 1 or S + I + R/k = N, whatever
 * form the rates have. Random states are scaled onto the sum, and Gauss-Newton steps change the
 * weights until its rate is zero at all of them. The guess must be tested at other states.
 */
final class InvariantWeights {
  /** A fit that is going to succeed gains digits quickly, after its first few steps. */
  private static final int MOST_STEPS = 25;

  private static final int FIRST_STEPS = 4;
  private static final double SLOW_GAIN = 0.8;

  /** Random states beyond two for each weight. */
  private static final int SPARE_STATES = 2;

  /**
   * The parts are of unknown scale. At first all but the largest are tried at this share of it,
   * where the rates are nearly linear in them; for some steps after that, at the scale of their
   * weights.
   */
  private static final double SMALL = 1e-3;

  private static final int SCALING_STEPS = 3;

  /** Of a central difference. */
  private static final double STEP = 1e-5;

  /** A weight, or its inverse, that agrees with a number of so few digits is that number. */
  private static final int TYPED_DIGITS = 4;

  private final Function<double[], StateFunctions.Values> ratesAt;
  private final Invariant form;
  private final double[] start;
  private final List<double[]> states;
  private final int lead;
  private final double[] scales;
  private double[] weights;

  private InvariantWeights(
      Function<double[], StateFunctions.Values> ratesAt,
      Invariant form,
      double[] start,
      List<double[]> states) {
    this.ratesAt = ratesAt;
    this.form = form;
    this.start = start;
    this.states = states;
    weights = Vectors.times(form.whole(start) / form.sum(start), form.factors());
    lead = Vectors.highest(weights.length, j -> start[form.parts()[j]]);
    scales = IntStream.range(0, weights.length).mapToDouble(j -> j == lead ? 1 : SMALL).toArray();
  }

  /**
   * @param form the plain sum of the states that may take part, with its whole
   * @param start lies near the sum that is sought
   */
  static Optional<Invariant> fit(
      Function<double[], StateFunctions.Values> ratesAt,
      Invariant form,
      double[] start,
      Function<SplittableRandom, double[]> anyState) {
    var random = new SplittableRandom(2);

    List<double[]> states =
        Stream.generate(() -> anyState.apply(random))
            .limit(2L * form.parts().length + SPARE_STATES)
            .toList();
    for (double[] state : states) {
      Arrays.stream(form.parts()).forEach(i -> state[i] = random.nextDouble());
    }
    return new InvariantWeights(ratesAt, form, start, states).converge();
  }

  private Optional<Invariant> converge() {
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      double error = improve(step == 0);
      if (error <= Tolerances.ACCUMULATED_ROUNDING) {
        return Optional.of(tidy()).filter(sum -> sum.parts().length > 1);
      }
      if (!Double.isFinite(error) || (step > FIRST_STEPS && error > SLOW_GAIN * before)) {
        break;
      }
      before = error;
      if (step < SCALING_STEPS && weights[lead] > 0) {
        Arrays.setAll(scales, j -> weights[j] > 0 ? weights[lead] / weights[j] : scales[j]);
      }
    }
    return Optional.empty();
  }

  private Invariant current() {
    return new Invariant(form.parts(), weights, form.total(), form.value());
  }

  /**
   * One step; returns the error before it. The first ignores that the states move with the weights,
   * and so balances the transfers. The start is held on the sum as firmly as the error is large.
   */
  private double improve(boolean first) {
    Invariant sum = current();
    int[] parts = form.parts();
    int last = states.size();
    double[][] slopes = new double[parts.length][last + 1];
    double[] misses = new double[last + 1];
    for (int k = 0; k < last; k++) {
      double[] state = states.get(k).clone();
      for (int j = 0; j < parts.length; j++) {
        state[parts[j]] *= scales[j];
      }
      sum.restore(state);
      StateFunctions.Values at = ratesAt.apply(state);
      double[] rates = at.values();
      double size = sum.sum(at.sizes());
      double outward = first ? 0 : outward(sum, state) / sum.whole(state);
      misses[k] = sum.change(rates) / size;
      for (int j = 0; j < parts.length; j++) {
        slopes[j][k] = (rates[parts[j]] - outward * state[parts[j]]) / size;
      }
    }
    double error = Vectors.length(misses);
    double firmness = (first ? last : error) / sum.whole(start);
    misses[last] = firmness * (sum.sum(start) - sum.whole(start));
    for (int j = 0; j < parts.length; j++) {
      slopes[j][last] = firmness * start[parts[j]];
    }
    double[] alike = new double[last + 1];
    Arrays.fill(alike, 1);
    double[] step =
        Matrices.solveSemidefinite(Matrices.gram(slopes, alike), Matrices.times(slopes, misses));
    weights = Arrays.stream(Vectors.plus(weights, -1, step)).map(w -> Math.max(0, w)).toArray();
    return error;
  }

  /** How the rate of the miss changes as all parts grow by one factor. */
  private double outward(Invariant sum, double[] state) {
    return (changeAt(sum, state, 1 + STEP) - changeAt(sum, state, 1 - STEP)) / (2 * STEP);
  }

  private double changeAt(Invariant sum, double[] state, double factor) {
    double[] moved = state.clone();
    Arrays.stream(sum.parts()).forEach(i -> moved[i] *= factor);
    return sum.change(ratesAt.apply(moved).values());
  }

  /** Without the states that take no part, and scaled so that some weight is 1. */
  private Invariant tidy() {
    int[] parts = form.parts();
    double least = Tolerances.ACCUMULATED_ROUNDING * Vectors.largest(weights);
    int[] used = IntStream.range(0, parts.length).filter(j -> weights[j] > least).toArray();
    boolean asItIs = form.total() >= 0 || Arrays.stream(weights).anyMatch(w -> typed(w) == 1);
    double unit =
        asItIs ? 1 : weights[Vectors.highest(parts.length, j -> weights[j] * start[parts[j]])];
    return new Invariant(
        Arrays.stream(used).map(j -> parts[j]).toArray(),
        Arrays.stream(used).mapToDouble(j -> typed(weights[j] / unit)).toArray(),
        form.total(),
        typed(form.value() / unit));
  }

  private static double typed(double value) {
    for (double near : new double[] {rounded(value), 1 / rounded(1 / value)}) {
      if (Math.abs(near - value) <= Tolerances.ACCUMULATED_ROUNDING * value) {
        return near;
      }
    }
    return value;
  }

  private static double rounded(double value) {
    return Double.isFinite(value)
        ? Double.parseDouble(Numbers.rounded(value, TYPED_DIGITS))
        : value;
  }
}
