package org.epifront.report.internal.results;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.epifront.calibration.Interval;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Bars;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartBuilder;
import org.epifront.report.internal.chart.Rule;
import org.epifront.report.internal.chart.Style;

/** Level bars for the strongest parameters: one set of them, or two side by side. */
public final class TornadoChart {
  public static final int MOST_BARS = 20;

  /** The bar of each parameter, by its index. */
  public record BarSet(String name, Color colour, IntFunction<Interval> value) {}

  private TornadoChart() {}

  /** The sentence for a caption if some of so many parameters have no bar. */
  public static String remark(int count) {
    return count > MOST_BARS
        ? " Only the strongest " + MOST_BARS + " of the " + count + " parameters are shown."
        : "";
  }

  public static Chart of(Axis values, List<String> parameters, List<BarSet> sets, boolean keyed) {
    var chart = new ChartBuilder();
    boolean pair = sets.size() > 1;
    for (int k = 0; k < sets.size(); k++) {
      BarSet set = sets.get(k);
      List<Bars.Bar> bars = new ArrayList<>();
      for (int i = 0; i < parameters.size(); i++) {
        Interval value = set.value.apply(i);
        bars.add(new Bars.Bar(i, value.value(), value.lower(), value.upper()));
      }
      chart.add(
          new Bars(
              set.name, bars, false, pair ? 0.38 : 0.62, pair ? 0.4 * k - 0.2 : 0, set.colour));
      if (keyed) {
        chart.key(set.name, Style.points(set.colour, Style.Symbol.PATCH));
      }
    }
    return chart.add(Rule.upright("", false, 0)).build(values, Axis.named("Parameter", parameters));
  }
}
