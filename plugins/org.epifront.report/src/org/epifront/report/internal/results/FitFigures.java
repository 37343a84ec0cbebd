package org.epifront.report.internal.results;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.epifront.calibration.FitResult;
import org.epifront.calibration.FittedSeries;
import org.epifront.calibration.FittedSeries.CurvePoint;
import org.epifront.model.expr.Exprs;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.FigureSet;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Extent;
import org.epifront.report.internal.chart.Line;
import org.epifront.report.internal.chart.Mark;
import org.epifront.report.internal.chart.Panel;
import org.epifront.report.internal.chart.Ribbon;
import org.epifront.report.internal.chart.Rule;
import org.epifront.report.internal.chart.Style;

/** The figures of a fit. */
public final class FitFigures implements FigureSet {
  private static final int MOST_PANELS = 12;

  private final FitResult result;
  private final AxisLabels labels;

  public FitFigures(FitResult result) {
    this.result = result;
    labels = new AxisLabels(result.model());
  }

  @Override
  public List<String> quantities() {
    return result.series().stream().map(FittedSeries::label).distinct().toList();
  }

  @Override
  public List<Figure> figures(List<String> chosen, boolean all) {
    var shown = Quantities.shown(result.model(), chosen, quantities(), MOST_PANELS);
    List<FittedSeries> series =
        result.series().stream().filter(one -> shown.names().contains(one.label())).toList();
    boolean banded =
        series.stream()
            .flatMap(one -> one.curve().stream())
            .anyMatch(p -> !Double.isNaN(p.lower()));
    List<Figure> figures = new ArrayList<>();
    figures.add(
        ChartFigure.of(
                "Data and fit",
                ((banded ? "The band limits the curve itself, not single observations." : "")
                        + shown.remark())
                    .strip(),
                () -> fitted(series, banded))
            .comparedBy(ChartFigure.Comparison.COLOUR));
    figures.add(
        ChartFigure.of(
                "Residuals",
                "Observed less fitted, in the standard deviations that the loss expects. Long stretches on one"
                    + " side of zero mean that the model misses something."
                    + shown.remark(),
                () -> new Chart(series.stream().map(this::residuals).toList(), List.of()))
            .linear());
    if (!result.convergence().isEmpty()) {
      figures.add(
          ChartFigure.of(
                  "Convergence", "The least loss so far, as the search went on.", this::convergence)
              .comparedBy(ChartFigure.Comparison.COLOUR));
    }
    if (!result.genetic().isEmpty()) {
      figures.add(
          ChartFigure.of(
              "Loss by mutation rate",
              "Each point is one repeat, before polishing.",
              this::genetic));
    }
    return figures;
  }

  private Chart fitted(List<FittedSeries> all, boolean banded) {
    List<Panel> panels = new ArrayList<>();
    for (FittedSeries series : all) {
      String name = series.label();
      Color colour = colour(series);
      double[] times = each(series.curve(), CurvePoint::time);
      List<Mark> marks = new ArrayList<>();
      if (banded) {
        marks.add(
            new Ribbon(
                name + " 95%",
                times,
                each(series.curve(), CurvePoint::lower),
                each(series.curve(), CurvePoint::upper),
                colour));
      }
      marks.add(
          Line.over(
              name + " fitted",
              times,
              each(series.curve(), CurvePoint::value),
              Style.line(colour)));
      marks.add(points(name + " observed", series, FittedSeries.Point::observed, Palette.INK));
      panels.add(new Panel(heading(series), time(), Axis.amount(unit(series)), marks));
    }
    Color colour = all.size() == 1 ? colour(all.get(0)) : Palette.MUTED;
    List<Chart.Key> keys = new ArrayList<>();
    keys.add(new Chart.Key("data", Style.points(Palette.INK, Style.Symbol.DOT)));
    keys.add(new Chart.Key("fit", Style.line(colour)));
    if (banded) {
      keys.add(new Chart.Key("95% band", Ribbon.patch(colour, 1)));
    }
    return new Chart(panels, keys);
  }

  private Panel residuals(FittedSeries series) {
    Mark points =
        points(
            series.label() + " residual", series, FittedSeries.Point::standardised, colour(series));
    return new Panel(
        heading(series),
        time(),
        Axis.of("Standardised residual", Axis.Kind.PADDED).including(-2, 2),
        List.of(Rule.level(0), points));
  }

  private static Mark points(
      String name, FittedSeries series, ToDoubleFunction<FittedSeries.Point> value, Color colour) {
    return Line.through(
        name,
        each(series.points(), FittedSeries.Point::time),
        each(series.points(), value),
        Style.points(colour, Style.Symbol.DOT));
  }

  private Chart convergence() {
    double[] runs = each(result.convergence(), step -> (double) step.evaluations());
    double[] losses = each(result.convergence(), FitResult.Step::loss);
    Extent range = new Extent().add(losses);
    boolean wide = range.least() > 0 && range.greatest() > 30 * range.least();
    Axis loss =
        wide
            ? Axis.of(lossLabel(), Axis.Kind.LOG)
                .including(range.least() / 1.3, range.greatest() * 1.3)
            : Axis.amount(lossLabel());
    Style style =
        Style.line(Palette.series(0)).with(runs.length < 60 ? Style.Symbol.DOT : Style.Symbol.NONE);
    return Chart.of(
        Axis.of("Runs of the model", Axis.Kind.LOG)
            .including(runs[0] / 1.2, 1.2 * runs[runs.length - 1]),
        loss,
        List.of(Line.over("loss", runs, losses, style)),
        List.of());
  }

  private Chart genetic() {
    DoubleStream.Builder rates = DoubleStream.builder();
    DoubleStream.Builder losses = DoubleStream.builder();
    for (FitResult.GeneticRow row : result.genetic()) {
      for (double loss : row.losses()) {
        rates.add(row.mutation());
        losses.add(loss);
      }
    }
    Mark points =
        Line.through(
            "repeat",
            rates.build().toArray(),
            losses.build().toArray(),
            Style.points(Palette.series(0), Style.Symbol.RING));
    return Chart.of(
        Axis.of("Mutation rate", Axis.Kind.PADDED),
        Axis.amount(lossLabel()),
        List.of(points),
        List.of());
  }

  private String lossLabel() {
    return AxisLabels.with("Loss", result.methods().loss().replaceFirst(" \\(.*", ""));
  }

  private static String heading(FittedSeries series) {
    return series.label().equals(series.column())
        ? series.label()
        : series.label() + ": " + series.column();
  }

  private Color colour(FittedSeries series) {
    Color own = labels.colour(series.label());
    return own.equals(Palette.INK) ? Palette.series(1 + result.series().indexOf(series)) : own;
  }

  private String unit(FittedSeries series) {
    return result.fit().observations().stream()
        .filter(observation -> observation.label().equals(series.label()))
        .findFirst()
        .map(o -> labels.unit(o.incidence() ? Exprs.mul(o.value(), Exprs.name("t")) : o.value()))
        .orElse("");
  }

  private Axis time() {
    var range = new Extent();
    result.series().forEach(series -> range.add(each(series.points(), FittedSeries.Point::time)));
    double duration = range.greatest() - range.least();
    return labels
        .time(result.origin(), duration)
        .including(range.least() - duration / 60, range.greatest() + duration / 60);
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> part) {
    return items.stream().mapToDouble(part).toArray();
  }
}
