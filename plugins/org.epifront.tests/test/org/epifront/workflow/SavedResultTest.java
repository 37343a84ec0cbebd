package org.epifront.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.epifront.calibration.FitResult;
import org.epifront.dsl.ModelReader;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.io.CsvWriter;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.Dataset;
import org.epifront.model.source.SourceText;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Viewpoint;
import org.epifront.report.internal.svg.SvgWriter;
import org.epifront.workflow.internal.store.DatasetFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result that is read back shows as the live one does, given nothing but its file. */
class SavedResultTest {
  private static final String MODEL =
      """
      model Sir
      compartments S, I, R: person
      infected I
      parameter β: 1/(person*day) = 5e-4
      parameter γ: 1/day = 0.2
      parameter μ: 1/day = 0.01
      parameter D: km^2/day = 1
      let force = β*I
      flow S -> I : force*S
      flow I -> R : γ*I
      flow R -> S : μ*R
      diffusion I = D
      initial S = 990, I = 10
      scenario slow { γ = 0.15 }
      simulation curves { time 0 .. 80 date "2020-03-01" }
      wave line {
        space x = 0 .. 100 step 0.5
        time 0 .. 30 every 5
        start initial where x <= 5
        start disease_free
      }
      wave plane {
        space x = 0 .. 12 step 1
        space y = 0 .. 8 step 1
        time 0 .. 4 every 2
        start initial where x + y <= 3
        start disease_free
      }
      stochastic chance { time 0 .. 40 every 4 runs 20 seed 1 }
      fit cases {
        data "cases.csv"
        observe I = "cases"
        estimate β in 1e-4 .. 1e-3
      }
      sweep grid {
        vary β in 1e-4 .. 6e-4 points 5
        vary γ in 0.1, 0.3
        record r0, endemic(I)
      }
      sensitivity ranks { vary β in 3e-4 .. 6e-4 vary γ in 0.1 .. 0.2 record r0 samples 40 }
      sensitivity shares { vary β in 3e-4 .. 6e-4 vary γ in 0.1 .. 0.2 record r0 method sobol samples 32 }
      continuation branches { vary β in 5e-5 .. 4e-4 }
      """;

  @TempDir Path folder;

  private ExperimentResult run(String block) throws IOException {
    Files.writeString(
        folder.resolve("cases.csv"),
        "day,cases\n2020-03-01,10\n2020-03-05,31\n2020-03-09,90\n2020-03-13,210\n2020-03-17,290\n2020-03-21,270\n");
    Path file = Files.writeString(folder.resolve("sir.epi"), MODEL);
    CheckedModel checked =
        CheckOperation.checkFor(
            used -> false,
            ModelReader.read(file),
            new Overrides("slow", List.of("D=2")),
            Progress.NONE);
    return ExperimentOperation.run(
        checked,
        checked.runnable().experiment(block).orElseThrow(),
        RunOptions.DEFAULT,
        Progress.NONE);
  }

  private static ExperimentResult reopen(Dataset dataset) {
    Dataset.Provenance from = dataset.provenance();
    var source = new SourceText(Path.of(Objects.requireNonNull(from.file())), from.text());
    CheckedModel checked =
        CheckOperation.checkFor(
            used -> false,
            ModelReader.read(source),
            new Overrides(from.scenario(), from.assignments()),
            Progress.NONE);
    return ExperimentResult.of(
        checked, checked.runnable().experiment(from.block()).orElseThrow(), dataset);
  }

  private List<Object> everything(ExperimentResult result) throws IOException {
    Path csv = folder.resolve("out.csv");
    result.writeCsv(csv, Progress.NONE);
    List<Object> all =
        new ArrayList<>(
            List.of(
                Files.readString(csv),
                result.json().toString(),
                result.section(),
                result.gallery().quantities()));
    all.add(result.hasEstimates() ? result.fittedValues() : "no estimates");
    assertFalse(result.figures().isEmpty());
    for (Figure figure : result.gallery().figures(List.of())) {
      var numbers = new StringWriter();
      figure.writeCsv(new CsvWriter(numbers), Viewpoint.DEFAULT);
      all.addAll(List.of(figure.title(), figure.caption(), figure.frames(), numbers.toString()));
      all.add(new SvgWriter().element(figure, Viewpoint.DEFAULT, figure.title()));
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "curves",
        "line",
        "plane",
        "chance",
        "cases",
        "grid",
        "ranks",
        "shares",
        "branches"
      })
  void itGivesTheSameCsvJsonSectionAndFigures(String block) throws IOException {
    Path file = folder.resolve("saved");
    List<Object> live;
    try (ExperimentResult result = run(block)) {
      live = everything(result);
      DatasetFile.write(result.dataset(), file, Progress.NONE);
    }
    Files.delete(folder.resolve("sir.epi"));
    RunOutput saved = DatasetFile.read(file, Progress.NONE);
    assertEquals(live, everything(reopen(saved.dataset())));
    saved.release().run();
  }

  @Test
  void aFitComesBackFromItsDataset() throws IOException {
    ExperimentResult result = run("cases");
    FitResult fit = result.result(FitResult.class).orElseThrow();
    FitResult back = FitResult.of(result.dataset(), fit.fit(), result.checked().runnable());
    assertEquals(fit.series(), back.series());
    assertEquals(fit.origin(), back.origin());
    assertEquals(fit.model().declarations(), back.model().declarations());
  }

  @Test
  void arraysHaveTheirUnitsAndOnlyAFitHasEstimates() throws IOException {
    ExperimentResult result = run("curves");
    assertEquals(
        List.of("day", "person", "person", "person"),
        result.dataset().columns().stream().limit(4).map(DataArray::unit).toList());
    assertThrows(ModelException.class, result::fittedValues);
    try (ExperimentResult wave = run("line")) {
      assertEquals(
          List.of("day", "km", "person"),
          wave.dataset().columns().stream().limit(3).map(DataArray::unit).toList());
    }
  }
}
