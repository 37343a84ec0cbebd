package org.epifront.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.epifront.model.Progress;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.FigureFiles;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.report.figure.Viewpoint;
import org.epifront.report.latex.Latex;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.Overrides;
import org.epifront.workflow.ReportOperation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  private static final String MARKUP = "</title></pre><b title=\"x\">& \u0001";

  private static String html(Block... blocks) throws IOException {
    var out = new StringWriter();
    HtmlReport.write(new Section(MARKUP, List.of(blocks)), out, Progress.NONE);
    return out.toString();
  }

  @Test
  void usersTextStaysText() throws IOException {
    Figure figure = Runs.figure(Runs.run(Runs.SIR + "simulation s { time 0 .. 9 }"), "Time series");
    Figure overlay =
        Overlay.of(List.of(new Overlay.Layer(MARKUP, figure), new Overlay.Layer("b", figure)));
    String html =
        html(
            new SectionBuilder(MARKUP)
                .text(MARKUP)
                .info(MARKUP)
                .fact(MARKUP, MARKUP)
                .table(MARKUP, List.of(MARKUP), List.of(List.of(MARKUP)))
                .add(new Block.Code(MARKUP))
                .add(new Block.Formula(MARKUP, Latex.text(MARKUP)))
                .add(new Block.Formula(MARKUP, "\\frac{"))
                .figures(List.of(overlay))
                .build());
    assertFalse(html.contains("<b title"));
    assertFalse(html.contains("\u0001"));
    assertEquals(
        15, html.split(Pattern.quote("&lt;b title=&quot;x&quot;&gt;&amp;"), -1).length - 1);
    assertTrue(Runs.words(overlay).contains(MARKUP.replace('\u0001', '\uFFFD')));
  }

  @Test
  void aReportRefersToNothingOutsideItself(@TempDir Path folder) throws IOException {
    CheckedModel checked =
        CheckOperation.check(Repository.example("mers.epi"), Overrides.NONE, Progress.NONE);
    Path file = folder.resolve("report.html");
    try (ExperimentResult wave =
        Runs.run(
            Runs.SIR
                + "diffusion I = D wave w { space x = 0 .. 50 time 0 .. 20 start initial where x < 5 start disease_free }")) {
      ReportOperation.write(checked, List.of(wave), file, Progress.NONE);
    }
    String html = Files.readString(file);
    List<String> ids =
        Pattern.compile(" id=\"([^\"]*)\"").matcher(html).results().map(m -> m.group(1)).toList();
    assertEquals(ids.size(), Set.copyOf(ids).size());
    List<String> links =
        Pattern.compile("(?:href=\"|src=\"|url\\()([^\")]{1,40})")
            .matcher(html)
            .results()
            .map(m -> m.group(1))
            .toList();
    assertTrue(links.size() > 500);
    links.forEach(
        link ->
            assertTrue(link.startsWith("data:image/png") || ids.contains(link.substring(1)), link));
    assertFalse(html.contains("<script"));
    assertFalse(html.contains("could not be drawn"));
    assertFalse(html.contains("<pre>\\"), "A formula was not typeset");
    assertTrue(html.length() < 1_500_000);
  }

  @Test
  void aLetterOfAFormulaIsDefinedOnce() throws IOException {
    String html = html(new Block.Formula("", "x + x"), new Block.Formula("", "x"));
    assertEquals(2, html.split("<defs>").length - 1);
    assertEquals(4, html.split("<use ").length - 1);
  }

  @Test
  void aFigureThatFailsIsNamedAndTheRestIsWritten() throws IOException {
    Figure broken =
        new Figure() {
          @Override
          public String title() {
            return "Broken";
          }

          @Override
          public Drawing draw(Graphics2D graphics, Size size, Viewpoint viewpoint) {
            new TypesetFormula("x", 18).drawAt(graphics, 0, 0);
            throw new IllegalStateException("no ink");
          }
        };
    String html = html(new Block.Picture(broken), new Block.Formula("", "x"));
    assertTrue(html.contains("Broken&quot; could not be drawn"));
    assertTrue(html.contains("<defs>"));
  }

  @Test
  void figuresAreSavedInEachFormat(@TempDir Path folder) throws IOException {
    Figure figure =
        Runs.figure(
            Runs.run(Runs.SIR + "simulation s { time 0 .. 9 every 1 }"),
            "Time series on one scale");
    for (FigureFiles.Format format : FigureFiles.Format.values()) {
      FigureFiles.write(figure, Viewpoint.DEFAULT, format, folder.resolve(format.name()));
    }
    BufferedImage image = ImageIO.read(folder.resolve("PNG").toFile());
    assertEquals(7.5 * 300, image.getWidth());
    assertEquals(0xFFFFFFFF, image.getRGB(0, 0));
    assertTrue(Files.readString(folder.resolve("SVG")).contains(">Time (day)</text>"));
    assertEquals(
        List.of("Time (day),S,I,R", "0,990,10,0"),
        Files.readAllLines(folder.resolve("CSV")).subList(0, 2));
  }

  @Test
  void matchHasAnActionForEveryKindOfBlock() {
    var match =
        Arrays.stream(Block.class.getMethods())
            .filter(m -> m.getName().equals("match"))
            .findAny()
            .orElseThrow();
    assertEquals(Block.class.getPermittedSubclasses().length, match.getParameterCount());
  }
}
