package org.epifront.simulation.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epifront.analysis.EffectiveReproduction;
import org.epifront.model.Model;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.numerics.linear.Vectors;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * The effective reproduction number along a run. In a large model each value is a costly eigenvalue
 * problem, so it is interpolated where it proves smooth, and never across an event or a switch.
 */
final class ReproductionCurve {
  private static final String NAME = "Rt";

  /** How well a cubic must predict a fifth value. The quartic that is then used does better. */
  private static final double TOLERANCE = 5e-4;

  // Interpolation pays with many infected states, over stretches that are longer than its five
  // points and too short to hide a turn.
  private static final int MANY_INFECTED = 100;
  private static final int SHORTEST_STRETCH = 6;
  private static final int LONGEST_STRETCH = 32;

  private final EffectiveReproduction number;
  private final Solution solution;
  private final OutputTimes times;
  private final Progress progress;
  private final int states;
  private final boolean large;
  private final double[] values;
  private final boolean[] computed;

  ReproductionCurve(
      EffectiveReproduction number,
      Model model,
      Solution solution,
      OutputTimes times,
      Progress progress) {
    this.number = number;
    this.solution = solution;
    this.times = times;
    this.progress = progress;
    states = model.states().size();
    large = model.infectedIndices().length > MANY_INFECTED;
    values = new double[times.size()];
    computed = new boolean[times.size()];
  }

  /** Empty if it is nowhere defined. Its peak is the greatest value at an output time. */
  Optional<Series> series(List<String> notes) {
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int row = 1; row < values.length; row++) {
      if (solution.followsStop(row) || row - starts.get(starts.size() - 1) > LONGEST_STRETCH) {
        starts.add(row);
      }
    }
    starts.add(values.length);
    new Parallel(large ? Runtime.getRuntime().availableProcessors() : 1)
        .forEach(starts.size() - 1, k -> fill(starts.get(k), starts.get(k + 1) - 1), progress);
    int top = Vectors.highest(values.length, row -> values[row]);
    if (Double.isNaN(values[top])) {
      return Optional.empty();
    }
    long exact = IntStream.range(0, values.length).filter(row -> computed[row]).count();
    if (exact < values.length) {
      notes.add(
          "The effective reproduction number was computed at %s of the %s output times, and interpolated between them to about four digits."
              .formatted(exact, values.length));
    }
    Peak peak = new Peak(times.get(top), values[top], top > 0 && top < values.length - 1);
    return Optional.of(new Series(NAME, values, peak));
  }

  private void fill(int first, int last) {
    if (!large || last - first < SHORTEST_STRETCH) {
      IntStream.rangeClosed(first, last).forEach(this::value);
      return;
    }
    int[] rows = IntStream.rangeClosed(0, 4).map(k -> first + k * (last - first) / 4).toArray();
    double predicted = through(rows[0], rows[1], rows[3], rows[4]).value(times.get(rows[2]));
    if (Math.abs(predicted - value(rows[2])) <= TOLERANCE * value(rows[2])) {
      PolynomialFunctionLagrangeForm curve = through(rows);
      IntStream.range(first, last)
          .filter(row -> !computed[row])
          .forEach(row -> values[row] = curve.value(times.get(row)));
    } else {
      fill(first, rows[2]);
      fill(rows[2], last);
    }
  }

  private PolynomialFunctionLagrangeForm through(int... rows) {
    return new PolynomialFunctionLagrangeForm(
        Arrays.stream(rows).mapToDouble(times::get).toArray(),
        Arrays.stream(rows).mapToDouble(this::value).toArray());
  }

  private double value(int row) {
    if (!computed[row]) {
      progress.checkCancelled();
      double[] state = new double[states];
      Arrays.setAll(state, i -> solution.value(i, row));
      values[row] = number.at(times.get(row), state, solution.constants(row));
      computed[row] = true;
    }
    return values[row];
  }
}
