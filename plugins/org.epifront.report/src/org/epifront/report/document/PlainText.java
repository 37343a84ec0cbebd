package org.epifront.report.document;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays a document out for a terminal. Figures are left out. */
public final class PlainText {
  private static final int WIDTH = 100;
  private static final String INDENT = "  ";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private final StringBuilder out = new StringBuilder();

  private PlainText() {}

  public static String of(Section section) {
    var text = new PlainText();
    text.heading(section.title(), '=');
    for (Block block : section.blocks()) {
      if (block instanceof Section part) {
        text.out.append('\n');
        text.heading(part.title(), '-');
        part.blocks().forEach(inner -> text.block(inner, ""));
      } else {
        text.block(block, "");
      }
    }
    return printable(text.out.toString());
  }

  /** The text without the control characters that a terminal would act on. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("\uFFFD");
  }

  private void heading(String title, char rule) {
    line("", title);
    line("", String.valueOf(rule).repeat(Math.min(WIDTH, width(title))));
  }

  private void block(Block block, String indent) {
    block.match(
        section -> {
          out.append('\n');
          line(indent, section.title());
          section.blocks().forEach(inner -> block(inner, indent + INDENT));
        },
        paragraph -> wrap(indent, paragraph.text()),
        note -> wrap(indent, note.label() + ": " + note.text()),
        facts -> facts.facts().forEach(fact -> line(indent, fact.label() + " = " + fact.value())),
        formula -> formula.text().lines().forEach(text -> line(indent + INDENT, text)),
        table -> table(table, indent),
        code -> code.text().lines().forEach(text -> line(indent + INDENT, text)),
        picture -> {});
  }

  private void table(Block.Table table, String indent) {
    if (!table.caption().isEmpty()) {
      wrap(indent, table.caption());
    }
    List<List<String>> rows =
        Stream.concat(Stream.of(table.header()), table.rows().stream()).toList();
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], width(row.get(i)));
      }
    }
    for (List<String> row : rows) {
      var text = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        text.append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i)) + 2));
      }
      line(indent + INDENT, text.toString());
    }
  }

  private void wrap(String indent, String text) {
    var current = new StringBuilder();
    for (String word : text.split(" ")) {
      if (!current.isEmpty() && indent.length() + current.length() + word.length() > WIDTH) {
        line(indent, current.toString());
        current.setLength(0);
      }
      current.append(word).append(' ');
    }
    line(indent, current.toString());
  }

  private void line(String indent, String text) {
    out.append((indent + text).stripTrailing()).append('\n');
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
