package org.epifront.workflow.internal.show;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.epifront.model.Progress;
import org.epifront.report.document.PlainText;
import org.epifront.report.document.Section;
import org.epifront.report.figure.Figure;

/** Figures of results. */
public final class Pictures {
  private Pictures() {}

  public static List<Figure> of(Object... results) {
    return List.of();
  }

  public static List<Figure> eigenvalues(Object... results) {
    return List.of();
  }

  public static List<Figure> speed(Object... results) {
    return List.of();
  }

  public static List<Figure> elasticities(Object... results) {
    return List.of();
  }

  public static List<Figure> dispersion(Object... results) {
    return List.of();
  }

  public static void html(Section document, Writer out, Progress progress) throws IOException {
    out.write(PlainText.of(document));
  }
}
