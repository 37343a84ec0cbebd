package org.epifront.ui.results.internal.parameters;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Display;
import org.epifront.calibration.FitResult;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.OpenModel;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentResult;

/** Puts values into a model's text, as one step of undo. The file is left for the user to save. */
public final class WriteBack {
  private static final String TITLE = "Save as Scenario";

  private WriteBack() {}

  static void toModel(Optional<OpenModel> model, Map<String, Double> values) {
    if (isCurrent(model, "Cannot write to the model")) {
      edit(model.get(), "Cannot write to the model", source -> ValueEdits.inModel(source, values));
    }
  }

  static void toScenario(Optional<OpenModel> model, String proposal, Map<String, Double> values) {
    if (!isCurrent(model, "Cannot save the scenario")) {
      return;
    }
    Set<String> taken =
        model.get().checked().flatMap(CheckedModel::model).stream()
            .flatMap(known -> known.scenarios().stream())
            .map(Scenario::name)
            .collect(Collectors.toSet());
    String free =
        Stream.iterate(1, n -> n + 1)
            .map(n -> n == 1 ? proposal : proposal + n)
            .filter(name -> !taken.contains(name))
            .findFirst()
            .orElseThrow();
    var dialog =
        new InputDialog(
            ModelFiles.page().getWorkbenchWindow().getShell(),
            TITLE,
            "Name of the scenario. If the model has one of this name, it gets these values.",
            free,
            name ->
                name.strip().matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                    ? null
                    : "Use letters, digits and _, and start with a letter.");
    if (dialog.open() == Window.OK) {
      String name = dialog.getValue().strip();
      edit(
          model.get(),
          "Cannot save the scenario",
          source -> ValueEdits.inScenario(source, name, values));
    }
  }

  /** The scenario also holds what the launch had changed, since the estimate depends on that. */
  public static void fitToScenario(ExperimentResult result) {
    FitResult fit = result.result(FitResult.class).orElseThrow();
    Optional<OpenModel> model = result.checked().source().file().flatMap(ModelFiles::openModel);
    Map<String, Double> values = new LinkedHashMap<>();
    fit.estimates().forEach(estimate -> values.put(estimate.name(), estimate.value()));
    Model fitted = fit.model();
    Optional<Model> written = model.flatMap(OpenModel::checked).flatMap(CheckedModel::model);
    if (!result.checked().overrides().isEmpty() && written.isPresent()) {
      Map<String, Expr> stated = new HashMap<>();
      written.get().parameters().forEach(p -> stated.put(p.name(), p.value()));
      written.get().states().forEach(s -> stated.put(s.name(), s.initial()));
      fitted.constants().stream()
          .filter(p -> !p.value().equals(stated.get(p.name())))
          .forEach(p -> values.putIfAbsent(p.name(), fitted.evaluate(p.value())));
      fitted.states().stream()
          .filter(s -> !s.initial().equals(stated.get(s.name())))
          .forEach(s -> values.putIfAbsent(s.name(), fitted.evaluate(s.initial())));
    }
    if (model.isPresent()) {
      toScenario(model, result.experiment().name() + "_estimate", values);
    }
  }

  private static boolean isCurrent(Optional<OpenModel> model, String title) {
    if (model.isEmpty()) {
      Failures.show(
          title,
          "The text has changed since these values were shown. Mend any error in it, and try again.");
    }
    return model.isPresent();
  }

  /** Finding the edits parses the text, so it is done in the background. */
  private static void edit(
      OpenModel model, String title, Function<SourceText, List<TextEdit>> edits) {
    SourceText basis = model.source();
    Display display = Display.getCurrent();
    org.eclipse.core.runtime.jobs.Job.createSystem(
            "Editing the model",
            (ICoreRunnable)
                monitor -> {
                  try {
                    List<TextEdit> found = edits.apply(basis);
                    display.asyncExec(() -> apply(model, basis, found, title));
                  } catch (RuntimeException e) {
                    Failures.show(title, e);
                  }
                })
        .schedule();
  }

  private static void apply(OpenModel model, SourceText basis, List<TextEdit> edits, String title) {
    if (!model.apply(basis, edits)) {
      Failures.show(title, "The file is read-only, or its text has just changed.");
      return;
    }
    edits.stream()
        .min(Comparator.comparingInt(edit -> edit.span().offset()))
        .ifPresent(
            first -> model.reveal(new Span(first.span().offset(), first.replacement().length())));
  }
}
