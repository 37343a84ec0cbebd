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
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.uses.Uses;

/**
 * The states, times and places at which rates are tried. A finding always rests on one of them, so
 * a fault between them can be missed, but none is invented.
 */
public final class SamplePoints {
  /** So many states come first that the population could really be in. */
  public static final int MODEST = 4;

  // Each sample costs time while the user types. The counts along an axis are odd and no multiple
  // of 3 or 7, so that the samples do not keep step with a week or a season.
  private static final int TIMES = 97;
  private static final int PLACES = 65;
  private static final int MOST_MARKS = 2000;
  private static final int MOST_SINGLED_OUT = 8;
  private static final int SCATTERED = 400;
  private static final int SCATTERED_IF_MANY_STATES = 8;

  /** The length of a run where no block gives one: a few years, in days. */
  private static final double ASSUMED_END = 1000;

  /** What fills the compartments of a model without initial values, as a share of 1. */
  private static final double LITTLE = 0.01;

  // Multiples of the whole population, at which a term of higher order outweighs the others.
  private static final double LARGE = 1e3;
  private static final double DOMINANT = 1e4;
  private static final double HUGE = 1e7;
  private static final double NEGLIGIBLE = 1e-3;

  /** Scattered states lie within so many powers of ten of the population, and of each other. */
  private static final int DECADES_OF_SIZE = 4;

  private static final int DECADES_OF_SPREAD = 3;

  /** The index of time, after the axes of space. */
  private static final int TIME = 2;

  private final NameResolver names;
  private final SamplePoint constants;
  private final double[] initial;
  private final List<double[]> states = new ArrayList<>();
  private final double total;
  private final double[] lower = {0, 0, 0};
  private final double[] upper = {0, 0, 0};
  private final boolean assumed;

  SamplePoints(Model model, NameResolver names, SamplePoint constants) {
    this.names = names;
    this.constants = constants;
    model.experiments().forEach(this::cover);
    assumed = lower[TIME] == upper[TIME];
    upper[TIME] = assumed ? ASSUMED_END : upper[TIME];
    SamplePoint origin = SamplePoint.initial(names, at(0));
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
    double[] filled = uniform(sum > 0 ? least : LITTLE);
    Arrays.setAll(filled, i -> initial[i] == 0 ? filled[i] : initial[i]);
    double share = Math.pow(10, Math.floor(Math.log10(total / Math.max(1, initial.length))));
    states.addAll(List.of(initial, filled, new double[initial.length], uniform(share)));
    states.addAll(
        List.of(uniform(1), uniform(total), uniform(LARGE * total), uniform(HUGE * total)));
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
    return at(lower[TIME]);
  }

  public TimeAndPlace at(double time) {
    return new TimeAndPlace(time, (lower[0] + upper[0]) / 2, (lower[1] + upper[1]) / 2);
  }

  /** A state at the {@link #first} time. */
  public SamplePoint point(double[] state) {
    return new SamplePoint(names, state, first());
  }

  public double end() {
    return upper[TIME];
  }

  /** Whether no block says how long runs are, so that the times are a guess. */
  public boolean isHorizonAssumed() {
    return assumed;
  }

  /** The usual states, then some in which one state that the expression uses dwarfs the others. */
  public List<double[]> states(Expr e) {
    List<double[]> all = new ArrayList<>(states);
    for (int i : names.statesIn(e).stream().limit(MOST_SINGLED_OUT).toList()) {
      for (double size : new double[] {total, DOMINANT * total}) {
        double[] state = uniform(NEGLIGIBLE * Math.min(1, total));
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
    boolean inTime = names.uses(e, Uses.TIME);
    if (inTime) {
      spread(e, TIME, TIMES).forEach(t -> all.add(at(t)));
    }
    if (names.uses(e, Uses.POSITION)) {
      spread(e, 0, PLACES).forEach(x -> all.add(new TimeAndPlace(first.time(), x, first.y())));
      spread(e, 1, PLACES).forEach(y -> all.add(new TimeAndPlace(first.time(), first.x(), y)));
      for (int n = 1; n < PLACES; n++) {
        double time = inTime ? along(TIME, n * Math.sqrt(2)) : first.time();
        all.add(new TimeAndPlace(time, along(0, n * Math.sqrt(3)), along(1, n * Math.sqrt(5))));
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
    List<Integer> used = names.statesIn(e);
    Random random = new Random(1);
    List<double[]> all = new ArrayList<>();
    int count = used.size() > MOST_SINGLED_OUT ? SCATTERED_IF_MANY_STATES : SCATTERED;
    for (int n = 0; n < count; n++) {
      double[] state = filled();
      double size =
          total * Math.pow(10, -DECADES_OF_SIZE + 2 * DECADES_OF_SIZE * (n * Math.sqrt(2) % 1));
      for (int i : used) {
        state[i] =
            n % 2 == 0 ? size : size * Math.pow(10, -DECADES_OF_SPREAD * random.nextDouble());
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

  /** Multiples of an irrational number of turns spread evenly over an axis. */
  private double along(int axis, double turns) {
    return lower[axis] + (upper[axis] - lower[axis]) * (turns % 1);
  }

  private Set<Double> spread(Expr root, int index, int count) {
    Predicate<Expr> axis =
        index == TIME
            ? Expr.TIME::equals
            : e -> e instanceof Expr.Coordinate c && c.axis() == index;
    double from = lower[index];
    double to = upper[index];
    NavigableSet<Double> marks = new TreeSet<>(List.of(from, to));
    for (Expr e : names.nodes(root).toList()) {
      if (e instanceof Expr.Lookup lookup && axis.test(lookup.argument())) {
        lookup.knots().stream().limit(MOST_MARKS).forEach(marks::add);
      } else if (e instanceof Expr.Call c && marksAxis(c, axis)) {
        marks.add(constants.value(c.arg(axis.test(c.arg(0)) ? 1 : 0)));
      }
    }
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
    experiment.timeRange().ifPresent(time -> cover(TIME, time.from(), time.to()));
    List<Bounds> axes = experiment.space();
    for (int a = 0; a < Math.min(TIME, axes.size()); a++) {
      cover(a, axes.get(a).from(), axes.get(a).to());
    }
  }

  private void cover(int axis, Expr start, Expr end) {
    double from = constants.value(start);
    double to = constants.value(end);
    if (from < to && Double.isFinite(to - from)) {
      boolean first = lower[axis] == upper[axis];
      lower[axis] = first ? from : Math.min(lower[axis], from);
      upper[axis] = first ? to : Math.max(upper[axis], to);
    }
  }
}
