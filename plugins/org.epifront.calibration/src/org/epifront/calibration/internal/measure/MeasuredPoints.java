package org.epifront.calibration.internal.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.epifront.calibration.SweepResult;
import org.epifront.calibration.internal.NamedValues;
import org.epifront.calibration.internal.measure.Measurement.Status;
import org.epifront.model.Model;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Measure;
import org.epifront.model.source.Diagnostic;

/** The readings at many points, with their remarks summed up in a few diagnostics. */
public final class MeasuredPoints {
  /** Remarks that differ only in their numbers are of one kind. */
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*(e-?\\d+)?");

  /** More kinds of remark would bury the result, and more sentences would fill the memory. */
  private static final int MOST_KINDS = 6;

  private static final int MOST_WORDINGS = 10_000;

  private final List<String> names;
  private final List<Measure> measures;
  private final IntFunction<double[]> points;
  private final double[][] values;
  private final Status[][] statuses;
  private final String[][] remarks;
  private final Map<String, String> kinds = new ConcurrentHashMap<>();

  private MeasuredPoints(
      List<String> names, List<Measure> measures, int count, IntFunction<double[]> points) {
    this.names = names;
    this.measures = measures;
    this.points = points;
    values = new double[measures.size()][count];
    statuses = new Status[measures.size()][count];
    remarks = new String[measures.size()][count];
  }

  /**
   * @param model in which the varied names are plain numbers
   */
  public static MeasuredPoints run(
      Model model,
      List<String> names,
      List<Measure> measures,
      int count,
      IntFunction<double[]> points,
      Parallel parallel,
      Progress progress) {
    var measured = new MeasuredPoints(names, measures, count, points);
    var measurer = new Measurer(model, names, measures, progress);
    parallel.forEach(
        count, point -> measured.keep(point, measurer.at(points.apply(point))), progress);
    return measured;
  }

  private void keep(int point, List<Measurement> readings) {
    for (int m = 0; m < readings.size(); m++) {
      Measurement reading = readings.get(m);
      values[m][point] = reading.value();
      statuses[m][point] = reading.status();

      remarks[m][point] =
          point < MOST_WORDINGS || reading.remark().isEmpty()
              ? reading.remark()
              : kinds.computeIfAbsent(kind(reading.remark()), Function.identity());
    }
  }

  private static String kind(String remark) {
    return NUMBER
        .matcher(remark)
        .replaceAll(number -> isInName(remark, number.start()) ? "$0" : "…");
  }

  private static boolean isInName(String text, int start) {
    return start > 0 && Character.isUnicodeIdentifierPart(text.charAt(start - 1));
  }

  /** By measure and point; NaN where there is none. */
  public double[][] values() {
    return values;
  }

  public List<SweepResult.Failure> failures() {
    List<SweepResult.Failure> failures = new ArrayList<>();
    for (int point = 0; point < values[0].length; point++) {
      for (int m = 0; m < values.length; m++) {
        if (Double.isNaN(values[m][point])) {
          failures.add(
              new SweepResult.Failure(
                  point, m, statuses[m][point] == Status.UNDEFINED, remarks[m][point]));
        }
      }
    }
    return failures;
  }

  /** For each measure and kind of remark: how many points have it, and the first of them. */
  public List<Diagnostic> diagnostics() {
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (int m = 0; m < values.length; m++) {
      Map<List<Object>, int[]> firstAndCount = new LinkedHashMap<>();
      for (int point = 0; point < values[m].length; point++) {
        Status status = statuses[m][point];
        if (status != Status.PLAIN) {
          List<Object> key =
              List.of(status, point < MOST_WORDINGS ? kind(remarks[m][point]) : remarks[m][point]);
          boolean room = firstAndCount.size() < MOST_KINDS || firstAndCount.containsKey(key);
          int[] fresh = {point, 0};
          firstAndCount.computeIfAbsent(room ? key : List.of(status), k -> fresh)[1]++;
        }
      }
      for (int[] group : firstAndCount.values()) {
        diagnostics.add(summary(m, group[0], group[1]));
      }
    }
    return diagnostics;
  }

  private Diagnostic summary(int m, int first, int count) {
    Measure measure = measures.get(m);
    String where =
        " at %s of %s points, %s %s. %s"
            .formatted(
                count,
                values[m].length,
                count == 1 ? "at" : "first at",
                NamedValues.show(names, points.apply(first)),
                remarks[m][first]);
    return switch (statuses[m][first]) {
      case FAILED ->
          Diagnostic.warning("failed-points", measure.label() + " failed" + where, measure.span());
      case UNDEFINED ->
          Diagnostic.info(
              "undefined-points", measure.label() + " has no value" + where, measure.span());
      case DOUBTFUL ->
          Diagnostic.warning(
              "doubtful-points", measure.label() + " is doubtful" + where, measure.span());
      case QUALIFIED, PLAIN ->
          Diagnostic.info(
              "doubtful-points",
              measure.label() + " rests on an assumption" + where,
              measure.span());
    };
  }
}
