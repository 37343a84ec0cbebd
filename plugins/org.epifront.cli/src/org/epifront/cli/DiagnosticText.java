package org.epifront.cli;

import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** Lays a diagnostic out as compilers do: place, message, source line and carets. */
final class DiagnosticText {
  /** The characters of a long line that are shown on each side of the place. */
  private static final int CONTEXT = 70;

  private DiagnosticText() {}

  /** The name stands for the file as the user gave it. */
  static String of(Diagnostic diagnostic, String name, SourceText source) {
    String finding =
        diagnostic.severity().label()
            + ": "
            + diagnostic.message()
            + " ["
            + diagnostic.code()
            + "]";
    Span span = diagnostic.span();
    if (span.equals(Span.NONE)) {
      return (diagnostic.code().equals("file-error") ? "epifront" : name) + ": " + finding;
    }
    int line = source.line(span.offset());
    var text = new StringBuilder(name);
    text.append(':').append(line).append(':').append(source.column(span.offset()));
    text.append(": ").append(finding).append('\n');
    text.append(excerpt(source.lineText(line), span.offset() - source.lineStart(line), span, line));
    diagnostic.fixes().forEach(fix -> text.append("\n  fix: ").append(fix.label()));
    return text.toString();
  }

  private static String excerpt(String line, int offset, Span span, int number) {
    int from = Math.min(offset, line.length());
    int to = Math.min(line.length(), from + Math.min(span.length(), CONTEXT));
    int end = Math.min(line.length(), to + CONTEXT);
    String before =
        from > CONTEXT ? "…" + line.substring(from - CONTEXT, from) : line.substring(0, from);
    String shown = before + line.substring(from, end) + (end < line.length() ? "…" : "");
    String margin = "  " + number;
    return (margin + " | " + shown.replace("\t", "    ") + "\n")
        + (" ".repeat(margin.length()) + " | " + " ".repeat(width(before)))
        + "^".repeat(Math.max(1, width(line.substring(from, to))));
  }

  /** The columns that a terminal gives the text. */
  private static int width(String text) {
    return text.codePoints().map(DiagnosticText::width).sum();
  }

  private static int width(int character) {
    int type = Character.getType(character);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    return character == '\t' ? 4 : Character.isIdeographic(character) ? 2 : 1;
  }
}
