package org.epifront.simulation.stochastic;

import java.util.Arrays;
import java.util.List;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.simulation.ode.OdeSolver;
import org.epifront.simulation.ode.OutputTimes;
import org.epifront.simulation.ode.Peak;
import org.epifront.simulation.ode.Solution;

/**
 * What the differential equations lead one to expect of the random runs.
 *
 * @param jumps in one run; 0 if the equations could not be solved
 * @param majorOutbreak the number infected at once from which an outbreak counts as major
 */
record MeanField(double jumps, long majorOutbreak) {
  /** Beyond this many more cases, dying out by chance is rare unless R0 is very near 1. */
  private static final double SAFE_NUMBER = 100;

  // In a small population, an outbreak is major at a third of its peak, and never below ten. A peak
  // at the end counts if the jumps far outnumber it, as in an endemic state.
  private static final double SMALLEST_OUTBREAK = 10;
  private static final double PEAK_DIVISOR = 3;
  private static final double ENDEMIC_TURNOVER = 20;

  // Two digits are enough, and a hard model must not delay the runs.
  private static final double TOLERANCE = 1e-5;
  private static final int STEP_LIMIT = 20_000;

  static MeanField of(ReactionNetwork network, OutputTimes times, Progress progress) {
    Model model = network.model;
    List<String> names = model.stateNames();
    Expr infected =
        Exprs.sum(Arrays.stream(network.infected).mapToObj(names::get).map(Exprs::name).toList());
    double first = Arrays.stream(network.infected).mapToDouble(i -> network.initialState[i]).sum();
    double usual = Math.max(first + SAFE_NUMBER, 2 * first);
    try {
      Solution mean =
          OdeSolver.builder(model)
              .observe(List.of(infected))
              .integrate(List.of(Exprs.sum(model.flows().stream().map(Flow::rate).toList())))
              .peaks()
              .singleRun()
              .tolerance(TOLERANCE)
              .stepLimit(STEP_LIMIT)
              .build()
              .solve(new double[0], times.first(), new double[] {times.last()}, progress.silent());
      // In a small population even a major outbreak stays small.
      Peak peak = mean.peak(0);
      boolean levelsOff =
          peak.value() > first
              && (peak.interior() || mean.integral(0, 0) > ENDEMIC_TURNOVER * peak.value());
      double modest =
          first + Math.max(SMALLEST_OUTBREAK - 1, (peak.value() - first) / PEAK_DIVISOR);
      return new MeanField(
          mean.integral(0, 0), (long) Math.ceil(levelsOff ? Math.min(usual, modest) : usual));
    } catch (ModelException e) {
      // The random runs may still be sound; if not, they will name the fault themselves.
      return new MeanField(0, (long) usual);
    }
  }
}
