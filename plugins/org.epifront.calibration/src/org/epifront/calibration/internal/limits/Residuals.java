package org.epifront.calibration.internal.limits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.calibration.FittedSeries;
import org.epifront.calibration.FittedSeries.Point;
import org.epifront.model.experiment.Fit;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * Tests the residuals against what the limits assume. Each test errs about once in a thousand fits
 * where the assumption holds, and ignores departures too small to matter.
 */
public final class Residuals {
  /** Smaller departures change the limits too little to warn of. */
  private static final double LEAST_CORRELATION = 0.3;

  private static final double LEAST_DISPERSION = 1.5;
  private static final double LEAST_VARIANCE_RATIO = 4;

  /** The F distribution cannot be evaluated at infinity, and is 1 long before this. */
  private static final double MOST_VARIANCE_RATIO = 1e12;

  /** A mean count below this, or a residual below this share of the data, is the solver's error. */
  private static final double NO_COUNT = 1e-6;

  private static final double NO_NOISE = 1e-5;

  /** In standard deviations: one outlier must neither make nor hide a run. */
  private static final double CUT_OFF = 3;

  /** How often a test errs, and the quantile of the normal distribution that goes with it. */
  private static final double SIGNIFICANCE = 1e-3;

  private static final double NORMAL_TAIL = 3.09;

  private final Fit fit;
  private final List<FittedSeries> series;
  private final List<Point> points;
  private final List<Diagnostic> found = new ArrayList<>();

  private Residuals(Fit fit, List<FittedSeries> series) {
    this.fit = fit;
    this.series = series;
    points = series.stream().flatMap(s -> s.points().stream()).toList();
  }

  public static List<Diagnostic> check(Fit fit, List<FittedSeries> series) {
    var residuals = new Residuals(fit, series);
    boolean counts =
        switch (fit.loss()) {
          case POISSON, NEGATIVE_BINOMIAL -> true;
          case SQUARES, RELATIVE -> false;
        };
    if (counts) {
      IntStream.range(0, series.size()).forEach(residuals::impossibleCounts);
    }
    residuals.runs();
    if (fit.loss() == Fit.Loss.POISSON) {
      residuals.overdispersion();
    } else if (!counts) {
      residuals.unequalSpread();
    }
    return residuals.found;
  }

  private void impossibleCounts(int s) {
    for (Point point : series.get(s).points()) {
      if (point.observed() > 0 && point.fitted() < NO_COUNT) {
        String message =
            "The model gives next to nothing for %s in row %s, where %s were counted. Check the initial values, or estimate them."
                .formatted(series.get(s).label(), point.row(), Numbers.readable(point.observed()));
        found.add(
            Diagnostic.warning("poor-fit", message, fit.observations().get(s).column().span()));
        return;
      }
    }
  }

  private void runs() {
    List<String> columns = new ArrayList<>();
    double strongest = 0;
    for (FittedSeries one : series) {
      double correlation = lagCorrelation(one.points());
      if (correlation > Math.max(LEAST_CORRELATION, NORMAL_TAIL / Math.sqrt(one.points().size()))) {
        columns.add('"' + one.column() + '"');
        strongest = Math.max(strongest, correlation);
      }
    }
    if (!columns.isEmpty()) {
      warn(
          "The residuals of %s come in runs (neighbours correlate by up to %s), so the limits are too narrow. The model misses part of the data's shape, or the data are cumulative; fit new cases with `incidence` if you can."
              .formatted(String.join(", ", columns), Numbers.rounded(strongest, 2)));
    }
  }

  private static double lagCorrelation(List<Point> points) {
    double products = 0;
    double squares = 0;
    double previous = 0;
    for (Point point : points) {
      double z = Math.max(-CUT_OFF, Math.min(CUT_OFF, point.standardised()));
      products += z * previous;
      squares += z * z;
      previous = z;
    }
    return isExact(points) ? 0 : products / squares;
  }

  /** Data without noise leave only rounding and the solver's error. */
  private static boolean isExact(List<Point> points) {
    double size = points.stream().mapToDouble(p -> Math.abs(p.observed())).max().orElse(0);
    return points.stream().allMatch(p -> Math.abs(p.residual()) <= NO_NOISE * size);
  }

  private void overdispersion() {
    List<Point> large = points.stream().filter(p -> p.fitted() >= 1).toList();
    int freedom = large.size() - fit.estimates().size();
    double pearson = squares(large);
    if (freedom > 0
        && pearson > LEAST_DISPERSION * freedom
        && new ChiSquaredDistribution(freedom).cumulativeProbability(pearson) > 1 - SIGNIFICANCE) {
      warn(
          "The counts vary %s times as much as Poisson counts do, so the limits are too narrow. Use `loss negative_binomial`."
              .formatted(Numbers.rounded(pearson / freedom, 2)));
    }
  }

  private void unequalSpread() {
    List<Point> sorted =
        points.stream()
            .filter(p -> p.residual() != 0)
            .sorted(Comparator.comparingDouble(p -> Math.abs(p.fitted())))
            .toList();
    int half = sorted.size() / 2;
    int freedom = half - fit.estimates().size();
    if (freedom < 3 || isExact(points)) {
      return;
    }
    double ratio =
        squares(sorted.subList(sorted.size() - half, sorted.size()))
            / squares(sorted.subList(0, half));
    double larger = Math.max(ratio, 1 / ratio);
    if (larger > LEAST_VARIANCE_RATIO
        && new FDistribution(freedom, freedom)
                .cumulativeProbability(Math.min(larger, MOST_VARIANCE_RATIO))
            > 1 - SIGNIFICANCE / 2) {
      warn(
          "The %s of the %s values are %s times those of the others, but the limits assume one size for all, so they are only a guide. For counts, use `loss negative_binomial`."
              .formatted(
                  fit.loss() == Fit.Loss.RELATIVE ? "relative errors" : "errors",
                  ratio > 1 ? "larger" : "smaller",
                  Numbers.rounded(Math.sqrt(larger), 2)));
    }
  }

  private static double squares(List<Point> points) {
    return points.stream().mapToDouble(p -> p.standardised() * p.standardised()).sum();
  }

  private void warn(String message) {
    found.add(Diagnostic.warning("poor-fit", message, fit.span()));
  }
}
