package org.epifront.simulation.wave;

import java.util.ArrayList;
import java.util.List;
import org.epifront.model.Assignment;
import org.epifront.model.Dynamics;
import org.epifront.model.Model;
import org.epifront.model.experiment.Wave;

/**
 * The values at which Dirichlet ends hold the states. In a corner the second axis wins. An instance
 * serves one thread; {@link #copy} makes one for another.
 */
final class Walls {
  /**
   * @param index its place on its axis
   * @param start the starting values, by place along it and then by state
   */
  private record Side(int axis, int index, List<Assignment> given, double[][] start) {}

  private final Grid grid;
  private final Side[] sides;
  private final Dynamics.Evaluator[] evaluators;
  private final int[][] targets;
  private final double[][] results;

  private Walls(Model model, Grid grid, Side[] sides) {
    this.grid = grid;
    this.sides = sides;
    evaluators = new Dynamics.Evaluator[sides.length];
    targets = new int[sides.length][];
    results = new double[sides.length][];
    for (int n = 0; n < sides.length; n++) {
      List<Assignment> given = sides[n].given;
      evaluators[n] =
          new Dynamics(model, given.stream().map(Assignment::value).toList()).evaluator();
      targets[n] = given.stream().mapToInt(a -> model.stateIndex(a.name())).toArray();
      results[n] = new double[given.size()];
    }
  }

  static Walls of(Model model, Wave wave, Grid grid, Fields start) {
    List<Side> sides = new ArrayList<>();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      for (int index : new int[] {0, grid.axis(axis).points() - 1}) {
        Wave.Axis given = wave.axes().get(axis);
        Wave.Boundary end = index == 0 ? given.lower() : given.upper();
        if (end.kind() == Wave.Boundary.Kind.DIRICHLET) {
          double[][] values = new double[axis == 0 ? grid.ny() : grid.nx()][];
          for (int along = 0; along < values.length; along++) {
            values[along] = start.state(point(grid, axis, index, along));
          }
          sides.add(new Side(axis, index, end.values(), values));
        }
      }
    }
    return new Walls(model, grid, sides.toArray(new Side[0]));
  }

  /** The same ends, at the parameter values of this model. */
  Walls copy(Model model) {
    return new Walls(model, grid, sides);
  }

  /** Sets the ends of whole fields. */
  void hold(double[][] fields, double t) {
    double[] state = new double[fields.length];
    for (int n = 0; n < sides.length; n++) {
      Side side = sides[n];
      for (int along = 0; along < side.start.length; along++) {
        set(n, side.axis == 0 ? image(along) : grid.axis(0).image(along), t, state, 0, 1);
        for (int i = 0; i < state.length; i++) {
          fields[i][point(grid, side.axis, side.index, along)] = state[i];
        }
      }
    }
  }

  /** Sets those points of a buffered row that lie on an end. The row starts at point (i, j). */
  void hold(double[] buffer, int row, int stride, int i, int j, int count, double t) {
    for (int n = 0; n < sides.length; n++) {
      Side side = sides[n];
      if (side.axis == 0 && side.index >= i && side.index < i + count) {
        set(n, image(j), t, buffer, row + side.index - i, stride);
      } else if (side.axis == 1 && side.index == j) {
        for (int k = 0; k < count; k++) {
          set(n, grid.axis(0).image(i + k), t, buffer, row + k, stride);
        }
      }
    }
  }

  private int image(int j) {
    return grid.dimensions() == 1 ? 0 : grid.axis(1).image(j);
  }

  private void set(int n, int along, double t, double[] buffer, int at, int stride) {
    Side side = sides[n];
    double[] start = side.start[along];
    for (int state = 0; state < start.length; state++) {
      buffer[at + state * stride] = start[state];
    }
    if (targets[n].length > 0) {
      int point = point(grid, side.axis, side.index, along);
      evaluators[n].setPosition(grid.x(point), grid.y(point));
      evaluators[n].evaluate(t, start, results[n]);
      for (int k = 0; k < targets[n].length; k++) {
        buffer[at + targets[n][k] * stride] = results[n][k];
      }
    }
  }

  private static int point(Grid grid, int axis, int index, int along) {
    return axis == 0 ? along * grid.nx() + index : index * grid.nx() + along;
  }
}
