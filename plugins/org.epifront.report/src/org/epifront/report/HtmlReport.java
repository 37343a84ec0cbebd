package org.epifront.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.report.figure.Viewpoint;
import org.epifront.report.internal.svg.Markup;
import org.epifront.report.internal.svg.SvgWriter;

/**
 * Writes a document as one HTML file. Figures and formulas are inline SVG, and there is no script
 * and no link to anything outside, so it works offline and prints as it looks.
 */
public final class HtmlReport {
  private static final float FORMULA_SIZE = 18;
  private static final double PAGE_WIDTH = 740;
  private static final int DEEPEST_HEADING = 6;

  /** A table of more rows is cut into as many parts as fit side by side in a line. */
  private static final int LONG_TABLE = 24;

  private static final int LINE_LENGTH = 96;

  private final Writer out;
  private final Progress progress;
  private final SvgWriter svg = new SvgWriter();
  private int figures;

  private HtmlReport(Writer out, Progress progress) {
    this.out = out;
    this.progress = progress;
  }

  /** The writer must encode as UTF-8. */
  public static void write(Section document, Writer out, Progress progress) throws IOException {
    new HtmlReport(out, progress).document(document);
  }

  private void document(Section document) throws IOException {
    out.write(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        """);
    element("title", document.title());
    out.write("<style>\n" + styles() + "</style>\n</head>\n<body>\n");
    element("h1", document.title());
    List<Block> blocks = document.blocks();
    out.write("<nav>\n");
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i) instanceof Section part) {
        out.write("<a href=\"#part" + i + "\">" + Markup.escape(part.title()) + "</a>\n");
      }
    }
    out.write("</nav>\n<main>\n");
    for (int i = 0; i < blocks.size(); i++) {
      out.write("<div id=\"part" + i + "\">\n");
      block(blocks.get(i), 2);
      out.write("</div>\n");
    }
    out.write("</main>\n</body>\n</html>\n");
  }

  private static String styles() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private void block(Block block, int level) throws IOException {
    progress.checkCancelled();
    if (block instanceof Section section) {
      out.write("<section>\n");
      element("h" + Math.min(level, DEEPEST_HEADING), section.title());
      for (Block inner : section.blocks()) {
        block(inner, level + 1);
      }
      out.write("</section>\n");
    } else if (block instanceof Block.Paragraph paragraph) {
      element("p", paragraph.text());
    } else if (block instanceof Block.Note note) {
      String kind = note.severity() == Diagnostic.Severity.INFO ? "note" : note.severity().label();
      out.write(
          "<p class=\"remark "
              + kind
              + "\"><b>"
              + kind
              + "</b> "
              + Markup.escape(note.text())
              + "</p>\n");
    } else if (block instanceof Block.Facts facts) {
      out.write("<dl>\n");
      for (Block.Fact fact : facts.facts()) {
        element("dt", fact.label());
        element("dd", fact.value());
      }
      out.write("</dl>\n");
    } else if (block instanceof Block.Formula formula) {
      formula(formula);
    } else if (block instanceof Block.Table table) {
      table(table);
    } else if (block instanceof Block.Code code) {
      // A parser drops the first line end of a pre element.
      element("pre", "\n" + code.text());
    } else if (block instanceof Block.Picture picture) {
      figure(picture.figure());
    } else {
      throw new IllegalStateException("No HTML for " + block.getClass());
    }
  }

  private void formula(Block.Formula formula) throws IOException {
    var typeset = new TypesetFormula(formula.latex(), FORMULA_SIZE);
    if (typeset.isLegibleAt(formula.hasText() ? PAGE_WIDTH : Double.POSITIVE_INFINITY)) {
      out.write(
          "<div class=\"formula\">"
              + svg.element(typeset, Viewpoint.DEFAULT, formula.text())
              + "</div>\n");
    } else {
      element("pre", formula.text());
    }
  }

  private void table(Block.Table table) throws IOException {
    if (!table.caption().isEmpty()) {
      out.write("<p class=\"caption\">" + Markup.escape(table.caption()) + "</p>\n");
    }
    List<List<String>> rows = table.rows();
    int parts = rows.size() > LONG_TABLE ? Math.max(1, Math.min(3, LINE_LENGTH / width(table))) : 1;
    out.write("<div class=\"table\">");
    for (int part = 0; part < parts; part++) {
      table(
          table.header(),
          rows.subList(
              (rows.size() * part + parts - 1) / parts,
              (rows.size() * (part + 1) + parts - 1) / parts));
    }
    out.write("</div>\n");
  }

  /** Roughly, in characters. */
  private static int width(Block.Table table) {
    int width = 1;
    for (int i = 0; i < table.header().size(); i++) {
      int column = i;
      int cells =
          table.rows().stream()
              .filter(row -> column < row.size())
              .mapToInt(row -> row.get(column).length())
              .max()
              .orElse(0);
      width += Math.max(cells, table.header().get(i).length()) + 3;
    }
    return width;
  }

  private void table(List<String> header, List<List<String>> rows) throws IOException {
    out.write("<table>\n<thead><tr>");
    for (String heading : header) {
      element("th", heading);
    }
    out.write("</tr></thead>\n");
    for (List<String> row : rows) {
      out.write("<tr>");
      for (String cell : row) {
        out.write("<td>" + Markup.escape(cell) + "</td>");
      }
      out.write("</tr>\n");
    }
    out.write("</table>");
  }

  private void figure(Figure figure) throws IOException {
    String picture;
    try {
      picture = svg.element(figure, Viewpoint.DEFAULT, figure.title());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | InternalError e) {
      // The rest of the report is worth having, after what may have been a long run.
      block(
          new Block.Note(
              Diagnostic.Severity.ERROR,
              "The figure \""
                  + figure.title()
                  + "\" could not be drawn ("
                  + e
                  + "). If this system has no fonts, install fontconfig and a font such as DejaVu."),
          0);
      return;
    }
    out.write("<figure>" + picture);
    out.write(
        "<figcaption><b>Figure " + ++figures + ". " + Markup.escape(figure.title()) + ".</b> ");
    out.write(Markup.escape(figure.caption()) + "</figcaption></figure>\n");
  }

  private void element(String tag, String text) throws IOException {
    out.write("<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n");
  }
}
