package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.show.Json;

/** The forms in which one result reaches the user. */
public interface Presentation {
  Object result();

  /** The facts and warnings that are added directly make up the summary of the main job. */
  void describe(SectionBuilder section);

  void describe(Json json);

  /** The findings of the run that have a code and a place. The section repeats them. */
  default List<Diagnostic> diagnostics() {
    return List.of();
  }

  Gallery gallery();

  void writeCsv(Writer out, Progress progress) throws IOException;
}
