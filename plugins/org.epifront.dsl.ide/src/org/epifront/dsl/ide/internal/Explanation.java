package org.epifront.dsl.ide.internal;

import java.util.List;
import org.epifront.dsl.internal.syntax.MessageParts;
import org.epifront.model.source.Span;

/** Paragraphs of Markdown on a stretch of a model's text. */
record Explanation(Span span, List<String> paragraphs) {
  private static final int LONGEST_FORMULA = 300;

  static String code(String text) {
    return "`" + MessageParts.shorten(text, LONGEST_FORMULA).replace('`', '\'') + "`";
  }

  /** The user's text stays text. */
  static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>&~]", "\\\\$0");
  }
}
