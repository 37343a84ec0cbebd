package org.epifront.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Elasticities;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Turing;
import org.epifront.analysis.WaveSpeed;
import org.epifront.model.Model;
import org.epifront.report.figure.Figure;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.results.AnalysisCharts;
import org.epifront.report.internal.results.AxisLabels;

/** The figures of an analysis. Each list is empty if there is nothing to draw. */
public final class AnalysisFigures {
  private static final int MOST_EQUILIBRIA = 8;

  private AnalysisFigures() {}

  /** The eigenvalues of each equilibrium in the complex plane. */
  public static List<Figure> eigenvalues(Model model, List<Equilibrium> equilibria) {
    List<Equilibrium> shown =
        equilibria.stream()
            .filter(point -> !point.eigenvalues().isEmpty())
            .limit(MOST_EQUILIBRIA)
            .toList();
    String caption =
        "An equilibrium is unstable if an eigenvalue lies to the right of the upright line."
            + (shown.size() < equilibria.size()
                ? " Only "
                    + shown.size()
                    + " of the "
                    + equilibria.size()
                    + " equilibria are shown."
                : "");
    return shown.isEmpty()
        ? List.of()
        : List.of(
            ChartFigure.of(
                    "Eigenvalues",
                    caption,
                    () -> AnalysisCharts.eigenvalues(new AxisLabels(model), shown))
                .linear());
  }

  public static List<Figure> elasticities(Elasticities elasticities) {
    Map<String, Double> r0 = elasticities.r0().value().orElse(Map.of());
    Map<String, Double> speed = elasticities.minimumSpeed().value().orElse(Map.of());
    return r0.isEmpty() && speed.isEmpty()
        ? List.of()
        : List.of(AnalysisCharts.elasticities(r0, speed));
  }

  /** The speed of a front against its decay rate. The curve is computed at once. */
  public static List<Figure> speed(Analysis analysis) {
    Optional<WaveSpeed> minimum =
        analysis
            .waveSpeed()
            .value()
            .filter(found -> found.decayRate() > 0 && Double.isFinite(found.decayRate()));
    if (minimum.isEmpty()) {
      return List.of();
    }
    Chart chart =
        AnalysisCharts.speed(
            new AxisLabels(analysis.model()),
            minimum.get(),
            k -> analysis.speedAt(k).value().orElse(Double.NaN));
    return List.of(
        ChartFigure.of(
            "Speed against decay rate",
            "A leading edge that falls like exp(−kx) travels at this speed. An outbreak that starts in a"
                + " bounded region takes the least.",
            () -> chart));
  }

  public static List<Figure> dispersion(Model model, Turing turing) {
    return List.of(
        ChartFigure.of(
                "Dispersion curve",
                "The growth rate of a small ripple of wavelength 2π/k on the uniform state. A pattern forms if it is positive.",
                () -> AnalysisCharts.dispersion(new AxisLabels(model), turing))
            .linear());
  }
}
