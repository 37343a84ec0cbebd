package org.epifront.dsl.internal.syntax;

import java.util.List;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Edits that add lines to a text, with its own line ends. */
public final class LineEdits {
  private LineEdits() {}

  /** The first line end of the text, or a line feed. */
  public static String separator(String text) {
    int feed = text.indexOf('\n');
    int carriage = text.indexOf('\r');
    if (carriage < 0 || (feed >= 0 && feed < carriage)) {
      return "\n";
    }
    return feed == carriage + 1 ? "\r\n" : "\r";
  }

  /** The edited text, of the same file. */
  public static SourceText apply(SourceText source, List<TextEdit> edits) {
    return new SourceText(source.file().orElse(null), TextEdit.apply(source.text(), edits));
  }

  public static TextEdit before(SyntaxTree tree, Span statement, String line) {
    return new TextEdit(new Span(statement.offset(), 0), line + separator(tree.source().text()));
  }

  /** The new line follows any comment that ends the statement's line. */
  public static TextEdit after(SyntaxTree tree, Span statement, String line) {
    SourceText source = tree.source();
    int number = source.line(statement.end());
    int lineEnd = source.lineStart(number) + source.lineText(number).length();
    String rest = source.text().substring(statement.end(), lineEnd).strip();
    int offset = rest.isEmpty() || rest.startsWith("//") ? lineEnd : statement.end();
    return new TextEdit(new Span(offset, 0), separator(source.text()) + line);
  }
}
