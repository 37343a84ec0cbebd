package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class IllPosedTest {
  static List<Path> faulty() {
    return Repository.models(Repository.resource("ill-posed"));
  }

  static List<Path> sound() {
    return Repository.examples();
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void marksTheFaultOnceOnItsLine(Path file) {
    CheckedModel checked = CheckOperation.check(file, Overrides.NONE, Progress.NONE);
    SourceText source = checked.source();
    String expected = source.lineText(1).replace("// expect: ", "");
    List<Diagnostic> matching =
        checked.diagnostics().stream()
            .filter(d -> expected.equals(d.severity().label() + " " + d.code()))
            .toList();
    assertEquals(1, matching.size(), checked.diagnostics()::toString);
    assertTrue(source.lineText(source.line(matching.get(0).span().offset())).contains("// <-"));
    assertEquals(
        matching.stream().filter(Diagnostic::isError).toList(),
        checked.diagnostics().stream().filter(Diagnostic::isError).toList());
  }

  @ParameterizedTest
  @MethodSource("sound")
  void raisesNoAlarmOnAnExample(Path file) {
    assertEquals(
        List.of(),
        CheckOperation.check(file, Overrides.NONE, Progress.NONE).diagnostics().stream()
            .filter(d -> d.severity() != Diagnostic.Severity.INFO)
            .toList());
  }

  @Test
  void catchesTheStepsOfTheMersPaper() throws IOException {
    String text = Files.readString(Repository.example("mers.epi")).replace("0.004", "«0.2»");
    Checked checked = Checked.expect("error unstable-step", text).says("is 20,", "0.0049");
    assertEquals("", checked.fixed(0).summary());
  }

  @ParameterizedTest
  @CsvSource({
    "γ1=-0.2, negative-rate",
    "D=-1, negative-diffusion",
    "D=50, unstable-step",
    "S=-5, negative-initial",
    "A=1/0, not-finite",
    "β=1e-9, no-endemic-state"
  })
  void judgesValuesFromTheCommandLine(String assignment, String code) {
    Execution result =
        Execution.epifront("check", Repository.example("mers.epi"), "--json", "--set", assignment);
    List<String> errors =
        result.expect(1).json().getAsJsonArray("diagnostics").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(d -> d.get("severity").getAsString().equals("error"))
            .map(d -> d.get("code").getAsString())
            .toList();
    assertEquals(List.of(code), errors);
  }

  @Test
  void keepsAParameterUsedWhenItsUserIsOverridden(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.epi");
    Files.writeString(
        file,
        "model M\n"
            + Checked.sir(
                "mu = 0.01 => mu = 1/life; parameter life = 100; scenario s { mu = 0.02 }"));
    for (List<String> option : List.of(List.of("--set", "mu=0.02"), List.of("--scenario", "s"))) {
      Execution result = Execution.epifront("check", file, "--json", option.get(0), option.get(1));
      assertEquals(0, result.json().getAsJsonArray("diagnostics").size(), result.out());
    }
  }
}
