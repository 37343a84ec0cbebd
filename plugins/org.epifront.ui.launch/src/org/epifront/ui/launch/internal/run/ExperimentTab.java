package org.epifront.ui.launch.internal.run;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.epifront.dsl.ParseResult;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.FormPage;
import org.epifront.ui.editor.GreekNames;
import org.epifront.ui.editor.internal.FormLabels;
import org.epifront.ui.results.internal.widgets.Worker;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;

/** Model, experiment, scenario and other values. The choice is checked in the background. */
final class ExperimentTab extends AbstractLaunchConfigurationTab {
  private static final String NO_SCENARIO = "(none)";
  private static final int PAUSE_MILLIS = 250;

  private Text file;
  private Combo experiments;
  private Combo scenarios;
  private Text values;
  private Worker checker;
  private boolean filling;
  private @Nullable Verdict verdict;
  private final Runnable afterPause = this::check;

  private record Verdict(RunSettings settings, Optional<Model> model, Optional<String> fault) {}

  @SuppressWarnings("NullAway.Init")
  ExperimentTab() {}

  @Override
  public String getName() {
    return "Experiment";
  }

  @Override
  public void createControl(Composite parent) {
    var form = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(10, 10).spacing(8, 8).applyTo(form);
    file = row(form, "&Model:", () -> new Text(form, SWT.BORDER), 1);
    createPushButton(form, "&Browse…", null).addListener(SWT.Selection, event -> browse());
    experiments = row(form, "&Experiment:", () -> new Combo(form, SWT.READ_ONLY), 2);
    scenarios = row(form, "&Scenario:", () -> new Combo(form, SWT.READ_ONLY), 2);
    values =
        row(form, "&Overrides:", () -> new Text(form, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL), 2);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(300, 90).applyTo(values);
    values.setFont(JFaceResources.getTextFont());
    FormLabels.note(
        form,
        "One on each line, such as D = 2 or \\beta = 0.3. Each sets a parameter or the initial value of a state,"
            + " after the scenario.");
    checker = new Worker("Checking a run", form, this::setErrorMessage);
    setControl(form);
  }

  private <T extends Control> T row(Composite form, String text, Supplier<T> maker, int columns) {
    FormLabels.label(form, text);
    T field = maker.get();
    GridDataFactory.fillDefaults()
        .span(columns, 1)
        .grab(true, false)
        .hint(300, SWT.DEFAULT)
        .applyTo(field);
    field.addListener(SWT.Modify, event -> edited());
    return field;
  }

  private void browse() {
    var dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setFilterExtensions(new String[] {"*.epi", "*"});
    dialog.setFilterPath(new File(file.getText()).getParent());
    Optional.ofNullable(dialog.open()).ifPresent(file::setText);
  }

  @Override
  public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
    ActiveModel.get()
        .map(RunHandler::choose)
        .ifPresent(
            settings -> {
              settings.write(configuration);
              configuration.rename(
                  getLaunchManager().generateLaunchConfigurationName(settings.title()));
            });
  }

  @Override
  public void initializeFrom(ILaunchConfiguration configuration) {
    try {
      RunSettings settings = RunSettings.read(configuration);
      filling = true;
      file.setText(settings.model().toString());
      values.setText(String.join("\n", settings.overrides().assignments()));
      offer(settings, Optional.empty());
      check();
    } catch (CoreException e) {
      setErrorMessage(Failures.describe(e));
    }
  }

  @Override
  public void performApply(ILaunchConfigurationWorkingCopy configuration) {
    settings().write(configuration);
  }

  /** While a check is under way the run is allowed, since it checks again. */
  @Override
  public boolean isValid(ILaunchConfiguration configuration) {
    Optional<String> fault =
        verdict != null && verdict.settings.equals(settings()) ? verdict.fault : Optional.empty();
    setErrorMessage(fault.orElse(null));
    return fault.isEmpty();
  }

  private void edited() {
    if (!filling) {
      file.getDisplay().timerExec(PAUSE_MILLIS, afterPause);
      updateLaunchConfigurationDialog();
    }
  }

  private void check() {
    if (!file.isDisposed()) {
      RunSettings settings = settings();
      checker.replace(progress -> judge(settings, progress), this::show);
    }
  }

  private static Verdict judge(RunSettings settings, Progress progress) {
    if (!Files.isRegularFile(settings.model())) {
      return new Verdict(settings, Optional.empty(), Optional.of("Choose a model file."));
    }
    ParseResult parsed = ModelSources.read(settings.model());
    Optional<String> fault = settings.refusal(settings.check(parsed, progress));
    return new Verdict(settings, parsed.model(), fault.map(text -> text.replaceAll("\n+", " ")));
  }

  private void show(Verdict found) {
    if (found.settings.equals(settings())) {
      verdict = found;
      offer(found.settings, found.model);
      if (!settings().equals(found.settings)) {
        check();
      }
      updateLaunchConfigurationDialog();
    }
  }

  /** Fills the lists from the model, keeping what is chosen even if the model lacks it. */
  private void offer(RunSettings settings, Optional<Model> model) {
    filling = true;
    String experiment =
        model.flatMap(settings::find).map(Experiment::name).orElse(settings.experiment());
    fill(
        experiments,
        model.stream().flatMap(m -> m.experiments().stream()).map(Experiment::name),
        experiment);
    Stream<String> named = model.stream().flatMap(m -> m.scenarios().stream()).map(Scenario::name);
    fill(
        scenarios,
        Stream.concat(Stream.of(NO_SCENARIO), named),
        Objects.requireNonNullElse(settings.overrides().scenario(), NO_SCENARIO));
    filling = false;
  }

  private static void fill(Combo combo, Stream<String> names, String chosen) {
    String[] items = Stream.concat(names, Stream.of(chosen)).distinct().toArray(String[]::new);
    if (!Arrays.equals(items, combo.getItems())) {
      combo.setItems(items);
    }
    combo.select(combo.indexOf(chosen));
  }

  private RunSettings settings() {
    String scenario = scenarios.getText();
    Stream<String> lines = values.getText().lines().filter(line -> !line.isBlank());
    List<String> assignments = lines.map(line -> GreekNames.expand(line.strip())).toList();
    return new RunSettings(
        modelPath(),
        experiments.getText(),
        new Overrides(
            scenario.isEmpty() || scenario.equals(NO_SCENARIO) ? null : scenario, assignments));
  }

  private Path modelPath() {
    try {
      return FormPage.path(file.getText());
    } catch (InvalidPathException e) {
      return Path.of("");
    }
  }
}
