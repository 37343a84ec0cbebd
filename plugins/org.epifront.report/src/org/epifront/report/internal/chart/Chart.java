package org.epifront.report.internal.chart;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epifront.report.figure.Palette;

/** Panels under one legend. */
public record Chart(List<Panel> panels, List<Key> keys) {
  /** An entry of the legend. */
  public record Key(String label, Style style) {
    /** Words without a sample. */
    public static Key words(String label) {
      return new Key(label, Style.points(Palette.INK, Style.Symbol.NONE));
    }
  }

  public Chart {
    panels = List.copyOf(panels);
    keys = keys.stream().distinct().toList();
  }

  /** The number of columns that gives the panels their best shape in a space. */
  int columns(double width, double height) {
    int count = panels.size();
    boolean maps = panels.stream().anyMatch(Panel::trueShape);
    double ideal = maps ? 1.25 : count <= 3 ? 3.2 : 1.9;
    ToDoubleFunction<Integer> misfit =
        columns -> {
          int rows = (count + columns - 1) / columns;
          double shape = width / columns / (height / rows);
          return Math.abs(Math.log(shape / ideal)) + 0.3 * (rows * columns - count);
        };
    return IntStream.rangeClosed(1, Math.max(1, count))
        .boxed()
        .min(Comparator.comparingDouble(misfit))
        .orElse(1);
  }
}
