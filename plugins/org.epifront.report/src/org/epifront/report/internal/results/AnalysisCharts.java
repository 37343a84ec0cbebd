package org.epifront.report.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Stability;
import org.epifront.analysis.Turing;
import org.epifront.analysis.WaveSpeed;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Bars;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Line;
import org.epifront.report.internal.chart.Mark;
import org.epifront.report.internal.chart.Panel;
import org.epifront.report.internal.chart.Rule;
import org.epifront.report.internal.chart.Style;

/** The charts of an analysis. */
public final class AnalysisCharts {
  /** Below 1, so that the elasticity of R0 decides a tie. */
  private static final double SPEED_WEIGHT = 0.999;

  private static final int CURVE_POINTS = 120;

  private AnalysisCharts() {}

  /** One panel for each equilibrium. Each eigenvalue shows by its symbol on which side it lies. */
  public static Chart eigenvalues(AxisLabels labels, List<Equilibrium> equilibria) {
    String unit = AxisLabels.per(labels.timeUnit());
    List<Panel> panels = new ArrayList<>();
    List<Chart.Key> keys = new ArrayList<>();
    for (Equilibrium point : equilibria) {
      List<Eigenvalue> values = point.eigenvalues();
      double width = values.stream().mapToDouble(value -> Math.abs(value.re())).max().orElse(0);
      double height = values.stream().mapToDouble(value -> Math.abs(value.im())).max().orElse(0);
      List<Eigenvalue> byModulus =
          values.stream().sorted(Comparator.comparingDouble(Eigenvalue::modulus)).toList();
      List<Eigenvalue> rest =
          byModulus.subList(Math.min(values.size(), point.structuralZeros()), values.size());
      boolean unstable = point.stability() == Stability.UNSTABLE;
      Predicate<Eigenvalue> grows = value -> unstable && value.re() > 0;
      Predicate<Eigenvalue> decays =
          value ->
              value.re()
                  < (point.stability() == Stability.MARGINAL ? -Tolerances.SAME_VALUE * width : 0);
      List<Mark> marks = new ArrayList<>(List.of(Rule.upright("", false, 0), Rule.level(0)));
      add(
          "decays",
          rest.stream().filter(decays).toList(),
          Style.points(Palette.series(0), Style.Symbol.DISC),
          marks,
          keys);
      add(
          "grows",
          rest.stream().filter(grows).toList(),
          Style.points(Palette.series(1), Style.Symbol.TRIANGLE),
          marks,
          keys);
      add(
          "neutral",
          rest.stream().filter(grows.or(decays).negate()).toList(),
          Style.points(Palette.INK, Style.Symbol.DIAMOND),
          marks,
          keys);
      add(
          "conserved",
          byModulus.subList(0, values.size() - rest.size()),
          Style.points(Palette.MUTED, Style.Symbol.RING),
          marks,
          keys);
      double reach = height > 0 ? 1.15 * height : width / 4;
      double margin = Math.max(width, height) / 20;
      panels.add(
          new Panel(
              (panels.size() + 1) + ". " + point.kind().label() + ", " + point.stability().label(),
              Axis.of(AxisLabels.with("Real part", unit), Axis.Kind.PADDED)
                  .including(-margin, margin),
              Axis.of(AxisLabels.with("Imaginary part", unit), Axis.Kind.PADDED)
                  .including(-reach, reach),
              marks));
    }
    return new Chart(panels, keys);
  }

  private static void add(
      String name, List<Eigenvalue> values, Style style, List<Mark> marks, List<Chart.Key> keys) {
    if (!values.isEmpty()) {
      marks.add(
          Line.through(
              name,
              values.stream().mapToDouble(Eigenvalue::re).toArray(),
              values.stream().mapToDouble(Eigenvalue::im).toArray(),
              style));
      keys.add(new Chart.Key(name, style));
    }
  }

  /** Bars for the parameters with the greatest elasticities. Either map may be empty. */
  public static Figure elasticities(Map<String, Double> r0, Map<String, Double> speed) {
    ToDoubleFunction<String> size =
        name ->
            Math.abs(r0.getOrDefault(name, 0.0))
                + SPEED_WEIGHT * Math.abs(speed.getOrDefault(name, 0.0));
    List<String> all =
        Stream.concat(r0.keySet().stream(), speed.keySet().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(size).reversed())
            .toList();
    List<String> names = all.stream().limit(SensitivityFigures.MOST_BARS).toList();
    boolean both = !r0.isEmpty() && !speed.isEmpty();
    List<Mark> marks = new ArrayList<>();
    List<Chart.Key> keys = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      Map<String, Double> values = k == 0 ? r0 : speed;
      if (!values.isEmpty()) {
        String label = k == 0 ? "R0" : "minimum speed";
        List<Bars.Bar> bars =
            IntStream.range(0, names.size())
                .mapToObj(
                    i ->
                        new Bars.Bar(
                            i,
                            values.getOrDefault(names.get(i), Double.NaN),
                            Double.NaN,
                            Double.NaN))
                .toList();
        marks.add(
            new Bars(
                label,
                bars,
                false,
                both ? 0.38 : 0.62,
                both ? 0.4 * k - 0.2 : 0,
                Palette.series(3 * k)));
        keys.add(SensitivityFigures.key(label, Palette.series(3 * k)));
      }
    }
    marks.add(Rule.upright("", false, 0));
    return ChartFigure.of(
            "Elasticities",
            "The change, in percent, that a rise of 1% in a parameter brings."
                + SensitivityFigures.strongest(all.size()),
            () ->
                Chart.of(
                    Axis.of("Elasticity", Axis.Kind.PADDED),
                    Axis.named("Parameter", names),
                    marks,
                    keys))
        .linear();
  }

  /** From a fifth of the decay rate of the slowest front to three times it. */
  public static Chart speed(AxisLabels labels, WaveSpeed minimum, DoubleUnaryOperator speedAt) {
    double[] rates =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> minimum.decayRate() * (0.2 + 2.8 * i / CURVE_POINTS))
            .toArray();
    Style point = Style.points(Palette.series(1), Style.Symbol.DISC);
    String name =
        ("minimum speed " + Numbers.readable(minimum.speed()) + " " + labels.speedUnit()).strip();
    return Chart.of(
        Axis.of(
                AxisLabels.with("Decay rate k", AxisLabels.per(labels.lengthUnit())),
                Axis.Kind.TIGHT)
            .including(0, 0),
        Axis.amount(AxisLabels.with("Speed", labels.speedUnit())),
        List.of(
            Line.over(
                "speed",
                rates,
                Arrays.stream(rates).map(speedAt).toArray(),
                Style.line(Palette.series(0))),
            Line.point("minimum", minimum.decayRate(), minimum.speed(), point)),
        List.of(new Chart.Key(name, point)));
  }

  public static Chart dispersion(AxisLabels labels, Turing turing) {
    List<Mark> marks = new ArrayList<>();
    marks.add(Rule.level(0));
    marks.add(
        Line.over(
            "growth rate",
            turing.dispersion().stream().mapToDouble(Turing.Mode::wavenumber).toArray(),
            turing.dispersion().stream().mapToDouble(Turing.Mode::growthRate).toArray(),
            Style.line(Palette.series(0))));
    List<Chart.Key> keys = new ArrayList<>();
    if (turing.unstable()) {
      Style point = Style.points(Palette.series(1), Style.Symbol.DISC);
      marks.add(
          Line.point(
              "fastest", turing.fastest().wavenumber(), turing.fastest().growthRate(), point));
      keys.add(new Chart.Key("fastest-growing ripple", point));
    }
    return Chart.of(
        Axis.of(
            AxisLabels.with("Wavenumber k", AxisLabels.per(labels.lengthUnit())), Axis.Kind.TIGHT),
        Axis.of(
            AxisLabels.with("Growth rate", AxisLabels.per(labels.timeUnit())), Axis.Kind.PADDED),
        marks,
        keys);
  }
}
