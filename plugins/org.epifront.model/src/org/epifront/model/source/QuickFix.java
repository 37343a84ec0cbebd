package org.epifront.model.source;

import java.util.List;

/** A remedy for a diagnostic, as edits of the model's text. */
public record QuickFix(String label, List<TextEdit> edits) {
  public QuickFix {
    edits = List.copyOf(edits);
  }

  public static QuickFix replace(String label, Span span, String replacement) {
    return new QuickFix(label, List.of(new TextEdit(span, replacement)));
  }
}
