package org.epifront.dsl.ide.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Adds or removes {@code //} at the start of lines. */
public final class CommentToggle {
  private CommentToggle() {}

  /** Blank lines are left alone, and so is a last line of which nothing is selected. */
  public static List<TextEdit> edits(SourceText source, Span selection) {
    int first = source.line(selection.offset());
    int last = source.line(Math.max(selection.offset(), selection.end() - 1));
    List<Integer> lines =
        IntStream.rangeClosed(first, last)
            .filter(line -> !source.lineText(line).isBlank())
            .boxed()
            .toList();
    boolean remove =
        lines.stream().allMatch(line -> source.lineText(line).stripLeading().startsWith("//"));
    int column = lines.stream().mapToInt(line -> indent(source.lineText(line))).min().orElse(0);
    List<TextEdit> edits = new ArrayList<>();
    for (int line : lines) {
      int mark = source.lineStart(line) + indent(source.lineText(line));
      edits.add(
          remove
              ? new TextEdit(new Span(mark, source.text().startsWith("// ", mark) ? 3 : 2), "")
              : new TextEdit(new Span(source.lineStart(line) + column, 0), "// "));
    }
    return edits;
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }
}
