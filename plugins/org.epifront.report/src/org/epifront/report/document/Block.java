package org.epifront.report.document;

import java.util.List;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.figure.Figure;

/** One piece of a document. All strings are plain text unless they are named LaTeX. */
public sealed interface Block
    permits Section,
        Block.Paragraph,
        Block.Note,
        Block.Facts,
        Block.Formula,
        Block.Table,
        Block.Code,
        Block.Picture {
  /** Running text. */
  record Paragraph(String text) implements Block {}

  /** A remark that must stand out: why a result is undefined or uncertain. */
  record Note(Diagnostic.Severity severity, String text) implements Block {}

  /** One result, shown as {@code label = value}. */
  record Fact(String label, String value) {}

  /** Headline results. */
  record Facts(List<Fact> facts) implements Block {
    public Facts {
      facts = List.copyOf(facts);
    }
  }

  /** Displayed mathematics, as text for the terminal and as LaTeX for typesetting. */
  record Formula(String text, String latex) implements Block {
    /**
     * Whether the text is more than the LaTeX, and so can stand in for a formula that is too wide.
     */
    public boolean hasText() {
      return !text.equals(latex);
    }
  }

  /** Rows under a header. The caption may be empty. */
  record Table(String caption, List<String> header, List<List<String>> rows) implements Block {
    public Table {
      header = List.copyOf(header);
      rows = rows.stream().map(List::copyOf).toList();
    }
  }

  /** Text whose layout matters, such as a model's source. */
  record Code(String text) implements Block {}

  /** A figure. The terminal leaves it out. */
  record Picture(Figure figure) implements Block {}
}
