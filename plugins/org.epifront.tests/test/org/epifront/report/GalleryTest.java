package org.epifront.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.calibration.FitResult;
import org.epifront.calibration.Fitter;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Fit;
import org.epifront.model.io.Numbers;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Rendering;
import org.epifront.report.figure.Viewpoint;
import org.epifront.report.figure.Window;
import org.epifront.simulation.wave.Frames;
import org.epifront.simulation.wave.WaveResult;
import org.epifront.testing.Models;
import org.epifront.workflow.ExperimentResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GalleryTest {
  private static final String WAVE =
      Runs.SIR
          + """
          diffusion S, I, R = D
          wave w {
            space x = 0 .. 100 step 0.25
            time 0 .. 60 every 10
            start S = 900, I = 100 where x < 5
            start disease_free
          }
          """;
  private static final String OPEN =
      "model M compartments S, I infected I parameter β = 2 parameter γ = 1"
          + " flow -> S : 1 flow S -> I : β*S*I flow I -> : γ*I flow S -> : S initial S = 1, I = 0.1 ";

  static Stream<String> models() {
    return Stream.of(
        Runs.SIR + "let N = S + I + R let none = log(0*I) simulation s { time 0 .. 100 }",
        "model Still variables v v' = 0 simulation s { time 0 .. 1 }",
        "model Tiny variables v, w, u v' = -v w' = v u' = w initial v = 1e-290, w = -1e290 simulation s { time 0 .. 1 }",
        WAVE,
        WAVE.replace("0 .. 100 step 0.25", "0 .. 30 step 1 space y = 0 .. 20 step 1"),
        Runs.SIR + "stochastic s { time 0 .. 60 runs 20 seed 1 }",
        OPEN + "sweep s { vary β in 0.1 .. 10 points 9 log vary γ in 2, 1 record r0, endemic(I) }",
        OPEN + "sweep s { vary β in 2 record r0 }",
        OPEN
            + "sensitivity s { vary β in 1 .. 3 vary γ in 1 .. 2 record r0 method sobol samples 64 seed 1 }",
        OPEN + "continuation c { vary β in 0 .. 3 }");
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyFigureDrawsAtAnySizeAndViewpointAndHasItsTable(String model) {
    Viewpoint close =
        Viewpoint.DEFAULT
            .withLogScale(true)
            .withFrame(1)
            .withWindow(new Window(0.3, 0.2, 1e-6, 1e-6))
            .turned(2, 9);
    try (ExperimentResult result = Runs.run(model)) {
      List<Figure> figures = result.gallery().figures(List.of());
      assertEquals(figures.size(), figures.stream().map(Figure::title).distinct().count());
      assertFalse(figures.isEmpty());
      for (Figure figure : figures) {
        assertTrue(Runs.words(figure).size() >= 4, figure::title);
        assertFalse(Runs.words(figure, close).contains("Too small to draw."), figure::title);
        Rendering.of(figure, new Figure.Size(3, 3), close, 1);
        List<List<String>> rows = Runs.csv(figure, Viewpoint.DEFAULT);
        assertTrue(rows.size() > 1, figure::title);
      }
    }
  }

  @Test
  void aFrameAndTheSpaceTimeMapShowTheStoredField() {
    try (ExperimentResult result = Runs.run(WAVE)) {
      Frames frames = result.result(WaveResult.class).orElseThrow().frames();
      double value = frames.value(3, 1, 200);
      Figure profiles = Runs.figure(result, "Wave profiles", "I");
      assertEquals("t = 30 day", profiles.frames().get(3));
      assertEquals(
          List.of("50", Numbers.exact(value)),
          Runs.csv(profiles, Viewpoint.DEFAULT.withFrame(3)).get(201));
      Figure map = Runs.figure(result, "Space-time map");
      Drawing drawing = Runs.draw(map, Viewpoint.DEFAULT).drawing();
      Rectangle2D area = Runs.areas(map, drawing).get(0);
      assertEquals(
          List.of("x = 50", "Time = 30", "I = " + Numbers.readable(value)),
          drawing.describe(area.getCenterX(), area.getCenterY()));
    }
  }

  @Test
  void thePredictedFrontHasTheMinimumSpeed() {
    try (ExperimentResult result = Runs.run(WAVE)) {
      List<List<String>> rows = Runs.csv(Runs.figure(result, "Front position"), Viewpoint.DEFAULT);
      ToDoubleFunction<Integer> change =
          column ->
              Double.parseDouble(rows.get(rows.size() - 1).get(column))
                  - Double.parseDouble(rows.get(1).get(column));
      assertEquals(
          2 * Math.sqrt(0.5 - 0.2), change.applyAsDouble(2) / change.applyAsDouble(0), 1e-8);
    }
  }

  @Test
  void drawingAClosedWaveIsCancelled() {
    ExperimentResult result = Runs.run(WAVE);
    Figure figure = Runs.figure(result, "Wave profiles");
    result.close();
    assertThrows(CancellationException.class, () -> Runs.draw(figure, Viewpoint.DEFAULT));
  }

  @Test
  void aMapHasTheContourOfR0EvenIfItIsNotRecorded() {
    ExperimentResult result =
        Runs.run(
            OPEN + "sweep s { vary β in 0.5 .. 3.5 points 7 vary γ in 3, 2, 1 record endemic(I) }");
    Figure map = Runs.figure(result, "endemic(I) against β and γ");
    Drawing drawing = Runs.draw(map, Viewpoint.DEFAULT).drawing();
    Rectangle2D area = Runs.areas(map, drawing).get(0);
    // R0 = β/γ, and the endemic I is 1/γ - 1/β.
    assertEquals(
        List.of("β = 3.5", "γ = 1", "endemic(I) = 0.71429"),
        drawing.describe(area.getMaxX() - 2, area.getMaxY() - 2));
    Matcher contour =
        Pattern.compile("R0 = 1: β = ([\\d.]+), γ = ([\\d.]+)")
            .matcher(drawing.describe(area.getCenterX(), area.getCenterY()).toString());
    assertTrue(contour.find());
    assertEquals(Double.parseDouble(contour.group(1)), Double.parseDouble(contour.group(2)), 0.01);
  }

  @Test
  void aBranchChangesItsStyleAtTheBifurcation() {
    List<List<String>> rows =
        Runs.csv(
            Runs.figure(
                Runs.run(OPEN + "continuation c { vary β in 0 .. 3 }"), "Bifurcation diagram"),
            Viewpoint.DEFAULT);
    Function<String, DoubleSummaryStatistics> range =
        series ->
            rows.stream()
                .filter(
                    row ->
                        row.get(0).equals(series)
                            && Math.abs(Double.parseDouble(row.get(2))) < 1e-9)
                .mapToDouble(row -> Double.parseDouble(row.get(1)))
                .summaryStatistics();
    assertEquals(1, range.apply("stable I").getMax(), 1e-6);
    assertEquals(1, range.apply("unstable I").getMin(), 1e-6);
    assertEquals(3, range.apply("unstable I").getMax(), 1e-6);
  }

  @Test
  void theSpeedCurveIsThatOfFishersEquation() {
    Figure figure = AnalysisFigures.speed(Analysis.of(Models.parse(WAVE))).get(0);
    List<List<String>> rows = Runs.csv(figure, Viewpoint.DEFAULT);
    assertTrue(rows.size() > 100);
    for (List<String> row : rows.subList(1, rows.size())) {
      double k = Double.parseDouble(row.get(1));
      assertEquals(k + 0.3 / k, Double.parseDouble(row.get(2)), 1e-9);
    }
  }

  @Test
  void aFitShowsItsDataAgainstDates(@TempDir Path folder) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("d.csv"),
            "day,A\n2020-03-01,100\n2020-03-11,62\n2020-03-21,36\n2020-03-31,23\n");
    Path file =
        Files.writeString(
            folder.resolve("m.epi"),
            "model M compartments A parameter k = 1 flow A -> : k*A initial A = 100"
                + " fit f { data \""
                + data.getFileName()
                + "\" observe A = \"A\" estimate k in 0 .. 1 seed 1 }");
    Model model = Models.read(file);
    Fit fit =
        (Fit) model.experiments().stream().filter(Fit.class::isInstance).findFirst().orElseThrow();
    FitResult result = Fitter.run(model, fit, 2, Progress.NONE);
    List<Figure> figures = Gallery.of(result).printed();
    assertEquals(
        List.of("Data and fit", "Residuals", "Convergence"),
        figures.stream().limit(3).map(Figure::title).toList());
    assertTrue(Runs.words(figures.get(0)).stream().anyMatch(word -> word.endsWith(" 2020")));
    assertEquals(
        result.observationCount(),
        Runs.csv(figures.get(0), Viewpoint.DEFAULT).stream()
            .filter(row -> row.get(0).endsWith("observed"))
            .count());
  }
}
