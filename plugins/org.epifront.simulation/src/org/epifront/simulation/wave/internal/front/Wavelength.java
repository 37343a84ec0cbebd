package org.epifront.simulation.wave.internal.front;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifront.numerics.linear.Vectors;
import org.epifront.simulation.wave.Grid;

/** Measures the distance over which a field repeats. */
final class Wavelength {
  /** A flank counts once it gets this share of the range past the middle, which ripples do not. */
  private static final double PAST_MIDDLE = 0.1;

  /** The lines along each axis on which a plane is searched for flanks. */
  private static final int LINES = 9;

  // A spectrum costs the cube of its side, so a large plane is thinned as far as its waves allow,
  // and then cut.
  private static final int MOST_SIDE = 128;
  private static final double SAMPLES_PER_WAVE = 6;

  /** Wave numbers within this share of the strongest belong to its peak. */
  private static final double PEAK_WIDTH = 0.25;

  private Wavelength() {}

  /** Empty unless the values pass through the middle of their range so many times, at least 3. */
  static OptionalDouble ofLine(double[] values, double step, int leastFlanks) {
    double[] flanks = flanks(values, Arrays.stream(values).summaryStatistics());
    int n = flanks.length;
    if (n < leastFlanks) {
      return OptionalDouble.empty();
    }
    // Each flank is compared with the next of its kind, as peaks may be narrower than troughs.
    return OptionalDouble.of(
        step * (flanks[n - 1] + flanks[n - 2] - flanks[1] - flanks[0]) / (n - 2));
  }

  /** The length of a line that holds just one rise and one fall. */
  static OptionalDouble ofOneWave(double[] field, Grid grid) {
    return grid.dimensions() == 1
            && flanks(field, Arrays.stream(field).summaryStatistics()).length == 2
        ? OptionalDouble.of(grid.axis(0).to() - grid.axis(0).from())
        : OptionalDouble.empty();
  }

  static OptionalDouble of(double[] field, Grid grid, int leastFlanks) {
    if (grid.dimensions() == 1) {
      return ofLine(field, grid.axis(0).step(), leastFlanks);
    }
    DoubleSummaryStatistics range = Arrays.stream(field).summaryStatistics();
    int[] most = new int[2];
    for (int line = 0; line < LINES; line++) {
      int row = (2 * line + 1) * grid.ny() / (2 * LINES);
      int column = (2 * line + 1) * grid.nx() / (2 * LINES);
      double[] across = Arrays.copyOfRange(field, row * grid.nx(), (row + 1) * grid.nx());
      double[] up =
          IntStream.range(0, grid.ny()).mapToDouble(j -> field[j * grid.nx() + column]).toArray();
      most[0] = Math.max(most[0], flanks(across, range).length);
      most[1] = Math.max(most[1], flanks(up, range).length);
    }
    return Math.max(most[0], most[1]) < leastFlanks
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            ofPlane(field, grid, Side.of(grid.axis(0), most[0]), Side.of(grid.axis(1), most[1])));
  }

  /** The places, in steps, at which the values rise or fall through the middle of a range. */
  private static double[] flanks(double[] values, DoubleSummaryStatistics range) {
    double middle = (range.getMax() + range.getMin()) / 2;
    double margin = PAST_MIDDLE * (range.getMax() - range.getMin());
    DoubleStream.Builder flanks = DoubleStream.builder();
    double side = 0;
    double crossing = 0;
    for (int i = 0; i < values.length; i++) {
      double height = values[i] - middle;
      if (i > 0 && (height > 0) != (values[i - 1] > middle)) {
        crossing = i - height / (values[i] - values[i - 1]);
      }
      if (Math.abs(height) > margin) {
        if (side * height < 0) {
          flanks.add(crossing);
        }
        side = Math.signum(height);
      }
    }
    return flanks.build().toArray();
  }

  /** The samples of an axis that enter the spectrum. */
  private record Side(int first, int stride, int count, double length) {
    static Side of(Grid.Axis axis, int flanks) {
      int points = axis.points() - 1;
      double fine = 2.0 * points / Math.max(1, flanks) / SAMPLES_PER_WAVE;
      int stride = (int) Math.max(1, Math.min(fine, Math.ceil((double) points / MOST_SIDE)));
      int count = Math.min(MOST_SIDE, points / stride);
      return new Side((points - count * stride) / 2, stride, count, count * stride * axis.step());
    }

    double waveNumber(int mode) {
      return 2 * Math.PI * Math.min(mode, count - mode) / length;
    }

    /** Hann's window, which hides that the field does not repeat beyond its edges. */
    double taper(int sample) {
      return 1 - Math.cos(2 * Math.PI * (sample + 0.5) / count);
    }
  }

  private static double ofPlane(double[] field, Grid grid, Side x, Side y) {
    double[][] power = power(field, grid, x, y);
    double ring = 2 * Math.PI / Math.max(x.length, y.length);
    double[] rings = new double[MOST_SIDE * MOST_SIDE];
    for (int i = 0; i < x.count; i++) {
      for (int j = 0; j < y.count; j++) {
        long index = Math.round(Math.hypot(x.waveNumber(i), y.waveNumber(j)) / ring);
        rings[(int) Math.min(index, rings.length - 1)] += power[i][j];
      }
    }
    double strongest = ring * (1 + Vectors.highest(rings.length - 1, i -> rings[i + 1]));
    double weight = 0;
    double squares = 0;
    for (int i = 0; i < x.count; i++) {
      for (int j = 0; j < y.count; j++) {
        double k = Math.hypot(x.waveNumber(i), y.waveNumber(j));
        if (Math.abs(k - strongest) <= PEAK_WIDTH * strongest + 2 * ring) {
          weight += power[i][j];
          squares += power[i][j] * k * k;
        }
      }
    }
    return 2 * Math.PI / Math.sqrt(squares / weight);
  }

  /** The squared Fourier coefficients, by the mode along x and then along y. */
  private static double[][] power(double[] field, Grid grid, Side x, Side y) {
    double[][] samples = new double[y.count][x.count];
    double sum = 0;
    for (int j = 0; j < y.count; j++) {
      for (int i = 0; i < x.count; i++) {
        samples[j][i] = field[(y.first + j * y.stride) * grid.nx() + x.first + i * x.stride];
        sum += samples[j][i] * x.taper(i) * y.taper(j);
      }
    }
    double mean = sum / (x.count * y.count);
    double[][][] rows = new double[y.count][][];
    for (int j = 0; j < y.count; j++) {
      rows[j] =
          transform(Arrays.stream(samples[j]).map(v -> v - mean).toArray(), new double[x.count], x);
    }
    double[][] power = new double[x.count][y.count];
    for (int i = 0; i < x.count; i++) {
      int mode = i;
      double[][] column =
          transform(
              Arrays.stream(rows).mapToDouble(row -> row[0][mode]).toArray(),
              Arrays.stream(rows).mapToDouble(row -> row[1][mode]).toArray(),
              y);
      Arrays.setAll(power[i], j -> column[0][j] * column[0][j] + column[1][j] * column[1][j]);
    }
    return power;
  }

  /** The real and imaginary parts of the tapered transform. */
  private static double[][] transform(double[] real, double[] imaginary, Side side) {
    int n = side.count;
    double[] cos = IntStream.range(0, n).mapToDouble(i -> Math.cos(2 * Math.PI * i / n)).toArray();
    double[] sin = IntStream.range(0, n).mapToDouble(i -> Math.sin(2 * Math.PI * i / n)).toArray();
    double[][] result = new double[2][n];
    for (int i = 0; i < n; i++) {
      double taper = side.taper(i);
      for (int mode = 0; mode < n; mode++) {
        int turn = i * mode % n;
        result[0][mode] += taper * (real[i] * cos[turn] + imaginary[i] * sin[turn]);
        result[1][mode] += taper * (imaginary[i] * cos[turn] - real[i] * sin[turn]);
      }
    }
    return result;
  }
}
