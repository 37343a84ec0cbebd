package org.epifront.analysis.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.equilibrium.PreciseResidual;
import org.epifront.analysis.internal.equilibrium.SteadyEquations;
import org.epifront.analysis.internal.equilibrium.ZeroPatterns;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.numerics.linear.DenseSolver;
import org.epifront.numerics.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-arclength continuation on one {@link SteadyEquations}. Compartments enter by their
 * logarithm, so a branch that runs into the boundary has no singular point there: it goes on for
 * ever while the parameter stands still, and is cut off.
 */
final class CurveTracer {

  /** Of a logarithm; the parameter then moves by at most a hundredth of its range. */
  private static final double LONGEST_STEP = 0.15;

  private static final double UNITS_IN_RANGE = 15;
  // Steps start short, grow while they succeed and halve when they fail, until the branch is lost.
  private static final double FIRST_STEP = LONGEST_STEP / 4;
  private static final double GROWTH = 1.5;
  private static final double SHORTEST_STEP = 1e-9;
  private static final int MOST_STEPS = 2000;

  /** The share of a step by which a smooth branch may stray from its tangent or its chord. */
  private static final double STRAY = 0.1;

  // A loop has closed if, once well on its way, it passes its start within this share of a step.
  private static final int SHORTEST_LOOP = 8;
  private static final double CLOSED = 0.05;

  // A branch is at the boundary if the parameter stands still for longer than it does at a fold.
  // One that is lost this near an end of the range has reached it.
  private static final double STALLED = 1e-7;
  private static final int STALLED_STEPS = 3;
  private static final double AT_END = 1e-4;

  // From a close guess Newton's method needs few steps. Its differences are near the square root of
  // the machine precision, and a shorter chord has no sure direction.
  private static final int MOST_CORRECTIONS = 10;
  private static final double CONVERGED = 1e-8;
  private static final double DIFFERENCE = 1e-7;
  private static final double SHORTEST_CHORD = 1e-6;

  /** What scaling the parameter and back may change it by. */
  private static final double SNAP = 1e-15;

  private final ParameterRange range;
  private final int[] states;
  private final double[] scale;
  private final OdeProblem seed;

  private final double unit;
  private final Set<CurvePoint> looseEnds = new HashSet<>();

  CurveTracer(ParameterRange range, OdeProblem seed, double[] state) {
    this.range = range;
    this.seed = seed;
    states = ZeroPatterns.of(seed, state);
    scale = seed.scale(state);

    unit = range.width() / UNITS_IN_RANGE;
  }

  /** Whether the branch was lost here, before the boundary or the end of the range. */
  boolean lostAt(CurvePoint end) {
    return looseEnds.contains(end);
  }

  /** The whole branch through an equilibrium, with the tangents all pointing along the list. */
  List<CurvePoint> trace(double parameter, double[] state) {
    CurvePoint start = correct(point(parameter, state), axis(1));
    if (start == null) {

      return List.of();
    }
    List<CurvePoint> forward = follow(start, 1);
    if (forward.size() > 1 && forward.get(forward.size() - 1).equals(start)) {
      return forward;
    }
    List<CurvePoint> all = follow(start, -1);
    Collections.reverse(all);
    all.addAll(forward.subList(1, forward.size()));
    return all;
  }

  /** Whether an equilibrium lies on a branch that this tracer followed. */
  boolean covers(List<CurvePoint> branch, double parameter, OdeProblem problem, double[] state) {
    if (!Arrays.equals(states, ZeroPatterns.of(problem, state))) {
      return false;
    }
    double[] point = point(parameter, state);
    return IntStream.range(1, branch.size())
        .mapToDouble(k -> distance(point, branch.get(k - 1).point, branch.get(k).point))
        .anyMatch(distance -> distance < STRAY * LONGEST_STEP);
  }

  @Nullable CurvePoint midway(CurvePoint a, CurvePoint b) {
    double[] chord = Vectors.plus(b.point, -1, a.point);
    return correct(
        Vectors.between(a.point, b.point, 0.5),
        Vectors.largest(chord) > SHORTEST_CHORD ? chord : a.tangent);
  }

  private double[] point(double parameter, double[] state) {
    double[] unknowns = new SteadyEquations(seed, states, scale).unknowns(state);
    double[] point = Arrays.copyOf(unknowns, states.length + 1);
    point[states.length] = parameter / unit;
    return point;
  }

  private double[] axis(double length) {
    double[] axis = new double[states.length + 1];
    axis[states.length] = length;
    return axis;
  }

  private static double distance(double[] point, double[] a, double[] b) {
    double[] chord = Vectors.plus(b, -1, a);
    double along = Vectors.dot(Vectors.plus(point, -1, a), chord) / Vectors.dot(chord, chord);
    return Vectors.largest(
        Vectors.plus(point, -1, Vectors.between(a, b, Math.max(0, Math.min(1, along)))));
  }

  private List<CurvePoint> follow(CurvePoint start, int sense) {
    List<CurvePoint> path = new ArrayList<>(List.of(start));
    double step = FIRST_STEP;
    int stalled = 0;
    while (path.size() < MOST_STEPS && step > SHORTEST_STEP) {
      CurvePoint last = path.get(path.size() - 1);
      CurvePoint next = advance(last, sense * step);
      if (next == null) {
        step /= 2;
        continue;
      }
      if (path.size() > SHORTEST_LOOP
          && distance(start.point, last.point, next.point) < CLOSED * step) {
        path.add(start);
        return path;
      }
      path.add(next);
      double advance = Math.abs(next.tangent[states.length]) * unit;
      stalled = advance < STALLED * range.size(next.parameter) ? stalled + 1 : 0;
      if (stalled > STALLED_STEPS
          || next.parameter == range.low()
          || next.parameter == range.high()) {
        return path;
      }
      step = Math.min(LONGEST_STEP, GROWTH * step);
    }
    double end = path.get(path.size() - 1).parameter;
    if (Math.min(end - range.low(), range.high() - end) > AT_END * range.width()) {
      looseEnds.add(path.get(path.size() - 1));
    }
    return path;
  }

  private @Nullable CurvePoint advance(CurvePoint last, double step) {
    double[] guess = Vectors.plus(last.point, step, last.tangent);
    double parameter = guess[states.length] * unit;
    double[] normal = last.tangent;
    if (!range.contains(parameter)) {
      double end = parameter < range.low() ? range.low() : range.high();
      guess =
          Vectors.between(last.point, guess, (end - last.parameter) / (parameter - last.parameter));
      normal = axis(last.rises() ? 1 : -1);
    }
    CurvePoint next = correct(guess, normal);
    // A long correction or a sharp turn may be a jump to another branch.
    boolean smooth =
        next != null
            && Vectors.largest(Vectors.plus(next.point, -1, guess))
                < STRAY * Math.abs(step) + SHORTEST_STEP
            && Vectors.dot(next.tangent, last.tangent) > 0;
    return smooth ? next : null;
  }

  /** Newton's method within the plane through a guess; the tangent is on the side of the normal. */
  private @Nullable CurvePoint correct(double[] guess, double[] normal) {
    int m = states.length;
    double[] point = guess;
    double[] tangent = normal;
    double change = 1;
    for (int iteration = 0; iteration < MOST_CORRECTIONS; iteration++) {
      double parameter = snapped(point[m] * unit);
      OdeProblem problem = range.at(parameter);

      if (!range.contains(parameter)
          || problem.totals().size() != seed.totals().size()
          || !Arrays.equals(problem.counters().active(), seed.counters().active())) {
        return null;
      }
      SteadyEquations equations = new SteadyEquations(problem, states, scale);
      double[] state = equations.state(point);
      if (change < CONVERGED && problem.isSteady(equations.rounded(state))) {
        double[] direction = Vectors.times(1 / Vectors.largest(tangent), tangent);
        boolean valid =
            problem.rates(state).jacobian().invalidRow() < 0
                && PreciseResidual.of(problem).confirm(equations.rounded(state), scale).isPresent();
        return valid ? new CurvePoint(parameter, problem, state, point, direction) : null;
      }
      SteadyEquations.Linearised system = equations.linearise(state, true);
      DenseSolver solver = new DenseSolver(bordered(system, parameter, state, normal));
      double[] step = solver.solve(Arrays.copyOf(system.residual(), m + 1));
      tangent = solver.solve(axis(1));
      change = Vectors.largest(step);
      if (!(change < 1) || !Vectors.isFinite(tangent)) {
        return null;
      }
      point = Vectors.plus(point, -1, step);
    }
    return null;
  }

  /** The ends of the range, and zero, are hit exactly. */
  private double snapped(double parameter) {
    if (Math.abs(parameter) <= SNAP * range.width() && range.contains(0)) {
      return 0;
    }
    double end = parameter - range.low() < range.high() - parameter ? range.low() : range.high();
    return Math.abs(parameter - end) <= SNAP * Math.max(Math.abs(end), range.width())
        ? end
        : parameter;
  }

  /** The slopes by the unknowns and by the parameter, above the normal of the plane. */
  private double[][] bordered(
      SteadyEquations.Linearised system, double parameter, double[] state, double[] normal) {
    int m = states.length;
    int inwards = range.high() - parameter > parameter - range.low() ? 1 : -1;
    double shift = DIFFERENCE * range.size(parameter) * inwards;
    OdeProblem shifted = range.at(parameter + shift);
    double[] residual =
        new SteadyEquations(shifted, states, scale).linearise(state, true).residual();
    double[][] matrix = new double[m + 1][];
    for (int k = 0; k < m; k++) {
      matrix[k] = Arrays.copyOf(system.slopes()[k], m + 1);
      matrix[k][m] = (residual[k] - system.residual()[k]) / shift * unit;
    }
    matrix[m] = normal;
    return matrix;
  }
}
