package org.epifront.report;

import static org.epifront.report.internal.chart.ChartFigure.Comparison.DASH;

import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.io.Numbers;
import org.epifront.model.result.DataArray;
import org.epifront.report.document.Block;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartBuilder;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Line;
import org.epifront.report.internal.chart.Style;
import org.epifront.report.internal.results.AxisLabels;

/** A line chart and a table of the arrays of a dataset. */
public final class DatasetViews {
  private DatasetViews() {}

  /** Curves of one unit over rising x. It can be zoomed, saved, and compared with other runs. */
  public static Figure lineChart(String title, DataArray x, List<DataArray> curves) {
    return ChartFigure.of(title, "", () -> chart(x, curves)).comparedBy(DASH);
  }

  private static Chart chart(DataArray x, List<DataArray> curves) {
    var chart = new ChartBuilder();
    for (int i = 0; i < curves.size(); i++) {
      DataArray curve = curves.get(i);
      Style style = Style.line(Palette.series(i));
      chart.add(Line.over(curve.name(), x.toArray(), curve.toArray(), style), curve.name());
    }
    DataArray first = curves.get(0);
    String label = AxisLabels.with(curves.size() == 1 ? first.name() : "Value", first.unit());
    return chart.build(Axis.tight(AxisLabels.with(x.name(), x.unit())), Axis.amount(label));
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
