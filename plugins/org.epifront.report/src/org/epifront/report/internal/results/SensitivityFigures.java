package org.epifront.report.internal.results;

import java.awt.Color;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epifront.calibration.Interval;
import org.epifront.calibration.SensitivityResult;
import org.epifront.calibration.SensitivityResult.Effect;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.FigureSet;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Bars;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Mark;
import org.epifront.report.internal.chart.Rule;
import org.epifront.report.internal.chart.Style;

/** A tornado chart for each measure of a sensitivity analysis. */
public record SensitivityFigures(SensitivityResult result) implements FigureSet {
  static final int MOST_BARS = 20;

  @Override
  public List<Figure> figures(List<String> chosen, boolean all) {
    return result.rankings().stream()
        .filter(ranking -> !ranking.effects().isEmpty())
        .map(this::tornado)
        .toList();
  }

  private Figure tornado(SensitivityResult.Ranking ranking) {
    List<Effect> effects = ranking.effects().stream().limit(MOST_BARS).toList();
    String caption = "The error bars are 95% limits." + strongest(ranking.effects().size());
    return ChartFigure.of("Sensitivity of " + ranking.measure(), caption, () -> chart(effects))
        .linear();
  }

  static String strongest(int count) {
    return count > MOST_BARS
        ? " Only the strongest " + MOST_BARS + " of the " + count + " parameters are shown."
        : "";
  }

  private Chart chart(List<Effect> effects) {
    Axis names = Axis.named("Parameter", effects.stream().map(Effect::parameter).toList());
    Mark zero = Rule.upright("", false, 0);
    List<Bars.Bar> first = bars(effects, Effect::index);
    return switch (result.sensitivity().method()) {
      case PRCC ->
          Chart.of(
              Axis.of("Partial rank correlation", Axis.Kind.PADDED).including(-1, 1),
              names,
              List.of(new Bars("PRCC", first, false, 0.62, 0, Palette.series(5)), zero),
              List.of());
      case SOBOL ->
          Chart.of(
              Axis.of("Sobol index (share of the variance)", Axis.Kind.PADDED),
              names,
              List.of(
                  new Bars("first order", first, false, 0.38, -0.2, Palette.series(5)),
                  new Bars(
                      "total",
                      bars(effects, effect -> Objects.requireNonNull(effect.total())),
                      false,
                      0.38,
                      0.2,
                      Palette.series(3)),
                  zero),
              List.of(key("first order", Palette.series(5)), key("total", Palette.series(3))));
    };
  }

  static Chart.Key key(String label, Color colour) {
    return new Chart.Key(label, Style.points(colour, Style.Symbol.PATCH));
  }

  private static List<Bars.Bar> bars(List<Effect> effects, Function<Effect, Interval> index) {
    List<Interval> indices = effects.stream().map(index).toList();
    return IntStream.range(0, indices.size())
        .mapToObj(
            i ->
                new Bars.Bar(
                    i, indices.get(i).value(), indices.get(i).lower(), indices.get(i).upper()))
        .toList();
  }
}
