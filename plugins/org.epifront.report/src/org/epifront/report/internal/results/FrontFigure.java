package org.epifront.report.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Line;
import org.epifront.report.internal.chart.Mark;
import org.epifront.report.internal.chart.Style;
import org.epifront.simulation.wave.Front;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.Speeds;

/** The position of a front over time, beside a line of the predicted speed. */
final class FrontFigure {
  private FrontFigure() {}

  static Figure of(Front front, Speeds speeds, Grid grid, AxisLabels labels) {
    String caption =
        "Where %s crosses half of its %s."
                .formatted(front.tracked(), front.pulse() ? "peak" : "level behind the front")
            + (speeds.theory().isPresent()
                ? " The dashed line has the slope of the minimum speed, and is drawn through the last position."
                : "");
    return ChartFigure.of("Front position", caption, () -> chart(front, speeds, grid, labels))
        .comparedBy(ChartFigure.Comparison.COLOUR)
        .linear();
  }

  private static Chart chart(Front front, Speeds speeds, Grid grid, AxisLabels labels) {
    double[] times = front.times();
    double[] positions = front.positions();
    Style measured = Style.line(labels.colour(front.tracked())).withWidth(2.4);
    List<Mark> marks = new ArrayList<>(List.of(Line.over("front", times, positions, measured)));
    List<Chart.Key> keys =
        new ArrayList<>(List.of(new Chart.Key("front of " + front.tracked(), measured)));
    speeds
        .theory()
        .ifPresent(
            speed -> {
              int last = times.length - 1;
              double[] predicted =
                  Arrays.stream(times)
                      .map(t -> positions[last] + front.direction() * speed * (t - times[last]))
                      .toArray();
              Style dashed = Style.line(Palette.INK).withWidth(1.2).with(Style.Dash.DASHED);
              marks.add(Line.over("predicted", times, predicted, dashed));
              keys.add(new Chart.Key("at the minimum speed", dashed));
            });
    String coordinate = grid.axis(front.axis()).name();
    return Chart.of(
        labels.time(),
        Axis.of(AxisLabels.with(coordinate, labels.lengthUnit()), Axis.Kind.PADDED),
        marks,
        keys);
  }
}
