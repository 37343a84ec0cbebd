package org.epifront.calibration;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.Dataset;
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
    dataset().writeCsv(out, Progress.NONE);
  }

  /** All but the block. The columns are those of {@link #writeCsv}. */
  public Dataset dataset() {
    List<Effect> effects = rankings.stream().flatMap(r -> r.effects().stream()).toList();
    List<String> measures =
        rankings.stream().flatMap(r -> r.effects().stream().map(e -> r.measure())).toList();
    List<String> parameters = effects.stream().map(Effect::parameter).toList();
    Dataset.Builder dataset =
        Dataset.builder()
            .column(DataArray.ofText("measure", "effect", measures))
            .column(DataArray.ofText("parameter", "effect", parameters));
    List<String> indices =
        switch (sensitivity.method()) {
          case PRCC -> List.of("prcc");
          case SOBOL -> List.of("first_order", "total");
        };
    for (String index : indices) {
      List<Interval> limits =
          effects.stream().map(index.equals("total") ? Effect::total : Effect::index).toList();
      dataset
          .column(DataArray.of(index, "effect", limits, Interval::value))
          .column(DataArray.of(index + "_lower", "effect", limits, Interval::lower))
          .column(DataArray.of(index + "_upper", "effect", limits, Interval::upper));
    }
    dataset.fact("rankings", rankings).fact("runs", runs).fact("method", method);
    return dataset.diagnostics(diagnostics).build();
  }

  /** The reverse of {@link #dataset}. */
  public static SensitivityResult of(Dataset dataset, Sensitivity sensitivity) {
    return new SensitivityResult(
        sensitivity,
        dataset.listFact("rankings", Ranking.class),
        dataset.fact("runs", Integer.class),
        dataset.fact("method", String.class),
        dataset.diagnostics());
  }
}
