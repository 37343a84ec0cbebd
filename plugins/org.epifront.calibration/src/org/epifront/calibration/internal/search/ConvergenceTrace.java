package org.epifront.calibration.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.epifront.calibration.FitResult;

/**
 * The least loss as a search goes on. It is fed in a fixed order, whichever thread did the work.
 */
public final class ConvergenceTrace {
  private final List<FitResult.Step> steps = new ArrayList<>();
  private long evaluations;
  private double least = Double.POSITIVE_INFINITY;

  public void add(long runs, double loss) {
    evaluations += runs;
    if (loss < least) {
      least = loss;
      steps.add(new FitResult.Step(evaluations, loss));
    }
  }

  public long evaluations() {
    return evaluations;
  }

  /** Each improvement, and the end. */
  public List<FitResult.Step> steps() {
    List<FitResult.Step> all = new ArrayList<>(steps);
    if (!all.isEmpty() && all.get(all.size() - 1).evaluations() < evaluations) {
      all.add(new FitResult.Step(evaluations, least));
    }
    return all;
  }
}
