package org.epifront.calibration.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.epifront.calibration.FitResult;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Fit;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.linear.Vectors;

/**
 * A genetic algorithm on real genes, run several times for each mutation rate. In each generation
 * the worst share of the population, the crossover rate, gives way to blends of the survivors, who
 * are paired by rank. Then every gene, but those of the best individual, is drawn anew with the
 * probability of mutation. The best results are polished afterwards.
 */
public record GeneticSearch(FitProblem problem, FitProblem rough, Fit.Genetic settings) {

  /** Enough of the best results to see whether they agree. */
  private static final int POLISHED = 6;

  private record Individual(double[] genes, double loss) {}

  /** The best individual of a run, and its loss and the count of evaluations by generation. */
  private record Evolution(Candidate best, double[] losses, int[] evaluations) {}

  public SearchResult run(long seed, Parallel parallel, ConvergenceTrace trace, Progress progress) {
    int repeats = settings.repeats();
    List<Double> rates = settings.mutations();
    long[] seeds = new SplittableRandom(seed).longs((long) rates.size() * repeats).toArray();
    List<Evolution> runs =
        parallel.map(
            seeds.length,
            i -> evolve(rates.get(i / repeats), new SplittableRandom(seeds[i])),
            progress.part(0, 0.95));
    for (int g = 0; g <= settings.generations(); g++) {
      for (Evolution run : runs) {
        trace.add(run.evaluations()[g], run.losses()[g]);
      }
    }
    List<FitResult.GeneticRow> table = new ArrayList<>();
    for (int r = 0; r < rates.size(); r++) {
      List<Candidate> bests =
          runs.subList(r * repeats, (r + 1) * repeats).stream().map(Evolution::best).toList();
      double[] values = problem.space().values(Collections.min(bests, Candidate.BY_LOSS).x());
      List<Double> losses = bests.stream().map(Candidate::loss).toList();
      table.add(new FitResult.GeneticRow(rates.get(r), losses, Vectors.boxed(values)));
    }
    var multistart = new Multistart(problem, parallel, trace);
    List<Candidate> starts =
        runs.stream().map(Evolution::best).sorted(Candidate.BY_LOSS).limit(POLISHED).toList();
    List<Candidate> optima = multistart.from(starts, progress.part(0.95, 1));
    String method =
        "A genetic algorithm with %s individuals, %s generations and a crossover rate of %s ran %s times for each mutation rate. The table holds its results; the best were then polished by a local search (Levenberg-Marquardt). That took %s runs of the model."
            .formatted(
                settings.population(),
                settings.generations(),
                Numbers.exact(settings.crossover()),
                repeats,
                trace.evaluations());
    return new SearchResult(
        optima, multistart.agreeing(optima) > 1 || starts.size() == 1, table, method);
  }

  private Evolution evolve(double mutation, SplittableRandom random) {
    double[] losses = new double[settings.generations() + 1];
    int[] evaluations = new int[losses.length];
    List<Individual> population = new ArrayList<>();
    for (int i = 0; i < settings.population(); i++) {
      population.add(new Individual(random.doubles(problem.space().size()).toArray(), Double.NaN));
    }
    for (int g = 0; g < losses.length; g++) {
      if (g > 0) {
        breed(population, mutation, random);
      }
      evaluations[g] = (int) population.stream().filter(i -> Double.isNaN(i.loss())).count();
      population.replaceAll(i -> Double.isNaN(i.loss()) ? scored(i.genes()) : i);
      population.sort(Comparator.comparingDouble(Individual::loss));
      losses[g] = population.get(0).loss();
    }
    return new Evolution(
        problem.evaluate(problem.space().evenly(population.get(0).genes())), losses, evaluations);
  }

  private Individual scored(double[] genes) {
    return new Individual(genes, rough.evaluate(rough.space().evenly(genes)).loss());
  }

  private void breed(List<Individual> population, double mutation, SplittableRandom random) {
    int size = population.size();
    int survivors = Math.max(2, size - (int) Math.round(settings.crossover() * size));
    for (int i = survivors; i < size; i++) {
      double[] mother = population.get(byRank(survivors, random)).genes();
      double[] father = population.get(byRank(survivors, random)).genes();
      double[] child = new double[mother.length];
      Arrays.setAll(child, j -> mother[j] + random.nextDouble() * (father[j] - mother[j]));
      population.set(i, new Individual(child, Double.NaN));
    }
    for (int i = 1; i < size; i++) {
      double[] genes = population.get(i).genes().clone();
      for (int j = 0; j < genes.length; j++) {
        if (random.nextDouble() < mutation) {
          genes[j] = random.nextDouble();
          population.set(i, new Individual(genes, Double.NaN));
        }
      }
    }
  }

  /** The chance of a rank falls evenly from the first to the last. */
  private static int byRank(int count, SplittableRandom random) {
    return Math.min(random.nextInt(count), random.nextInt(count));
  }
}
