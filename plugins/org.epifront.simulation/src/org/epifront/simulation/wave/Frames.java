package org.epifront.simulation.wave;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stored fields of a run, in memory or, when they are large, in a temporary file. Any thread
 * may read them, also while the run is still adding to them. Every array is a fresh copy.
 */
public interface Frames extends AutoCloseable {
  Grid grid();

  List<String> stateNames();

  /** The number of frames so far. */
  int count();

  double time(int frame);

  /** Copies part of a field, from the index {@code firstPoint} on, to fill the given array. */
  void read(int frame, int state, int firstPoint, double[] values);

  /** The least value of a state in the frames so far. */
  double minimum(int state);

  /** The greatest value of a state in the frames so far. */
  double maximum(int state);

  /** Frees the memory or the file. Reading then throws {@link IllegalStateException}. */
  @Override
  void close();

  default double[] times() {
    return IntStream.range(0, count()).mapToDouble(this::time).toArray();
  }

  /** One state at every point of the {@link Grid}. */
  default double[] field(int frame, int state) {
    double[] values = new double[grid().points()];
    read(frame, state, 0, values);
    return values;
  }

  default double value(int frame, int state, int point) {
    double[] value = new double[1];
    read(frame, state, point, value);
    return value[0];
  }

  /** The sum of several states, such as the members of an indexed family. */
  default double[] total(int frame, int[] states) {
    double[] total = new double[grid().points()];
    for (int state : states) {
      double[] field = field(frame, state);
      Arrays.setAll(total, point -> total[point] + field[point]);
    }
    return total;
  }
}
