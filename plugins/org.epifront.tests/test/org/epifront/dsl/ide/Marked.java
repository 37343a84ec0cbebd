package org.epifront.dsl.ide;

import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** A text in which {@code ¦} marks the caret. */
record Marked(String text, int caret) {
  static Marked of(String marked) {
    return new Marked(marked.replace("¦", ""), marked.indexOf('¦'));
  }

  EditorServices services() {
    return EditorServices.of(new SourceText(null, text));
  }

  String at(Span span) {
    return text.substring(span.offset(), span.end());
  }
}
