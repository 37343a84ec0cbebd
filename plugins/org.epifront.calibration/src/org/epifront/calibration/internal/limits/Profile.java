package org.epifront.calibration.internal.limits;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.epifront.calibration.internal.search.Point;
import org.epifront.calibration.internal.search.Space;
import org.jspecify.annotations.Nullable;

/**
 * Follows the least loss while a quantity moves away from its estimate, up to the edge of the
 * region. That is one profile-likelihood limit.
 */
final class Profile {
  static final int ITERATIONS = 30;
  static final double TOLERANCE = 1e-3;

  private static final int MOST_STEPS = 30;
  private static final double NARROW = 0.005;

  /** A depth this near to 1 is on the edge. */
  static final double NEAR_EDGE = 0.02;

  private final Region region;
  private final Quantity quantity;
  private final int sign;
  private final double centre;
  private Point lowest;

  /** What stopped the profile. */
  enum End {
    DATA,
    /** The quantity could go no further, and the data still allow it. */
    OWN_BOUND,
    /** The loss rose only because other values had reached their bounds. */
    OTHER_BOUNDS,
    /** The model cannot be run beyond it. */
    FAILURE
  }

  /**
   * @param lowest the best point met on the way
   */
  record Limit(double value, End end, Point point, Point lowest) {}

  /** A point at a distance from the estimate, in the direction of the profile. */
  private record Stop(Point point, double distance, double depth) {}

  private Profile(Region region, Quantity quantity, int sign) {
    this.region = region;
    this.quantity = quantity;
    this.sign = sign;
    centre = quantity.at(region.best().x());
    lowest = region.best();
  }

  /**
   * @param sign -1 for the lower limit, 1 for the upper
   */
  static Limit limit(Region region, Quantity quantity, int sign) {
    return new Profile(region, quantity, sign).walk();
  }

  private Limit walk() {
    Stop inner =
        region.optima().stream()
            .map(this::stop)
            .filter(s -> s.distance() >= 0)
            .max(Comparator.comparingDouble(Stop::distance))
            .orElseThrow();
    double[] gradient = quantity.gradient(inner.point().x());
    Ellipsoid ellipsoid = region.ellipsoidAt(inner.point());
    double[] path = ellipsoid.path(gradient);
    double step = Math.max(ellipsoid.halfWidth(gradient), 1e-12 * Math.abs(centre));
    Stop outer = null;
    int trust = 0;
    for (int i = 0; i < MOST_STEPS && step > 0; i++) {
      Stop next = advance(inner, path, step);

      if (Math.abs(next.depth() - 1) < NEAR_EDGE) {
        return closed(next, between(inner, next));
      }
      if (next.depth() > 1 && step < NARROW * next.distance()) {
        return unfinished(inner, next);
      }
      if (next.depth() > 1) {
        outer = next;
        trust = 3;
      } else if (isStuck(inner, next, step)) {
        return unfinished(next.distance() > inner.distance() ? next : inner, outer);
      } else {
        path = secant(inner, next);
        step = extrapolate(inner, next);
        inner = next;
        trust--;
      }
      // A point outside may only be one where the local search failed, so it is tried again later.
      if (outer != null && trust >= 0 && outer.distance() > inner.distance()) {
        step = trust == 0 ? outer.distance() - inner.distance() : narrow(inner, outer);
      }
    }
    return unfinished(inner, outer);
  }

  /** A secant step, which leans towards halving where the loss rises like a wall. */
  private static double narrow(Stop inner, Stop outer) {
    double gap = outer.distance() - inner.distance();
    double least = (outer.depth() > 4 ? 0.5 : 0.15) * gap;
    return Math.min(0.95 * gap, Math.max(least, between(inner, outer) - inner.distance()));
  }

  private static boolean isStuck(Stop from, Stop to, double step) {
    double gain = to.distance() - from.distance();
    return gain <= 0 || (gain < 0.3 * step && to.depth() < from.depth() + 0.1);
  }

  /** The edge was not met: the loss jumps there, or the model fails, or there is none. */
  private Limit unfinished(Stop inner, @Nullable Stop outer) {
    if (outer == null || outer.distance() <= inner.distance()) {
      return open(inner, End.OWN_BOUND);
    }
    return outer.point().failed() ? open(inner, End.FAILURE) : closed(outer, outer.distance());
  }

  private Stop advance(Stop from, double[] path, double step) {
    Space space = region.problem().space();
    double distance = from.distance() + step;
    double[] start = space.map(j -> space.clamp(j, from.point().x()[j] + sign * step * path[j]));
    Stop next = stop(quantity.constrain(start, centre + sign * distance, distance));
    if (next.point().failed()) {
      next = stop(quantity.constrain(from.point().x(), centre + sign * distance, distance));
    }
    lowest = next.point().loss() < lowest.loss() ? next.point() : lowest;
    boolean lost = next.point().failed() || Double.isNaN(next.distance());
    boolean behind = next.depth() > 1 && next.distance() <= from.distance();
    return lost || behind ? new Stop(next.point(), distance, Double.POSITIVE_INFINITY) : next;
  }

  private Stop stop(Point point) {
    return new Stop(point, sign * (quantity.at(point.x()) - centre), region.depth(point.loss()));
  }

  private double[] secant(Stop from, Stop to) {
    double run = sign * (to.distance() - from.distance());
    return region.problem().space().map(j -> (to.point().x()[j] - from.point().x()[j]) / run);
  }

  /** The step that should reach the edge, but at most five times the last. */
  private static double extrapolate(Stop from, Stop to) {
    double last = to.distance() - from.distance();
    double rise = to.depth() - from.depth();
    return last * (rise > 0 ? Math.min(5, (1 - to.depth()) / rise) : 5);
  }

  /** The distance at which the line through two stops meets the edge. */
  private static double between(Stop a, Stop b) {
    double rise = b.depth() - a.depth();
    double fraction = rise > 0 ? Math.min(1.5, (1 - a.depth()) / rise) : 1;
    return a.distance() + fraction * (b.distance() - a.distance());
  }

  private Limit open(Stop last, End end) {
    return new Limit(quantity.at(last.point().x()), end, last.point(), lowest);
  }

  private Limit closed(Stop edge, double distance) {
    End end = heldByBounds(edge.point()) ? End.OTHER_BOUNDS : End.DATA;
    return new Limit(centre + sign * distance, end, edge.point(), lowest);
  }

  /** Whether most of the rise would vanish without bounds that do not hold the estimate itself. */
  private boolean heldByBounds(Point edge) {
    Space space = region.problem().space();
    if (IntStream.range(0, space.size()).noneMatch(j -> space.onBound(j, edge.x()[j]))) {
      return false;
    }
    if (region.isFlatFor(quantity.gradient(region.best().x()))) {
      return true;
    }
    double atEstimate = region.unbounded(region.best(), new double[space.size()]);
    double atEdge = region.unbounded(edge, quantity.gradient(edge.x()));
    return region.best().loss() - atEstimate < 0.1 * region.allowance()
        && region.depth(atEdge) < 0.7 * region.depth(edge.loss());
  }
}
