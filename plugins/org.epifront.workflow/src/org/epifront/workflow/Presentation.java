package org.epifront.workflow;

import java.util.List;
import java.util.Map;
import org.epifront.model.result.Dataset;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.figure.FigureSet;
import org.epifront.workflow.internal.show.Shown;
import org.jspecify.annotations.Nullable;

/**
 * How a kind of experiment shows one of its datasets. It must give the same for a dataset that was
 * read from a file. {@code () -> dataset} shows the facts and notes as they are, and no figure;
 * {@link org.epifront.report.DatasetViews} makes charts and tables. A kind that tells {@link
 * RunOptions#frames} of a wave's frames is also asked for the {@link #figures} of a dataset that
 * holds only the frames so far.
 */
@FunctionalInterface
public interface Presentation {
  Dataset dataset();

  /** The facts and warnings that are added directly make up the summary of the main job. */
  default void describe(SectionBuilder section) {
    dataset()
        .facts()
        .forEach(
            (key, value) -> {
              if (value instanceof Double number) {
                section.fact(key, Shown.number(number));
              } else if (!(value == null || value instanceof List || value instanceof Map)) {
                section.fact(key, value.toString());
              }
            });
    section.warnings(dataset().notes()).notes(dataset().diagnostics());
  }

  /** What the JSON holds besides the name, kind and diagnostics; values are as those of facts. */
  default Map<String, @Nullable Object> json() {
    return dataset().facts();
  }

  default FigureSet figures() {
    return (chosen, all) -> List.of();
  }

  /**
   * Parameters and initial values that the run found. The IDE offers to save them as a scenario.
   */
  default Map<String, Double> estimates() {
    return Map.of();
  }
}
