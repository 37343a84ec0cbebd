package org.epifront.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.logging.Level;
import org.epifront.model.Progress;
import org.epifront.model.internal.fault.Unforeseen;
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

  private final StringBuilder out = new StringBuilder();
  private final Progress progress;
  private final SvgWriter svg = new SvgWriter();
  private int figures;

  private HtmlReport(Progress progress) {
    this.progress = progress;
  }

  /** The writer must encode as UTF-8. */
  public static void write(Section document, Writer out, Progress progress) throws IOException {
    var report = new HtmlReport(progress);
    report.document(document);
    out.append(report.out);
  }

  private void document(Section document) throws IOException {
    out.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        """);
    element("title", document.title());
    out.append("<style>\n" + styles() + "</style>\n</head>\n<body>\n");
    element("h1", document.title());
    List<Block> blocks = document.blocks();
    out.append("<nav>\n");
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i) instanceof Section part) {
        out.append("<a href=\"#part" + i + "\">" + Markup.escape(part.title()) + "</a>\n");
      }
    }
    out.append("</nav>\n<main>\n");
    for (int i = 0; i < blocks.size(); i++) {
      out.append("<div id=\"part" + i + "\">\n");
      block(blocks.get(i), 2);
      out.append("</div>\n");
    }
    out.append("</main>\n</body>\n</html>\n");
  }

  private static String styles() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private void block(Block block, int level) {
    progress.checkCancelled();
    block.match(
        section -> section(section, level),
        paragraph -> element("p", paragraph.text()),
        this::note,
        this::facts,
        this::formula,
        this::table,
        // A parser drops the first line end of a pre element.
        code -> element("pre", "\n" + code.text()),
        picture -> figure(picture.figure()));
  }

  private void section(Section section, int level) {
    out.append("<section>\n");
    element("h" + Math.min(level, DEEPEST_HEADING), section.title());
    section.blocks().forEach(inner -> block(inner, level + 1));
    out.append("</section>\n");
  }

  private void note(Block.Note note) {
    out.append("<p class=\"remark " + note.label() + "\"><b>" + note.label() + "</b> ");
    out.append(Markup.escape(note.text()) + "</p>\n");
  }

  private void facts(Block.Facts facts) {
    out.append("<dl>\n");
    for (Block.Fact fact : facts.facts()) {
      element("dt", fact.label());
      element("dd", fact.value());
    }
    out.append("</dl>\n");
  }

  private void formula(Block.Formula formula) {
    var typeset = new TypesetFormula(formula.latex(), FORMULA_SIZE);
    if (typeset.isLegibleAt(formula.hasText() ? PAGE_WIDTH : Double.POSITIVE_INFINITY)) {
      String picture = svg.element(typeset, Viewpoint.DEFAULT, formula.text());
      out.append("<div class=\"formula\">" + picture + "</div>\n");
    } else {
      element("pre", formula.text());
    }
  }

  private void table(Block.Table table) {
    if (!table.caption().isEmpty()) {
      out.append("<p class=\"caption\">" + Markup.escape(table.caption()) + "</p>\n");
    }
    List<List<String>> rows = table.rows();
    int parts = rows.size() > LONG_TABLE ? Math.max(1, Math.min(3, LINE_LENGTH / width(table))) : 1;
    out.append("<div class=\"table\">");
    IntUnaryOperator start = part -> (rows.size() * part + parts - 1) / parts;
    for (int part = 0; part < parts; part++) {
      table(table.header(), rows.subList(start.applyAsInt(part), start.applyAsInt(part + 1)));
    }
    out.append("</div>\n");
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

  private void table(List<String> header, List<List<String>> rows) {
    out.append("<table>\n<thead><tr>");
    header.forEach(heading -> element("th", heading));
    out.append("</tr></thead>\n");
    for (List<String> row : rows) {
      out.append("<tr>");
      row.forEach(cell -> out.append("<td>" + Markup.escape(cell) + "</td>"));
      out.append("</tr>\n");
    }
    out.append("</table>");
  }

  private void figure(Figure figure) {
    String picture;
    try {
      picture = svg.element(figure, Viewpoint.DEFAULT, figure.title());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | InternalError e) {
      // The rest of the report is worth having, after what may have been a long run.
      String text =
          "The figure \"%s\" could not be drawn. If this system has no fonts, install fontconfig and a font such as DejaVu.";
      Unforeseen.LOG.log(Level.FINE, figure.title(), e);
      note(new Block.Note(Diagnostic.Severity.ERROR, text.formatted(figure.title())));
      return;
    }
    out.append("<figure>" + picture);
    out.append(
        "<figcaption><b>Figure " + ++figures + ". " + Markup.escape(figure.title()) + ".</b> ");
    out.append(Markup.escape(figure.caption()) + "</figcaption></figure>\n");
  }

  private void element(String tag, String text) {
    out.append("<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n");
  }
}
