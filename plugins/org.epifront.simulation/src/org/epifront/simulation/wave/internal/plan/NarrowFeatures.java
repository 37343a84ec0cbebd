package org.epifront.simulation.wave.internal.plan;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.epifront.model.Dynamics;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;
import org.epifront.simulation.wave.Grid;

/**
 * Looks for a cordon or belt that is narrower than the space step, where the grid misses or widens
 * it: a coefficient that changes greatly and changes back within one step.
 */
public final class NarrowFeatures {
  // Fine enough for a belt of a tenth of a step, and bounded so that it costs less than the run.
  private static final int SAMPLES_PER_STEP = 16;
  private static final int MOST_LINES = 9;
  private static final int MOST_STEPS = 100_000;
  private static final int MOST_COEFFICIENTS = 20;

  /** The share of a coefficient's whole range that counts as a great change. */
  private static final double GREAT = 0.3;

  private NarrowFeatures() {}

  public static Optional<String> note(Model model, Grid grid, double time, Progress progress) {
    Map<Expr, String> coefficients = new LinkedHashMap<>();
    model.parameters().forEach(p -> coefficients.put(Exprs.name(p.name()), p.name()));
    List<Expr> diffusion = model.diffusionCoefficients();
    for (int i = 0; i < diffusion.size(); i++) {
      coefficients.putIfAbsent(diffusion.get(i), "the diffusion of " + model.stateNames().get(i));
    }
    List<Expr> varying =
        coefficients.keySet().stream()
            .filter(model::usesPosition)
            .limit(MOST_COEFFICIENTS)
            .toList();
    double[] state = model.initialState();
    for (Expr coefficient : varying) {
      Dynamics.Evaluator evaluator = new Dynamics(model, List.of(coefficient)).evaluator();
      DoubleBinaryOperator value =
          (x, y) -> {
            evaluator.setPosition(x, y);
            return evaluator.evaluate(time, state)[0];
          };
      for (int a = 0; a < grid.dimensions(); a++) {
        progress.checkCancelled();
        OptionalDouble place = find(grid, a, value);
        if (place.isPresent()) {
          String where = grid.axis(a).name() + " = " + Numbers.readable(place.getAsDouble());
          return Optional.of(
              "Near %s, %s changes over a stretch narrower than the space step, which the grid misses or widens. Use a smaller step."
                  .formatted(where, coefficients.get(coefficient)));
        }
      }
    }
    return Optional.empty();
  }

  /** Along one axis; in two dimensions, on a few lines across the other. */
  private static OptionalDouble find(Grid grid, int a, DoubleBinaryOperator coefficient) {
    Grid.Axis axis = grid.axis(a);
    if (axis.points() > MOST_STEPS) {
      return OptionalDouble.empty();
    }
    Grid.Axis other = grid.axis(grid.dimensions() - 1 - a);
    int lines = grid.dimensions() == 1 ? 1 : MOST_LINES;
    double[] values = new double[(axis.points() - 1) * SAMPLES_PER_STEP + 1];
    for (int line = 0; line < lines; line++) {
      double across =
          lines == 1 ? 0 : other.from() + (other.to() - other.from()) * (line + 0.5) / lines;
      for (int i = 0; i < values.length; i++) {
        double along = axis.from() + axis.step() * i / SAMPLES_PER_STEP;
        values[i] = coefficient.applyAsDouble(a == 0 ? along : across, a == 0 ? across : along);
      }
      OptionalInt found = excursion(values);
      if (found.isPresent()) {
        return OptionalDouble.of(
            axis.from() + axis.step() * Math.floorDiv(found.getAsInt(), SAMPLES_PER_STEP));
      }
    }
    return OptionalDouble.empty();
  }

  /** The first sample that lies far outside those half a step before and after it. */
  private static OptionalInt excursion(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double great =
        GREAT * (range.getMax() - range.getMin())
            + Tolerances.SAME_VALUE * Math.abs(range.getMax());
    int half = SAMPLES_PER_STEP / 2;
    return IntStream.range(half, values.length - half)
        .filter(
            i ->
                values[i] > Math.max(values[i - half], values[i + half]) + great
                    || values[i] < Math.min(values[i - half], values[i + half]) - great)
        .findFirst();
  }
}
