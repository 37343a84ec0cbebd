package org.epifront.simulation.internal.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.Dataset;
import org.epifront.simulation.wave.Frames;
import org.epifront.simulation.wave.Grid;

/** The frames of a wave as a dataset that reads from their store, and copies none of them. */
public final class FrameDataset {
  private FrameDataset() {}

  /**
   * Of the frames stored so far. The columns are {@code t}, the coordinates and the states; the
   * extras {@code least value} and {@code greatest value} hold the range of each state.
   */
  public static Dataset.Builder of(Frames frames) {
    Dataset.Builder dataset = Dataset.builder();
    DataArray times = DataArray.of("t", "t", frames.times());
    dataset.column(times);
    List<DataArray.Axis> axes = new ArrayList<>(times.axes());
    for (Grid.Axis axis : frames.grid().axes()) {
      var along = new DataArray.Axis(axis.name(), axis.points());
      dataset.column(DataArray.of(axis.name(), along, axis::coordinate));
      // The first coordinate varies fastest.
      axes.add(1, along);
    }
    List<String> names = frames.stateNames();
    List<Integer> states = IntStream.range(0, names.size()).boxed().toList();
    for (int state : states) {
      dataset.column(new DataArray(names.get(state), "", axes, List.of(), values(frames, state)));
    }
    return dataset
        .extra(DataArray.of("least value", "state", states, frames::minimum))
        .extra(DataArray.of("greatest value", "state", states, frames::maximum))
        .fact("grid", frames.grid());
  }

  private static DataArray.Values values(Frames frames, int state) {
    int points = frames.grid().points();
    return (first, target) -> {
      int done = 0;
      while (done < target.length) {
        int point = (int) ((first + done) % points);
        double[] part = new double[Math.min(points - point, target.length - done)];
        frames.read((int) ((first + done) / points), state, point, part);
        System.arraycopy(part, 0, target, done, part.length);
        done += part.length;
      }
    };
  }
}
