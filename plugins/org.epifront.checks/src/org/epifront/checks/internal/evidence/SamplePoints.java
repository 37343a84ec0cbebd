package org.epifront.checks.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;

/**
 * The states, times and places at which rates are tried. A finding always rests on one of them, so
 * a fault between them can be missed, but none is invented.
 */
public final class SamplePoints {
  /** So many states come first that the population could really be in. */
  public static final int MODEST = 4;

  private static final int TIMES = 97;
  private static final int PLACES = 65;
  private static final int MOST_MARKS = 2000;
  private static final int MOST_SINGLED_OUT = 8;
  private static final double ASSUMED_END = 1000;

  private final NameResolver names;
  private final double[] initial;
  private final List<double[]> states = new ArrayList<>();
  private final double total;
  private final double[] lower = {0, 0};
  private final double[] upper = {0, 0};
  private double start = Double.POSITIVE_INFINITY;
  private double end = Double.NEGATIVE_INFINITY;
  private final boolean assumed;

  public SamplePoints(ModelUnderCheck checked) {
    names = checked.names();
    Model model = checked.model();
    model.experiments().forEach(this::cover);
    assumed = start > end;
    if (assumed) {
      start = 0;
      end = ASSUMED_END;
    }
    SamplePoint origin = SamplePoint.initial(names, new TimeAndPlace(0, first().x(), first().y()));
    initial = new double[model.states().size()];
    double sum = 0;
    double least = 1;
    for (int i = 0; i < initial.length; i++) {
      State state = model.states().get(i);
      double value = origin.value(state.initial());
      initial[i] = Double.isFinite(value) && (value > 0 || !state.compartment()) ? value : 0;
      sum += Math.abs(initial[i]);
      least = initial[i] == 0 ? least : Math.min(least, Math.abs(initial[i]));
    }
    total = sum > 0 ? sum : 1;
    double[] filled = uniform(sum > 0 ? least : 0.01);
    Arrays.setAll(filled, i -> initial[i] == 0 ? filled[i] : initial[i]);
    double share = Math.pow(10, Math.floor(Math.log10(total / Math.max(1, initial.length))));
    states.addAll(List.of(initial, filled, new double[initial.length], uniform(share)));
    states.addAll(List.of(uniform(1), uniform(total), uniform(1e3 * total), uniform(1e7 * total)));
  }

  /** The initial state, with 0 for what is not usable. */
  public double[] initial() {
    return initial.clone();
  }

  /** The initial state with a little in every compartment that is empty. */
  public double[] filled() {
    return states.get(1).clone();
  }

  /** The earliest time of any run, in the middle of the waves' domain. */
  public TimeAndPlace first() {
    return new TimeAndPlace(start, (lower[0] + upper[0]) / 2, (lower[1] + upper[1]) / 2);
  }

  public double end() {
    return end;
  }

  /** Whether no block says how long runs are, so that the times are a guess. */
  public boolean isHorizonAssumed() {
    return assumed;
  }

  /** The usual states, then some in which one state that the expression uses dwarfs the others. */
  public List<double[]> states(Expr e) {
    List<double[]> all = new ArrayList<>(states);
    for (int i : names.statesIn(e).stream().limit(MOST_SINGLED_OUT).toList()) {
      for (double size : new double[] {total, 1e4 * total}) {
        double[] state = uniform(1e-3 * Math.min(1, total));
        state[i] = initial[i] < 0 ? -size : size;
        all.add(state);
      }
    }
    return all;
  }

  /**
   * An even spread over the runs and the domain, and both sides of each switch that is in sight.
   */
  public List<TimeAndPlace> moments(Expr e) {
    TimeAndPlace first = first();
    List<TimeAndPlace> all = new ArrayList<>(List.of(first));
    boolean inTime = names.uses(e, NameResolver.TIME);
    if (inTime) {
      for (double t : spread(e, Expr.Time.class::isInstance, start, end, TIMES)) {
        all.add(new TimeAndPlace(t, first.x(), first.y()));
      }
    }
    if (names.uses(e, NameResolver.POSITION)) {
      for (double x : spread(e, node -> isAxis(node, 0), lower[0], upper[0], PLACES)) {
        all.add(new TimeAndPlace(start, x, first.y()));
      }
      for (double y : spread(e, node -> isAxis(node, 1), lower[1], upper[1], PLACES)) {
        all.add(new TimeAndPlace(start, first.x(), y));
      }
      for (int n = 1; n < PLACES; n++) {
        all.add(
            new TimeAndPlace(
                inTime ? start + (end - start) * (n * Math.sqrt(2) % 1) : start,
                lower[0] + (upper[0] - lower[0]) * (n * Math.sqrt(3) % 1),
                lower[1] + (upper[1] - lower[1]) * (n * Math.sqrt(5) % 1)));
      }
    }
    return all;
  }

  /** The first point at these states, and at the expression's moments, that passes a test. */
  public Optional<SamplePoint> find(Expr e, List<double[]> tried, Predicate<SamplePoint> test) {
    List<TimeAndPlace> moments = moments(e);
    for (double[] state : tried) {
      for (TimeAndPlace moment : moments) {
        if (names.isExhausted()) {
          return Optional.empty();
        }
        SamplePoint point = new SamplePoint(names, state, moment);
        if (test.test(point)) {
          return Optional.of(point);
        }
      }
    }
    return Optional.empty();
  }

  /** Many states of all sizes, for a factor that is positive only in a window, as Allee's is. */
  public List<double[]> scattered(Expr e) {
    Set<Integer> used = names.statesIn(e);
    Random random = new Random(1);
    List<double[]> all = new ArrayList<>();
    for (int n = 0; n < (used.size() > MOST_SINGLED_OUT ? 8 : 400); n++) {
      double[] state = filled();
      double size = total * Math.pow(10, -4 + 8 * (n * Math.sqrt(2) % 1));
      for (int i : used) {
        state[i] = n % 2 == 0 ? size : size * Math.pow(10, -3 * random.nextDouble());
      }
      all.add(state);
    }
    return all;
  }

  /** Copies of the states in which the chosen ones are 0. */
  public static List<double[]> emptied(List<double[]> states, IntPredicate chosen) {
    List<double[]> copies = new ArrayList<>();
    for (double[] state : states) {
      double[] copy = new double[state.length];
      Arrays.setAll(copy, i -> chosen.test(i) ? 0 : state[i]);
      copies.add(copy);
    }
    return copies;
  }

  private static boolean isAxis(Expr e, int axis) {
    return e instanceof Expr.Coordinate c && c.axis() == axis;
  }

  private Set<Double> spread(Expr root, Predicate<Expr> axis, double from, double to, int count) {
    NavigableSet<Double> marks = new TreeSet<>(List.of(from, to));
    names.walk(
        root,
        e -> {
          if (e instanceof Expr.Lookup lookup && axis.test(lookup.argument())) {
            lookup.knots().stream().limit(MOST_MARKS).forEach(marks::add);
          } else if (e instanceof Expr.Call c && c.op().arity() == 2 && marksAxis(c, axis)) {
            marks.add(names.value(c.arg(axis.test(c.arg(0)) ? 1 : 0)));
          }
        });
    marks.removeIf(mark -> !(mark >= from && mark <= to));
    SortedSet<Double> all = new TreeSet<>(marks);
    double previous = from;
    for (double mark : marks) {
      all.add((previous + mark) / 2);
      previous = mark;
    }
    for (int n = 1; n < count; n++) {
      all.add(from + (to - from) * n / count);
    }
    return all;
  }

  private boolean marksAxis(Expr.Call c, Predicate<Expr> axis) {
    return (c.op().isComparison() || c.op() == Op.SUB)
        && ((axis.test(c.arg(0)) && names.isConstant(c.arg(1)))
            || (axis.test(c.arg(1)) && names.isConstant(c.arg(0))));
  }

  private double[] uniform(double size) {
    double[] state = new double[initial.length];
    Arrays.setAll(state, i -> initial[i] < 0 ? -size : size);
    return state;
  }

  private void cover(Experiment experiment) {
    TimeRange time = experiment.timeRange().orElse(null);
    if (time != null) {
      double from = names.value(time.from());
      double to = names.value(time.to());
      if (from < to && Double.isFinite(to - from)) {
        start = Math.min(start, from);
        end = Math.max(end, to);
      }
    }
    List<Bounds> axes = experiment.space();
    for (int a = 0; a < Math.min(2, axes.size()); a++) {
      double from = names.value(axes.get(a).from());
      double to = names.value(axes.get(a).to());
      if (from < to && Double.isFinite(to - from)) {
        boolean first = lower[a] == upper[a];
        lower[a] = first ? from : Math.min(lower[a], from);
        upper[a] = first ? to : Math.max(upper[a], to);
      }
    }
  }
}
