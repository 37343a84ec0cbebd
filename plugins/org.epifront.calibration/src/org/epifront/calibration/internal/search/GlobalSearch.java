package org.epifront.calibration.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epifront.calibration.internal.Designs;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;

/**
 * The default search: a Latin hypercube over all scales, differential evolution (rand/1/bin) of its
 * best points, and local searches from the best of both. It starts again, twice as large, until the
 * least loss has been reached from several starts.
 *
 * @param rough the same problem, solved less accurately
 */
public record GlobalSearch(
    FitProblem problem,
    FitProblem rough,
    Parallel parallel,
    ConvergenceTrace trace,
    SplittableRandom random) {

  /** Each round costs twice the last. So many agreeing searches confirm a least loss. */
  private static final int MOST_ROUNDS = 3;

  private static final int CONFIRMING = 3;

  /** The usual rates of differential evolution for parameters that depend on each other. */
  private static final double CROSSOVER = 0.9;

  private static final double LEAST_WEIGHT = 0.4;
  private static final double MOST_WEIGHT = 0.9;

  /** The evolution need only find the basins, since descents finish the work. */
  private static final int GENERATIONS = 20;

  /** Starts this close on every side of the unit cube would descend to the same optimum. */
  private static final double NEAR = 0.03;

  /** A point of the unit cube with its place in the space. */
  private record Member(double[] unit, Candidate point) {}

  /**
   * @param guess the model's own values, which are one more start
   * @param effort 1, or less where a run of the model is costly
   */
  public SearchResult run(double[] guess, double effort, Progress progress) {
    var multistart = new Multistart(problem, parallel, trace);
    List<Candidate> optima = new ArrayList<>();
    int rounds = 0;
    boolean improved;
    do {
      Progress part = progress.part(1 - Math.pow(0.2, rounds), 1 - Math.pow(0.2, rounds + 1));
      List<Candidate> starts = new ArrayList<>(starts(effort * (1 << rounds), part.part(0, 0.5)));
      if (rounds == 0) {
        starts.add(rough.evaluate(problem.space().coordinates(guess)));
        trace.add(1, Double.POSITIVE_INFINITY);
      }
      double before = optima.isEmpty() ? Double.POSITIVE_INFINITY : optima.get(0).loss();
      optima.addAll(multistart.from(starts, part.part(0.5, 1)));
      optima.sort(Candidate.BY_LOSS);
      improved =
          !optima.isEmpty()
              && before - optima.get(0).loss() > problem.allowance(optima.get(0).loss());
    } while (++rounds < MOST_ROUNDS
        && isOpen(multistart.agreeing(optima), optima.size(), improved));
    int agreeing = multistart.agreeing(optima);
    String method =
        "A Latin hypercube within the bounds and differential evolution gave the starts of %s local searches (Levenberg-Marquardt), of which %s reached the least loss. That took %s runs of the model. No search proves that there is no better fit."
            .formatted(optima.size(), agreeing, trace.evaluations());
    return new SearchResult(optima, agreeing > 1, List.of(), method);
  }

  /** Starts that end in many places show a rugged loss, where a new best needs another round. */
  private static boolean isOpen(int agreeing, int searches, boolean improved) {
    return agreeing < CONFIRMING || (improved && 2 * agreeing <= searches);
  }

  private List<Candidate> starts(double effort, Progress progress) {
    int dimensions = problem.space().size();
    // The sample, the population and the starts grow with the dimensions, as the basins do.
    int samples = (int) Math.max(12 + 4 * dimensions, effort * (100 + 60 * dimensions));
    List<Member> sample =
        sorted(
            evaluate(Designs.latinHypercube(samples, dimensions, random), progress.part(0, 0.3)));
    int size = Math.min(samples, Math.max(16, Math.min(60, 8 * dimensions)));
    List<Member> population = new ArrayList<>(sample.subList(0, size));
    int generations = (int) (GENERATIONS * effort);
    for (int g = 0; g < generations; g++) {
      evolve(population, progress.silent());
      progress.report(0.3 + 0.7 * (g + 1) / generations);
    }
    int each = (int) Math.max(2, effort * Math.min(8, 3 + dimensions));
    List<Member> starts = new ArrayList<>();
    addApart(sorted(population), each, starts);
    addApart(sample, each, starts);
    return starts.stream().map(Member::point).toList();
  }

  private void evolve(List<Member> population, Progress progress) {
    double[][] trials = new double[population.size()][];
    Arrays.setAll(trials, i -> trial(population, population.get(i).unit()));
    List<Member> evaluated = evaluate(trials, progress);
    for (int i = 0; i < trials.length; i++) {
      if (evaluated.get(i).point().loss() <= population.get(i).point().loss()) {
        population.set(i, evaluated.get(i));
      }
    }
  }

  private double[] trial(List<Member> population, double[] parent) {
    int[] three = random.ints(0, population.size()).distinct().limit(3).toArray();
    double[] base = population.get(three[0]).unit();
    double[] plus = population.get(three[1]).unit();
    double[] minus = population.get(three[2]).unit();
    double weight = random.nextDouble(LEAST_WEIGHT, MOST_WEIGHT);
    int forced = random.nextInt(parent.length);
    double[] trial = parent.clone();
    for (int j = 0; j < trial.length; j++) {
      if (j == forced || random.nextDouble() < CROSSOVER) {
        double u = base[j] + weight * (plus[j] - minus[j]);
        trial[j] = u >= 0 && u <= 1 ? u : (parent[j] + (u < 0 ? 0 : 1)) / 2;
      }
    }
    return trial;
  }

  private List<Member> evaluate(double[][] units, Progress progress) {
    List<Member> members =
        parallel.map(
            units.length,
            i -> new Member(units[i], rough.evaluate(rough.space().atEveryScale(units[i]))),
            progress);
    members.forEach(member -> trace.add(1, member.point().loss()));
    return members;
  }

  private static List<Member> sorted(List<Member> members) {
    return members.stream().sorted(Comparator.comparing(Member::point, Candidate.BY_LOSS)).toList();
  }

  /** Adds the first few candidates that are not next to one that is already chosen. */
  private static void addApart(List<Member> candidates, int count, List<Member> chosen) {
    int goal = chosen.size() + count;
    for (Member candidate : candidates) {
      if (chosen.size() < goal
          && !candidate.point().failed()
          && chosen.stream().noneMatch(other -> near(candidate.unit(), other.unit()))) {
        chosen.add(candidate);
      }
    }
  }

  private static boolean near(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(j -> Math.abs(a[j] - b[j]) < NEAR);
  }
}
