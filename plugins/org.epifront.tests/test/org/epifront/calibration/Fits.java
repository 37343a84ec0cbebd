package org.epifront.calibration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.data.DataFiles;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Fit;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.testing.Models;

/** Runs the first fit of a model's text, with its data given as text too. */
final class Fits {
  private Fits() {}

  static FitResult run(Path folder, String text, String data) {
    Model model = model(folder, text, data);
    return Fitter.run(model, first(model), 2, Progress.NONE);
  }

  /** The word FILE in the text stands for the data. */
  static Model model(Path folder, String text, String data) {
    String file = DataFiles.source(folder, data).file().toString().replace('\\', '/');
    return Models.parse(text.replace("FILE", '"' + file + '"'));
  }

  static Fit first(Model model) {
    return model.experiments().stream()
        .filter(Fit.class::isInstance)
        .map(Fit.class::cast)
        .findFirst()
        .orElseThrow();
  }

  /** The columns t and y, for t from {@code first} to {@code last}. */
  static String table(int first, int last, IntToDoubleFunction y) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(t -> t + "," + Numbers.exact(y.applyAsDouble(t)))
        .collect(Collectors.joining("\n", "t,y\n", "\n"));
  }

  static Estimate estimate(FitResult result, String name) {
    return result.estimate(name).orElseThrow();
  }

  static List<String> warnings(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .filter(d -> d.severity() != Diagnostic.Severity.INFO)
        .map(Diagnostic::code)
        .toList();
  }

  static void assertSays(List<Diagnostic> diagnostics, String code, String words) {
    assertTrue(
        diagnostics.stream().anyMatch(d -> d.code().equals(code) && d.message().contains(words)),
        diagnostics::toString);
  }
}
