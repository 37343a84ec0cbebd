package org.epifront.simulation.wave.internal.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.Model;
import org.epifront.model.experiment.Wave;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Vectors;
import org.epifront.simulation.wave.Grid;

/** Finds where a front starts, and the direction in which it has the most room. */
public final class TransectFinder {
  /** In steps: a hair's breadth more room is no reason to prefer the left. */
  private static final double CLEARLY_MORE_ROOM = 1.5;

  private final Grid grid;
  private final IntToDoubleFunction seed;
  private final double level;

  private TransectFinder(Grid grid, IntToDoubleFunction seed, double level) {
    this.grid = grid;
    this.seed = seed;
    this.level = level;
  }

  /**
   * The front is seeded by the tracked states if they are infected, else by all infected states;
   * failing these, by whichever state is not uniform. Empty if the start is uniform.
   */
  public static Optional<Transect> find(Model model, Grid grid, int[] tracked, double[][] fields) {
    List<int[]> seeds = new ArrayList<>();
    if (model.states().get(tracked[0]).infected()) {
      seeds.add(tracked);
    }
    seeds.add(model.infectedIndices());
    seeds.add(tracked);
    IntStream.range(0, fields.length).forEach(state -> seeds.add(new int[] {state}));
    return seeds.stream()
        .flatMap(states -> find(grid, point -> FieldArrays.total(fields, states, point)).stream())
        .findFirst();
  }

  private static Optional<Transect> find(Grid grid, IntToDoubleFunction seed) {
    int top = Vectors.highest(grid.points(), seed);
    double most = seed.applyAsDouble(top);
    double least = IntStream.range(0, grid.points()).mapToDouble(seed).min().orElseThrow();
    if (!(most - least > Tolerances.SAME_VALUE * Math.abs(most))) {
      return Optional.empty();
    }
    return new TransectFinder(grid, seed, (most + least) / 2)
        .through(top % grid.nx(), top / grid.nx());
  }

  private Optional<Transect> through(int i, int j) {
    if (grid.dimensions() == 1) {
      return along(0, 0, false);
    }
    int column = centre(0, j, i);
    int row = centre(1, column, j);
    column = centre(0, row, column);
    boolean spot = along(0, row, false).isPresent() && along(1, column, false).isPresent();
    return Stream.concat(along(0, row, spot).stream(), along(1, column, spot).stream())
        .max(Comparator.comparingDouble(Transect::room));
  }

  private boolean seeded(int axis, int line, int index) {
    int at = grid.axis(axis).image(index);
    return seed.applyAsDouble(axis == 0 ? line * grid.nx() + at : at * grid.nx() + line) >= level;
  }

  /** How many steps from an index stay seeded, or stay unseeded, before a change or a wall. */
  private int run(int axis, int line, int index, int direction, boolean seeded) {
    int most = reach(axis, index, direction);
    int steps = 0;
    while (steps < most && seeded(axis, line, index + direction * (steps + 1)) == seeded) {
      steps++;
    }
    return steps;
  }

  private int reach(int axis, int index, int direction) {
    Grid.Axis a = grid.axis(axis);
    if (a.periodic()) {
      return a.points() - 1;
    }
    return direction > 0 ? a.points() - 1 - index : index;
  }

  /** The middle of the seeded run around an index; a wall mirrors a run that touches it. */
  private int centre(int axis, int line, int index) {
    int below = run(axis, line, index, -1, true);
    int above = run(axis, line, index, 1, true);
    boolean low = below == reach(axis, index, -1);
    boolean high = above == reach(axis, index, 1);
    Grid.Axis a = grid.axis(axis);
    if (low && high) {
      return a.points() / 2;
    }
    if (low && a.lower() == Wave.Boundary.Kind.ZERO_FLUX) {
      return 0;
    }
    if (high && a.upper() == Wave.Boundary.Kind.ZERO_FLUX) {
      return a.points() - 1;
    }
    return a.image(index + (above - below) / 2);
  }

  private Optional<Transect> along(int axis, int line, boolean spot) {
    Transect best = null;
    for (int direction : new int[] {1, -1}) {
      for (int index = 0; index < grid.axis(axis).points(); index++) {
        if (reach(axis, index, direction) > 0
            && seeded(axis, line, index)
            && !seeded(axis, line, index + direction)) {
          Transect transect = from(axis, line, index, direction, spot);

          if (best == null || transect.room() > best.room() + CLEARLY_MORE_ROOM * transect.step()) {
            best = transect;
          }
        }
      }
    }
    return Optional.ofNullable(best).filter(transect -> transect.length() - transect.edge() > 1);
  }

  private Transect from(int axis, int line, int last, int direction, boolean spot) {
    int behind = run(axis, line, last, -direction, true);
    int ahead = run(axis, line, last, direction, false);
    int edge = behind == reach(axis, last, -direction) ? behind : behind / 2;
    boolean toWall = ahead == reach(axis, last, direction);
    int room = toWall ? ahead : (ahead + 1) / 2;
    return new Transect(
        grid, axis, line, last - direction * edge, direction, edge, edge + room, spot, toWall);
  }
}
