package org.epifront.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.io.Numbers;
import org.epifront.model.result.DataArray;
import org.epifront.report.document.Block;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Line;
import org.epifront.report.internal.chart.Mark;
import org.epifront.report.internal.chart.Style;
import org.epifront.report.internal.results.AxisLabels;

/** A line chart and a table of the arrays of a dataset. */
public final class DatasetViews {
  private DatasetViews() {}

  /** Curves of one unit over rising x. It can be zoomed, saved, and compared with other runs. */
  public static Figure lineChart(String title, DataArray x, List<DataArray> curves) {
    return ChartFigure.of(title, "", () -> chart(x, curves))
        .comparedBy(ChartFigure.Comparison.DASH);
  }

  private static Chart chart(DataArray x, List<DataArray> curves) {
    List<Mark> marks = new ArrayList<>();
    List<Chart.Key> keys = new ArrayList<>();
    for (DataArray curve : curves) {
      Style style = Style.line(Palette.series(marks.size()));
      marks.add(Line.over(curve.name(), x.toArray(), curve.toArray(), style));
      keys.add(new Chart.Key(curve.name(), style));
    }
    DataArray first = curves.get(0);
    return Chart.of(
        Axis.of(AxisLabels.with(x.name(), x.unit()), Axis.Kind.TIGHT),
        Axis.amount(AxisLabels.with(curves.size() == 1 ? first.name() : "Value", first.unit())),
        marks,
        keys);
  }

  /** Every row of some columns of one size, with numbers rounded for reading. */
  public static Block.Table table(String caption, List<DataArray> columns) {
    return new Block.Table(
        caption,
        columns.stream().map(DataArray::name).toList(),
        IntStream.range(0, Math.toIntExact(columns.get(0).size()))
            .mapToObj(row -> columns.stream().map(column -> cell(column, row)).toList())
            .toList());
  }

  private static String cell(DataArray column, int row) {
    if (!column.labels().isEmpty()) {
      return column.text(row);
    }
    double value = column.get(row);
    return Double.isNaN(value) ? "undefined" : Numbers.readable(value);
  }
}
