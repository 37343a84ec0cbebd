package org.epifront.analysis.internal.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.linear.DenseSolver;
import org.epifront.analysis.internal.steady.Face;
import org.epifront.analysis.internal.steady.Search;
import org.epifront.analysis.internal.steady.Supports;
import org.epifront.analysis.internal.system.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-arclength continuation on one {@link Face}. Compartments enter by their logarithm, so a
 * branch that runs into the boundary has no singular point there: it goes on for ever while the
 * parameter stands still, and is cut off.
 */
final class Tracer {
  private static final int MOST_STEPS = 2000;

  /** Of a logarithm; the parameter then moves by at most a hundredth of its range. */
  private static final double LONGEST_STEP = 0.15;

  private static final double UNITS_IN_RANGE = 15;
  private static final double SHORTEST_STEP = 1e-9;
  private static final double STALLED = 1e-7;

  private final Range range;
  private final int[] states;
  private final double[] scale;
  private final Setting seed;
  private final int totalCount;
  private final double unit;
  private final Set<Station> looseEnds = new HashSet<>();

  Tracer(Range range, Setting seed, double[] state) {
    this.range = range;
    this.seed = seed;
    states = Supports.of(seed, state).stream().toArray();
    scale = Search.scale(seed, state);
    totalCount = Range.totals(seed).size();
    unit = range.width() / UNITS_IN_RANGE;
  }

  /** Whether the branch was lost here, before the boundary or the end of the range. */
  boolean lostAt(Station end) {
    return looseEnds.contains(end);
  }

  /** The whole branch through an equilibrium, with the tangents all pointing along the list. */
  List<Station> trace(double parameter, double[] state) {
    Station start = correct(point(parameter, state), axis(1));
    if (start == null) {

      return List.of();
    }
    List<Station> forward = follow(start, 1);
    if (forward.size() > 1 && forward.get(forward.size() - 1).equals(start)) {
      return forward;
    }
    List<Station> all = follow(start, -1);
    Collections.reverse(all);
    all.addAll(forward.subList(1, forward.size()));
    return all;
  }

  /** Whether an equilibrium lies on a branch that this tracer followed. */
  boolean covers(List<Station> branch, double parameter, Setting setting, double[] state) {
    if (!Arrays.equals(states, Supports.of(setting, state).stream().toArray())) {
      return false;
    }
    double[] point = point(parameter, state);
    return IntStream.range(1, branch.size())
        .anyMatch(
            k ->
                distance(point, branch.get(k - 1).point, branch.get(k).point) < 0.1 * LONGEST_STEP);
  }

  @Nullable Station midway(Station a, Station b) {
    double[] chord = Dense.plus(b.point, -1, a.point);
    return correct(
        Dense.between(a.point, b.point, 0.5), Dense.largest(chord) > 1e-6 ? chord : a.tangent);
  }

  private double[] point(double parameter, double[] state) {
    double[] point =
        Arrays.copyOf(new Face(seed, states, scale, List.of()).unknowns(state), states.length + 1);
    point[states.length] = parameter / unit;
    return point;
  }

  private double[] axis(double length) {
    double[] axis = new double[states.length + 1];
    axis[states.length] = length;
    return axis;
  }

  private static double distance(double[] point, double[] a, double[] b) {
    double[] chord = Dense.plus(b, -1, a);
    double along = Dense.dot(Dense.plus(point, -1, a), chord) / Dense.dot(chord, chord);
    return Dense.largest(
        Dense.plus(point, -1, Dense.between(a, b, Math.max(0, Math.min(1, along)))));
  }

  private List<Station> follow(Station start, int sense) {
    List<Station> path = new ArrayList<>(List.of(start));
    double step = LONGEST_STEP / 4;
    int stalled = 0;
    while (path.size() < MOST_STEPS && step > SHORTEST_STEP) {
      Station last = path.get(path.size() - 1);
      Station next = advance(last, sense * step);
      if (next == null) {
        step /= 2;
        continue;
      }
      if (path.size() > 8 && distance(start.point, last.point, next.point) < 0.05 * step) {
        path.add(start);
        return path;
      }
      path.add(next);
      stalled =
          Math.abs(next.tangent[states.length]) * unit < STALLED * range.size(next.parameter)
              ? stalled + 1
              : 0;
      if (stalled > 3 || next.parameter == range.low() || next.parameter == range.high()) {
        return path;
      }
      step = Math.min(LONGEST_STEP, 1.5 * step);
    }
    double end = path.get(path.size() - 1).parameter;
    if (Math.min(end - range.low(), range.high() - end) > 1e-4 * range.width()) {
      looseEnds.add(path.get(path.size() - 1));
    }
    return path;
  }

  private @Nullable Station advance(Station last, double step) {
    double[] guess = Dense.plus(last.point, step, last.tangent);
    double parameter = guess[states.length] * unit;
    double[] normal = last.tangent;
    if (!range.contains(parameter)) {
      double end = parameter < range.low() ? range.low() : range.high();
      guess =
          Dense.between(last.point, guess, (end - last.parameter) / (parameter - last.parameter));
      normal = axis(last.rises() ? 1 : -1);
    }
    Station next = correct(guess, normal);
    // A long correction or a sharp turn may be a jump to another branch.
    boolean smooth =
        next != null
            && Dense.largest(Dense.plus(next.point, -1, guess)) < 0.1 * Math.abs(step) + 1e-9
            && Dense.dot(next.tangent, last.tangent) > 0;
    return smooth ? next : null;
  }

  /** Newton's method within the plane through a guess; the tangent is on the side of the normal. */
  private @Nullable Station correct(double[] guess, double[] normal) {
    int m = states.length;
    double[] point = guess;
    double[] tangent = normal;
    double change = 1;
    for (int iteration = 0; iteration < 10; iteration++) {
      double parameter = snapped(point[m] * unit);
      Setting setting = range.at(parameter);
      List<double[]> totals = Range.totals(setting);
      if (!range.contains(parameter)
          || totals.size() != totalCount
          || !Arrays.equals(setting.counters().active(), seed.counters().active())) {
        return null;
      }
      Face face = new Face(setting, states, scale, totals);
      double[] state = face.state(point);
      if (change < 1e-8 && Face.isSteady(setting, Face.rounded(setting, state, scale))) {
        return setting.rates(state).jacobian().invalidRow() >= 0
            ? null
            : new Station(
                parameter,
                setting,
                state,
                totals,
                point,
                Dense.times(1 / Dense.largest(tangent), tangent));
      }
      Face.Linearised system = face.linearise(state, true);
      DenseSolver solver = new DenseSolver(bordered(system, parameter, state, normal));
      double[] step = solver.solve(Arrays.copyOf(system.residual, m + 1));
      tangent = solver.solve(axis(1));
      change = Dense.largest(step);
      if (!(change < 1) || !Dense.isFinite(tangent)) {
        return null;
      }
      point = Dense.plus(point, -1, step);
    }
    return null;
  }

  /** The ends of the range, and zero, are hit exactly. */
  private double snapped(double parameter) {
    if (Math.abs(parameter) <= 1e-15 * range.width() && range.contains(0)) {
      return 0;
    }
    double end = parameter - range.low() < range.high() - parameter ? range.low() : range.high();
    return Math.abs(parameter - end) <= 1e-15 * Math.max(Math.abs(end), range.width())
        ? end
        : parameter;
  }

  /** The slopes by the unknowns and by the parameter, above the normal of the plane. */
  private double[][] bordered(
      Face.Linearised system, double parameter, double[] state, double[] normal) {
    int m = states.length;
    double shift =
        1e-7
            * range.size(parameter)
            * (range.high() - parameter > parameter - range.low() ? 1 : -1);
    Setting shifted = range.at(parameter + shift);
    double[] residual =
        new Face(shifted, states, scale, Range.totals(shifted)).linearise(state, true).residual;
    double[][] matrix = new double[m + 1][];
    for (int k = 0; k < m; k++) {
      matrix[k] = Arrays.copyOf(system.slopes[k], m + 1);
      matrix[k][m] = (residual[k] - system.residual[k]) / shift * unit;
    }
    matrix[m] = normal;
    return matrix;
  }
}
