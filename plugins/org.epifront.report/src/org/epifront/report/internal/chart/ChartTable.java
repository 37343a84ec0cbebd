package org.epifront.report.internal.chart;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.model.io.CsvWriter;

/**
 * Writes the numbers of a chart, unthinned. Series over the same points stand side by side;
 * otherwise each row names its series. A heat map has a row for each cell.
 */
final class ChartTable {
  private ChartTable() {}

  static void write(Chart chart, CsvWriter out) throws IOException {
    if (chart.panels().isEmpty()) {
      return;
    }
    Panel first = chart.panels().get(0);
    if (first.field().isPresent()) {
      writeFields(chart, out);
      return;
    }
    Axis along = first.y().categories().isEmpty() ? first.x() : first.y();
    String heading = along.calendar() == null ? along.label() : "t";
    List<Mark.Column> columns =
        chart.panels().stream()
            .flatMap(p -> p.marks().stream())
            .flatMap(m -> m.columns().stream())
            .toList();
    boolean sameAxis =
        chart.panels().stream().allMatch(p -> p.x().label().equals(first.x().label()));
    if (!columns.isEmpty()
        && columns.stream().allMatch(c -> Arrays.equals(c.x(), columns.get(0).x()))) {
      writeSideBySide(heading, along, columns, out);
      return;
    }
    boolean oneValue = chart.panels().size() == 1 && along.categories().isEmpty();
    out.header(List.of("series", sameAxis ? heading : "x", oneValue ? first.y().label() : "value"));
    for (Mark.Column column : columns) {
      for (int i = 0; i < column.x().length; i++) {
        position(along, column.x()[i], out.text(column.name())).numbers(column.y()[i]).endRow();
      }
    }
  }

  private static void writeSideBySide(
      String heading, Axis along, List<Mark.Column> columns, CsvWriter out) throws IOException {
    Calendar calendar = along.calendar();
    Stream<String> leading = calendar == null ? Stream.of(heading) : Stream.of(heading, "date");
    out.header(Stream.concat(leading, columns.stream().map(Mark.Column::name)).toList());
    double[] x = columns.get(0).x();
    for (int i = 0; i < x.length; i++) {
      position(along, x[i], out);
      if (calendar != null) {
        out.text(calendar.covers(x[i]) ? calendar.at(x[i]).toLocalDate().toString() : "");
      }
      for (Mark.Column column : columns) {
        out.numbers(column.y()[i]);
      }
      out.endRow();
    }
  }

  private static CsvWriter position(Axis axis, double value, CsvWriter out) throws IOException {
    return axis.categories().isEmpty() ? out.numbers(value) : out.text(axis.format(value));
  }

  private static void writeFields(Chart chart, CsvWriter out) throws IOException {
    Panel first = chart.panels().get(0);
    boolean several = chart.panels().size() > 1;
    out.header(
        several
            ? List.of("panel", first.x().label(), first.y().label(), "value")
            : List.of(
                first.x().label(), first.y().label(), first.field().orElseThrow().axis().label()));
    for (Panel panel : chart.panels()) {
      panel.field().orElseThrow().write(out, several ? List.of(panel.heading()) : List.of());
    }
  }
}
