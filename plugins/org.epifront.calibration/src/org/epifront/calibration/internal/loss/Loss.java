package org.epifront.calibration.internal.loss;

import java.util.List;
import org.epifront.model.experiment.Fit;

/**
 * How far predictions are from the data, and what that says as a likelihood. Predictions are in the
 * order of the data: one series after the other.
 */
public interface Loss {

  /** A parabola for each prediction: its slope, and its curvature. */
  record Expansion(double[] slopes, double[] weights) {}

  /**
   * @param series the index at which each series starts, and then the number of values
   */
  static Loss of(Fit.Loss kind, double[] data, int[] series) {
    return switch (kind) {
      case SQUARES -> new SquaresLoss(data);
      case RELATIVE -> new RelativeLoss(data);
      case POISSON -> new CountLoss(data, series, false);
      case NEGATIVE_BINOMIAL -> new CountLoss(data, series, true);
    };
  }

  double value(double[] predicted);

  /** How many successive expansions it takes to minimise the loss of a linear model. */
  default int rounds() {
    return 1;
  }

  /** The expansion for one of those rounds. */
  Expansion expand(double[] predicted, int round);

  /** The curvature that each prediction has on average over data sets. */
  default double[] information(double[] predicted) {
    return expand(predicted, 0).weights();
  }

  /** How far the loss may rise above its least value within the 95% limits of one quantity. */
  double allowance(double least, int observations, int unknowns);

  /** The factor on the allowance that makes up for a bias of the estimate. */
  default double widening(double least, int observations) {
    return 1;
  }

  /** The residuals over their standard deviations. */
  double[] standardised(double[] predicted, int unknowns);

  /** The size k of each series, if the loss estimates it. */
  default List<Double> dispersions(double[] predicted) {
    return List.of();
  }

  /** A noun phrase for the user. */
  String name();

  /** Sentences on the errors that the limits assume. */
  String assumptions();
}
