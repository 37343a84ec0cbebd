package org.epifront.calibration.internal.search;

import java.util.List;
import java.util.stream.Stream;
import org.epifront.calibration.internal.search.LevenbergMarquardt.Stopping;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;

/** Local searches from several starts: a short one from each, then a long one for the best. */
record Multistart(FitProblem problem, Parallel parallel, ConvergenceTrace trace) {

  /** A short descent shows which basin a start lies in, and only the best few are worth more. */
  private static final Stopping SHORT = new Stopping(25, 1e-3);

  private static final int FINALISTS = 4;

  /** The ends of the searches that could run, the best first. */
  List<Candidate> from(List<Candidate> starts, Progress progress) {
    List<Candidate> ends = descend(starts, SHORT, progress.part(0, 0.7));
    int finalists = Math.min(FINALISTS, ends.size());
    List<Candidate> best =
        descend(ends.subList(0, finalists), LevenbergMarquardt.FULL, progress.part(0.7, 1));
    return Stream.concat(best.stream(), ends.stream().skip(finalists)).toList();
  }

  private List<Candidate> descend(List<Candidate> starts, Stopping stopping, Progress progress) {
    List<LevenbergMarquardt.Result> results =
        parallel.map(
            starts.size(),
            i -> LevenbergMarquardt.free(problem).run(starts.get(i).x(), stopping),
            progress);
    results.forEach(result -> trace.add(result.evaluations(), result.point().loss()));
    return results.stream()
        .map(LevenbergMarquardt.Result::point)
        .filter(p -> !p.failed())
        .sorted(Candidate.BY_LOSS)
        .toList();
  }

  /** How many of the sorted ends are as good as the first, as far as the data can tell. */
  int agreeing(List<Candidate> ends) {
    double least = ends.isEmpty() ? 0 : ends.get(0).loss();
    return (int)
        ends.stream()
            .filter(p -> p.loss() - least <= FitProblem.INSIGNIFICANT * problem.allowance(least))
            .count();
  }
}
