package org.epifront.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifront.calibration.FittedSeries.CurvePoint;
import org.epifront.calibration.internal.limits.ConfidenceRegion;
import org.epifront.calibration.internal.limits.Uncertainty;
import org.epifront.calibration.internal.search.Candidate;
import org.epifront.calibration.internal.search.FiniteDifferences;
import org.epifront.calibration.internal.search.SearchSpace;
import org.epifront.data.ObservedSeries;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Fit;
import org.epifront.numerics.linear.Vectors;
import org.epifront.simulation.ode.OdeSolver;

/** The fitted values beside the data, and the fitted curves with their bands. */
final class FittedCurves {
  /** A curve that dips below zero by this share of the data does so by the solver's error. */
  private static final double SOLVER_ERROR = 1e-8;

  /** Intervals of a curve, and of incidence: more than a figure can tell apart. */
  private static final int SMOOTH = 400;

  private static final int MOST_INTERVALS = 2000;

  private FittedCurves() {}

  static List<FittedSeries> of(
      List<ObservedSeries> data,
      OdeSolver solver,
      ConfidenceRegion region,
      Uncertainty uncertainty,
      Progress progress) {
    List<ObservedSeries> grids = data.stream().map(FittedCurves::grid).toList();
    var sampler = new ObservationModel(solver, grids, progress);
    SearchSpace space = region.problem().space();
    double[] x = region.best().x();
    double[] curve = sampler.predict(space.values(x));
    if (curve == null) {
      // The expression is undefined between the observations.
      grids = data;
      sampler = new ObservationModel(solver, grids, progress);
      curve = region.predicted();
    }
    double[][] slopes = new FiniteDifferences(space, sampler, scales(data, grids)).at(x, curve, -1);
    List<double[]> extremes = new ArrayList<>();
    for (Candidate extreme : uncertainty.extremes()) {
      extremes.add(Objects.requireNonNullElse(sampler.predict(space.values(extreme.x())), curve));
    }
    double[] standardised = region.problem().loss().standardised(region.predicted(), space.size());
    List<FittedSeries> result = new ArrayList<>();
    int point = 0;
    int knot = 0;
    for (int s = 0; s < data.size(); s++) {
      ObservedSeries one = data.get(s);
      List<FittedSeries.Point> points = new ArrayList<>();
      for (int i = 0; i < one.size(); i++, point++) {
        double fitted = region.predicted()[point];
        points.add(
            new FittedSeries.Point(
                one.row(i), one.time(i), one.value(i), fitted, standardised[point]));
      }
      ObservedSeries grid = grids.get(s);
      boolean positive =
          Arrays.stream(curve, knot, knot + grid.size()).min().orElse(0)
              > -SOLVER_ERROR * scale(one);
      List<CurvePoint> line = new ArrayList<>();
      for (int i = 0; i < grid.size(); i++) {
        int k = knot++;
        double width =
            uncertainty.isPossible()
                ? region.ellipsoid().halfWidth(space.map(j -> slopes[j][k]))
                : Double.NaN;
        // A band about a positive curve keeps its width, but is shifted to be even in the
        // logarithm.
        double centre = positive ? Math.hypot(curve[k], width) : curve[k];
        double lower = Math.min(curve[k], centre - width);
        double upper = centre + width;
        for (double[] extreme : extremes) {
          lower = Math.min(lower, extreme[k]);
          upper = Math.max(upper, extreme[k]);
        }
        line.add(new CurvePoint(grid.time(i), curve[k], lower, upper));
      }
      Fit.Observation what = one.observation();
      result.add(
          new FittedSeries(what.label(), what.column().header(), what.incidence(), points, line));
    }
    return result;
  }

  /** For each value of the sampled series, the size of the data that it belongs to. */
  static double[] scales(List<ObservedSeries> data, List<ObservedSeries> sampled) {
    DoubleStream.Builder scales = DoubleStream.builder();
    for (int s = 0; s < data.size(); s++) {
      Collections.nCopies(sampled.get(s).size(), scale(data.get(s))).forEach(scales::add);
    }
    return scales.build().toArray();
  }

  private static double scale(ObservedSeries series) {
    double largest = Vectors.largest(ObservationModel.flatten(List.of(series), s -> s::value));
    return largest > 0 ? largest : 1;
  }

  /** Even times from the start; for incidence, the intervals of the data. */
  private static ObservedSeries grid(ObservedSeries data) {
    Fit.Observation observation = data.observation();
    if (observation.incidence()) {
      return data.thinned(MOST_INTERVALS);
    }
    double last = data.time(data.size() - 1);
    int intervals = last > 0 ? SMOOTH : 0;
    double[] times =
        IntStream.rangeClosed(0, intervals)
            .mapToDouble(i -> last * ((double) i / SMOOTH))
            .toArray();
    return new ObservedSeries(
        observation, new int[times.length], times, times, new double[times.length]);
  }
}
