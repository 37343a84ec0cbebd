package org.epifront.calibration.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;

/** Local searches from several starts: a short one from each, then a long one for the best. */
record Polish(Problem problem, Parallel parallel, Trace trace) {
  private static final int SHORT = 25;
  private static final int LONG = 200;
  private static final int FINALISTS = 4;

  /** The ends of the searches that could run, the best first. */
  List<Point> from(List<Point> starts, Progress progress) {
    List<Point> ends = descend(starts, SHORT, 1e-3, progress.part(0, 0.7));
    int finalists = Math.min(FINALISTS, ends.size());
    List<Point> all =
        new ArrayList<>(descend(ends.subList(0, finalists), LONG, 1e-8, progress.part(0.7, 1)));
    all.addAll(ends.subList(finalists, ends.size()));
    return all;
  }

  private List<Point> descend(
      List<Point> starts, int iterations, double tolerance, Progress progress) {
    List<Descent.Result> results =
        parallel.map(
            starts.size(),
            i -> Descent.free(problem).run(starts.get(i).x(), iterations, tolerance),
            progress);
    results.forEach(result -> trace.add(result.evaluations(), result.point().loss()));
    return results.stream()
        .map(Descent.Result::point)
        .filter(p -> !p.failed())
        .sorted(Point.BY_LOSS)
        .toList();
  }

  /** How many of the sorted ends are as good as the first, as far as the data can tell. */
  int agreeing(List<Point> ends) {
    double least = ends.isEmpty() ? 0 : ends.get(0).loss();
    return (int)
        ends.stream().filter(p -> p.loss() - least <= 0.1 * problem.allowance(least)).count();
  }
}
