package org.epifront.simulation.wave.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifront.model.Dynamics;
import org.epifront.model.Model;
import org.epifront.numerics.ode.Rodas3;
import org.epifront.simulation.wave.internal.grid.ReactionError;

/** Follows the reaction at one place, without diffusion, only to see roughly where it goes. */
public final class ReactionCourse implements Rodas3.Reaction {
  // Steps are shares of the time followed. A course is given up if it stalls or grows a
  // thousandfold.
  private static final double ROUGH_TOLERANCE = 1e-3;
  private static final double FIRST_STEP = 1e-4;
  private static final double SHORTEST_STEP = 1e-12;
  private static final double LEAST_STEPS = 16;
  private static final double BLOW_UP = 1e3;

  /** A state that the reaction passes through. */
  public record Waypoint(double time, double[] state) {}

  private final Dynamics.Evaluator rates;
  private double now;

  private ReactionCourse(Dynamics.Evaluator rates, double now) {
    this.rates = rates;
    this.now = now;
  }

  /** From the start, which comes first, until the end or until the attempts at a step are spent. */
  public static List<Waypoint> of(
      Model model, Dynamics.Evaluator rates, Waypoint start, double end, int attempts) {
    List<Waypoint> waypoints = new ArrayList<>(List.of(start));
    if (attempts == 0) {
      return waypoints;
    }
    var course = new ReactionCourse(rates, start.time);
    double[] state = start.state.clone();
    Rodas3 solver = new Rodas3(state.length, course, new ReactionError(model, ROUGH_TOLERANCE));
    double bound = BLOW_UP * size(state);
    double span = end - start.time;
    double h = FIRST_STEP * span;
    for (int n = 0; n < attempts && course.now < end && h > SHORTEST_STEP * span; n++) {
      if (solver.attempt(state, h)) {
        if (size(state) > bound) {
          break;
        }
        course.now += h;
        waypoints.add(new Waypoint(course.now, state.clone()));
      }
      h = Math.min(solver.proposal(), Math.min(end - course.now, span / LEAST_STEPS));
    }
    return waypoints;
  }

  private static double size(double[] state) {
    return Arrays.stream(state).map(Math::abs).sum();
  }

  @Override
  public void rates(double[] state, double[] result) {
    rates.evaluate(now, state, result);
  }

  @Override
  public void jacobian(double[] state, double[][] matrix) {
    System.arraycopy(rates.jacobian(now, state), 0, matrix, 0, state.length);
  }
}
