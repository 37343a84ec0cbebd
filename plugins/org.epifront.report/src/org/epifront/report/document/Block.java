package org.epifront.report.document;

import java.util.List;
import java.util.function.Consumer;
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
  /** Hands this block to the action for its kind, so that no renderer can leave a kind out. */
  default void match(
      Consumer<Section> onSection,
      Consumer<Paragraph> onParagraph,
      Consumer<Note> onNote,
      Consumer<Facts> onFacts,
      Consumer<Formula> onFormula,
      Consumer<Table> onTable,
      Consumer<Code> onCode,
      Consumer<Picture> onPicture) {
    if (this instanceof Section section) {
      onSection.accept(section);
    } else if (this instanceof Paragraph paragraph) {
      onParagraph.accept(paragraph);
    } else if (this instanceof Note note) {
      onNote.accept(note);
    } else if (this instanceof Facts facts) {
      onFacts.accept(facts);
    } else if (this instanceof Formula formula) {
      onFormula.accept(formula);
    } else if (this instanceof Table table) {
      onTable.accept(table);
    } else if (this instanceof Code code) {
      onCode.accept(code);
    } else if (this instanceof Picture picture) {
      onPicture.accept(picture);
    } else {
      throw new IllegalStateException("No action for " + getClass());
    }
  }

  /** Running text. */
  record Paragraph(String text) implements Block {}

  /** A remark that must stand out: why a result is undefined or uncertain. */
  record Note(Diagnostic.Severity severity, String text) implements Block {
    /** The word that introduces it. */
    public String label() {
      return severity == Diagnostic.Severity.INFO ? "note" : severity.label();
    }
  }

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
