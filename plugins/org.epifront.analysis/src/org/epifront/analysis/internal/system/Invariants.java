package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Matrices;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Invariant}s of a model. A guess is accepted if the rate of its sum is zero, to
 * rounding, at random states on it and at several times and places. The guesses for one division
 * into populations are tested together, since each may hold only while the others do.
 */
public final class Invariants {
  /** The sizes of random states, beside the initial ones. */
  private static final double[] SIZES = {1, 0.03, 30};

  /** Parts differ by up to this factor, so that none is lost in the rounding of another. */
  private static final double SPREAD = 4;

  /** At a corner, one part is so many times the others. */
  private static final double CORNER = 1e4;

  /** Each corner costs a Jacobian, and each guess at a total an evaluation. */
  private static final int MOST_CORNERS = 24;

  private static final int MOST_TOTALS = 2;

  /** For each size, the most that time and position may be; the last is past most schedules. */
  private static final double[] MOMENTS = {0, 30, 1000};

  /** A larger model is searched only if it is in proportions, so that its runs start at once. */
  private static final int MOST_IN_NUMBERS = 200;

  /**
   * Each weight costs some fifty evaluations; this bounds weights times the length of the rates.
   */
  private static final int MOST_FITTING = 20_000;

  /** The most states in a sum with weights. */
  private static final int MOST_WEIGHTED = 16;

  private final OdeProblem problem;
  private final double[] start;
  private final double[] scale;
  private final List<Invariant> all = new ArrayList<>();
  private final Lazy<Boolean> fragile = new Lazy<>(this::canBeLeft);

  /**
   * @param known those that need no test
   * @param origin those at the model's own values, if these are others: only their kinds are sought
   */
  Invariants(
      OdeProblem problem, double[] start, List<Invariant> known, @Nullable Invariants origin) {
    this.problem = problem;
    this.start = start;
    double largest = Vectors.largest(start) > 0 ? Vectors.largest(start) : 1;
    scale = Arrays.stream(start).map(value -> value > 0 ? value : largest).toArray();
    all.addAll(known);
    boolean worthIt = start.length <= MOST_IN_NUMBERS || largest <= 1;
    if ((origin == null || !origin.all.isEmpty()) && worthIt && Vectors.isFinite(start)) {
      boolean weighted = origin == null || origin.all.stream().anyMatch(Invariant::isWeighted);
      Undefined.orValue(() -> search(weighted));
    }
  }

  public static Invariants of(Model model) {
    return OdeProblem.of(model, Progress.NONE, structure -> new int[0]).allInvariants();
  }

  /** Whatever the initial state is. Conserved totals are not among them. */
  public List<Invariant> all() {
    return List.copyOf(all);
  }

  /**
   * All of them, if a solution beside them may move away or rest there. None if they draw every
   * solution in, as μ - μ*(s + i + r) does: that needs no care.
   */
  public List<Invariant> fragile() {
    return !all.isEmpty() && (problem.growth().isPresent() || fragile.get()) ? all() : List.of();
  }

  /** The fragile ones that hold from this start on, in the order in which to restore them. */
  public List<Invariant> startingAt(double[] state) {
    List<Invariant> near = fragile().stream().filter(each -> each.isNear(state)).toList();
    return near.size() == fragile().size() ? near : holding(List.of(), near);
  }

  private boolean search(boolean weighted) {
    int[] states = problem.counters().active();
    StateFunctions.Values anywhere = problem.rates(randomState(new SplittableRandom(0), 1));
    double[] rates = anywhere.values();
    double[] sizes = anywhere.sizes();
    Predicate<Invariant> changes = guess -> !guess.isSteady(rates, sizes);
    List<List<int[]>> groupings =
        problem.structure().part(Groupings.class, Groupings::new).of(states, start);
    for (List<int[]> groups : groupings) {
      List<List<Invariant>> guesses = groups.stream().map(g -> guesses(g, groups)).toList();
      for (int k = 0; k < guesses.stream().mapToInt(List::size).max().orElse(0); k++) {
        int round = k;
        List<Invariant> open =
            guesses.stream()
                .filter(each -> !each.isEmpty())
                .map(each -> each.get(Math.min(round, each.size() - 1)))
                .filter(guess -> isFree(guess.parts()))
                .toList();
        if (open.stream().anyMatch(changes)) {
          all.addAll(holding(all, open).stream().filter(changes).toList());
        }
      }
    }
    if (weighted) {
      searchWeighted(groupings, changes);
    }
    return true;
  }

  private boolean isFree(int[] states) {
    BitSet taken = new BitSet();
    all.forEach(known -> Arrays.stream(known.parts()).forEach(taken::set));
    return Arrays.stream(states).noneMatch(taken::get);
  }

  /** For the groups that have no plain sum. */
  private void searchWeighted(List<List<int[]>> groupings, Predicate<Invariant> changes) {
    Set<String> tried = new HashSet<>();
    int left = MOST_FITTING / Math.max(1, problem.structure().functions().length());
    for (int[] group : groupings.stream().flatMap(List::stream).toList()) {
      if (group.length < 2
          || group.length > Math.min(left, MOST_WEIGHTED)
          || !isFree(group)
          || !tried.add(Arrays.toString(group))) {
        continue;
      }
      left -= group.length;
      int largest = group[Vectors.highest(group.length, k -> start[group[k]])];
      int[] rest = Arrays.stream(group).filter(i -> i != largest).toArray();
      // A group gets one sum. That of a total comes first, since the equations lean on it.
      Stream.of(new Invariant(rest, largest, 0), new Invariant(group, -1, 1))
          .filter(form -> form.parts().length > 1 && isFree(group) && form.sum(start) > 0)
          .flatMap(
              form -> InvariantWeights.fit(problem::rates, form, start, this::onKnown).stream())
          .filter(guess -> guess.isWeighted() && guess.isNear(start) && changes.test(guess))
          .forEach(guess -> all.addAll(holding(all, List.of(guess))));
    }
  }

  private double[] onKnown(SplittableRandom random) {
    double[] state = randomState(random, 1);
    all.forEach(each -> each.restore(state));
    return state;
  }

  /** What a group may add up to: a state, 1, or what it starts with, with the seed or without. */
  private List<Invariant> guesses(int[] group, List<int[]> groups) {
    if (group.length < 2) {
      return List.of();
    }
    List<Invariant> guesses = new ArrayList<>();
    int[] alone = groups.stream().filter(g -> g.length == 1).mapToInt(g -> g[0]).toArray();
    int largest = group[Vectors.highest(group.length, k -> start[group[k]])];
    int last = group[group.length - 1];
    IntStream.concat(Arrays.stream(alone), IntStream.of(last, largest).distinct())
        .mapToObj(n -> new Invariant(Arrays.stream(group).filter(i -> i != n).toArray(), n, 0))
        .filter(guess -> guess.parts().length > 1 && start[guess.total()] > 0)
        .filter(guess -> guess.isNear(start))
        .limit(MOST_TOTALS)
        .forEach(guesses::add);
    var one = new Invariant(group, -1, 1);
    if (start[largest] <= 1 || one.isNear(start)) {
      guesses.add(one);
    }
    double uninfected =
        Arrays.stream(group)
            .filter(i -> !problem.model().states().get(i).infected())
            .mapToDouble(i -> start[i])
            .sum();
    Arrays.stream(new double[] {one.sum(start), uninfected})
        .distinct()
        .filter(value -> value > 0 && Math.abs(value - 1) > Tolerances.ROUNDING)
        .mapToObj(value -> new Invariant(group, -1, value))
        .filter(guess -> guess.isNear(start))
        .forEach(guesses::add);
    return guesses;
  }

  /** The most of the guesses that hold together, where those that are given hold too. */
  private List<Invariant> holding(List<Invariant> given, List<Invariant> guesses) {
    List<Invariant> left = new ArrayList<>(guesses);
    var random = new SplittableRandom(1);
    for (int passed = 0; passed < SIZES.length && !left.isEmpty(); ) {
      double[] state = randomState(random, SIZES[passed]);
      given.forEach(each -> each.restore(state));
      left.forEach(each -> each.restore(state));
      double far = MOMENTS[passed] * random.nextDouble();
      StateFunctions.Values at =
          problem.isHeld()
              ? problem.rates(state)
              : problem.structure().functions().at(state, problem.givenAt(far, far, far));
      double[] rates = at.values();
      double[] sizes = at.sizes();
      passed = left.removeIf(guess -> !guess.isSteady(rates, sizes)) ? 0 : passed + 1;
    }
    return left;
  }

  private double[] randomState(SplittableRandom random, double size) {
    double[] state = scale.clone();
    for (Invariant each : all) {
      Arrays.stream(each.parts()).forEach(i -> state[i] = each.whole(scale));
    }
    // A seed is raised towards the others, so that its terms show.
    double largest = Vectors.largest(scale);
    for (int i = 0; i < state.length; i++) {
      double typical = problem.model().states().get(i).infected() ? largest : state[i];
      state[i] = size * typical * random.nextDouble(1 / SPREAD, 1);
    }
    return state;
  }

  /**
   * Whether they fail to attract somewhere. Proportions are fragile as soon as the attraction
   * varies, since it then ends somewhere off them, at equilibria that mean nothing.
   */
  private boolean canBeLeft() {
    var random = new SplittableRandom(1);
    int[] corners = all.stream().flatMapToInt(Invariant::states).limit(MOST_CORNERS).toArray();
    boolean proportions = all.stream().anyMatch(each -> each.value() == 1 && !canDieOut(each));
    double first = Double.NaN;
    for (int k = 0; k < Math.max(corners.length, SIZES.length); k++) {
      double[] state = randomState(random, SIZES[k % SIZES.length]);
      state[corners[k % corners.length]] *= CORNER;
      all.forEach(each -> each.restore(state));
      double[][] across = across(problem.rates(state).jacobian());
      double trace = IntStream.range(0, across.length).mapToDouble(i -> across[i][i]).sum();
      first = k == 0 ? trace : first;
      boolean varies = Math.abs(trace - first) > Tolerances.SAME_VALUE * Math.abs(first);
      if (Double.isFinite(trace) && ((proportions && varies) || !(Spectrum.abscissa(across) < 0))) {
        return true;
      }
    }
    return false;
  }

  /** A population that is scaled to its capacity stays extinct; proportions are born again. */
  private boolean canDieOut(Invariant sum) {
    double[] state = scale.clone();
    Arrays.stream(sum.parts()).forEach(i -> state[i] = 0);
    return sum.sum(problem.rates(state).values()) == 0;
  }

  /** How fast each miss changes with each miss; a little more, so that rounding never attracts. */
  private double[][] across(SparseMatrix jacobian) {
    List<double[]> weights = all.stream().map(each -> each.weights(start.length)).toList();
    int[] column = new int[start.length];

    Arrays.fill(column, -1);
    for (int k = 0; k < all.size(); k++) {

      column[all.get(k).parts()[0]] = k;
    }
    double[][] across = new double[all.size()][all.size()];
    double[] noise = new double[all.size()];
    jacobian.forEach(
        (i, j, slope) -> {
          for (int k = 0; column[j] >= 0 && k < all.size(); k++) {
            double weight = weights.get(k)[i] / weights.get(column[j])[j];
            across[k][column[j]] += weight * slope;
            noise[k] += Math.abs(weight * slope);
          }
        });
    return Matrices.plusDiagonal(across, Tolerances.ROUNDING, noise);
  }
}
