package org.epifront.calibration;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.io.CsvWriter;
import org.epifront.model.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * How strongly each varied parameter drives each measure.
 *
 * @param runs the number of points at which the model was evaluated
 * @param method sentences on the indices and their error bars, for the user
 * @param diagnostics failed points, and reasons to distrust an index
 */
public record SensitivityResult(
    Sensitivity sensitivity,
    List<Ranking> rankings,
    int runs,
    String method,
    List<Diagnostic> diagnostics) {
  public SensitivityResult {
    rankings = List.copyOf(rankings);
    diagnostics = List.copyOf(diagnostics);
  }

  /**
   * The effects on one measure, strongest first. There are none if the measure is constant or too
   * often missing; a diagnostic then says so.
   *
   * @param samples the number of samples that gave a value
   * @param spread the median of the measure, and its 2.5% and 97.5% quantiles
   */
  public record Ranking(String measure, List<Effect> effects, int samples, Interval spread) {
    public Ranking {
      effects = List.copyOf(effects);
    }

    public Optional<Effect> effect(String parameter) {
      return effects.stream().filter(e -> e.parameter().equals(parameter)).findFirst();
    }
  }

  /**
   * The influence of one parameter, with 95% error bars.
   *
   * @param index the PRCC, or the first-order Sobol index
   * @param total the total Sobol index; null for PRCC
   */
  public record Effect(String parameter, Interval index, @Nullable Interval total) {}

  /** One row for each measure and parameter. */
  public void writeCsv(Writer out) throws IOException {
    var csv = new CsvWriter(out);
    List<String> header = new ArrayList<>(List.of("measure", "parameter"));
    boolean sobol = sensitivity.method() == Sensitivity.Method.SOBOL;
    for (String index : sobol ? List.of("first_order", "total") : List.of("prcc")) {
      header.addAll(List.of(index, index + "_lower", index + "_upper"));
    }
    csv.header(header);
    for (Ranking ranking : rankings) {
      for (Effect effect : ranking.effects()) {
        csv.text(ranking.measure()).text(effect.parameter());
        write(csv, effect.index());
        if (effect.total() != null) {
          write(csv, effect.total());
        }
        csv.endRow();
      }
    }
  }

  private static void write(CsvWriter csv, Interval index) throws IOException {
    csv.numbers(index.value(), index.lower(), index.upper());
  }
}
