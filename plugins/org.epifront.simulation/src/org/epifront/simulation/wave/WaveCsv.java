package org.epifront.simulation.wave;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.epifront.model.Progress;
import org.epifront.model.io.CsvWriter;

/** Writes frames as CSV, a stretch of points at a time. */
final class WaveCsv {
  private static final int VALUES_AT_A_TIME = 1 << 15;

  private WaveCsv() {}

  static void write(Frames frames, Writer out, Progress progress) throws IOException {
    Grid grid = frames.grid();
    List<String> header = new ArrayList<>(List.of("t"));
    grid.axes().forEach(axis -> header.add(axis.name()));
    header.addAll(frames.stateNames());
    CsvWriter csv = new CsvWriter(out);
    csv.header(header);
    int states = frames.stateNames().size();
    int stretch = Math.max(1, VALUES_AT_A_TIME / states);
    for (int frame = 0; frame < frames.count(); frame++) {
      for (int first = 0; first < grid.points(); first += stretch) {
        progress.checkCancelled();
        progress.report((frame + (double) first / grid.points()) / frames.count());
        double[][] values = new double[states][Math.min(stretch, grid.points() - first)];
        for (int state = 0; state < states; state++) {
          frames.read(frame, state, first, values[state]);
        }
        writeRows(csv, grid, frames.time(frame), first, values);
      }
    }
  }

  private static void writeRows(CsvWriter csv, Grid grid, double t, int first, double[][] values)
      throws IOException {
    for (int k = 0; k < values[0].length; k++) {
      csv.numbers(t, grid.x(first + k));
      if (grid.dimensions() == 2) {
        csv.numbers(grid.y(first + k));
      }
      for (double[] field : values) {
        csv.numbers(field[k]);
      }
      csv.endRow();
    }
  }
}
