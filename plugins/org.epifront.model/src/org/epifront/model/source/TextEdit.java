package org.epifront.model.source;

import java.util.Comparator;
import java.util.List;

/** Replaces a stretch of text; an empty span inserts. */
public record TextEdit(Span span, String replacement) {
  /** Applies edits that do not overlap. Their spans refer to the original text. */
  public static String apply(String text, List<TextEdit> edits) {
    var result = new StringBuilder();
    int done = 0;
    Comparator<TextEdit> order = Comparator.comparingInt(e -> e.span.offset());
    for (TextEdit edit :
        edits.stream().sorted(order.thenComparingInt(e -> e.span.length())).toList()) {
      result.append(text, done, edit.span.offset()).append(edit.replacement);
      done = edit.span.end();
    }
    return result.append(text, done, text.length()).toString();
  }
}
