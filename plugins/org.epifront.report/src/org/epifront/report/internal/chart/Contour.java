package org.epifront.report.internal.chart;

import java.util.stream.DoubleStream;

/** The curve on which a field has one value, by marching squares with linear interpolation. */
public final class Contour {
  private Contour() {}

  /**
   * The x and the y of its segments, each followed by a NaN. Cells with a NaN corner are left out.
   */
  public static double[][] of(Field field, double level) {
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    double[] x = field.x();
    double[] y = field.y();
    for (int j = 0; j + 1 < y.length; j++) {
      double[] below = field.row().apply(j);
      double[] above = field.row().apply(j + 1);
      for (int i = 0; i + 1 < x.length; i++) {
        double[] values = {below[i], below[i + 1], above[i + 1], above[i]};
        if (Double.isFinite(values[0] + values[1] + values[2] + values[3])) {
          double[] cornerX = {x[i], x[i + 1], x[i + 1], x[i]};
          double[] cornerY = {y[j], y[j], y[j + 1], y[j + 1]};
          int crossings = 0;
          for (int a = 0; a < 4; a++) {
            int b = (a + 1) % 4;
            if ((values[a] < level) != (values[b] < level)) {
              double share = (level - values[a]) / (values[b] - values[a]);
              xs.add(cornerX[a] + share * (cornerX[b] - cornerX[a]));
              ys.add(cornerY[a] + share * (cornerY[b] - cornerY[a]));
              if (++crossings % 2 == 0) {
                xs.add(Double.NaN);
                ys.add(Double.NaN);
              }
            }
          }
        }
      }
    }
    return new double[][] {xs.build().toArray(), ys.build().toArray()};
  }
}
