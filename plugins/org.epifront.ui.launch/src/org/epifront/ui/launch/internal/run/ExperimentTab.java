package org.epifront.ui.launch.internal.run;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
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
import org.eclipse.swt.widgets.Label;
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
import org.epifront.ui.editor.internal.UiThread;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;

/** Model, experiment, scenario and other values. The choice is checked in the background. */
final class ExperimentTab extends AbstractLaunchConfigurationTab {
  private static final String NO_SCENARIO = "(none)";
  private static final int PAUSE_MILLIS = 250;

  private @Nullable Fields fields;
  private boolean filling;
  private volatile @Nullable RunSettings wanted;
  private @Nullable Verdict verdict;
  private final Job checker = Job.createSystem("Checking a run", (ICoreRunnable) this::check);

  private record Fields(Text model, Combo experiment, Combo scenario, Text values) {}

  private record Verdict(RunSettings settings, Optional<Model> model, Optional<String> fault) {}

  @Override
  public String getName() {
    return "Experiment";
  }

  @Override
  public void createControl(Composite parent) {
    var form = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(10, 10).spacing(8, 8).applyTo(form);
    Text model = row(form, "&Model:", () -> new Text(form, SWT.BORDER), 1);
    createPushButton(form, "&Browse…", null).addListener(SWT.Selection, event -> browse(model));
    Combo experiment = row(form, "&Experiment:", () -> new Combo(form, SWT.READ_ONLY), 2);
    Combo scenario = row(form, "&Scenario:", () -> new Combo(form, SWT.READ_ONLY), 2);
    Text values =
        row(form, "&Overrides:", () -> new Text(form, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL), 2);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(300, 90).applyTo(values);
    values.setFont(JFaceResources.getTextFont());
    new Label(form, SWT.NONE);
    var hint = new Label(form, SWT.WRAP);
    hint.setText(
        "One on each line, such as D = 2 or \\beta = 0.3. Each sets a parameter or the initial value of a state,"
            + " after the scenario.");
    GridDataFactory.fillDefaults().span(2, 1).hint(300, SWT.DEFAULT).applyTo(hint);
    fields = new Fields(model, experiment, scenario, values);
    setControl(form);
  }

  private <T extends Control> T row(Composite form, String text, Supplier<T> maker, int columns) {
    var label = new Label(form, SWT.NONE);
    label.setText(text);
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).indent(0, 6).applyTo(label);
    T field = maker.get();
    GridDataFactory.fillDefaults()
        .span(columns, 1)
        .grab(true, false)
        .hint(300, SWT.DEFAULT)
        .applyTo(field);
    field.addListener(SWT.Modify, event -> edited());
    return field;
  }

  private void browse(Text model) {
    var dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setFilterExtensions(new String[] {"*.epi", "*"});
    dialog.setFilterPath(new File(model.getText()).getParent());
    Optional.ofNullable(dialog.open()).ifPresent(model::setText);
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
      fields().model.setText(settings.model().toString());
      fields().values.setText(String.join("\n", settings.overrides().assignments()));
      offer(settings, Optional.empty());
      checkSoon(0);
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
      checkSoon(PAUSE_MILLIS);
      updateLaunchConfigurationDialog();
    }
  }

  private void checkSoon(int millis) {
    wanted = settings();
    // No cancel(), since Eclipse can lose the schedule() that follows it.
    checker.schedule(millis);
    checker.wakeUp(millis);
  }

  private void check(IProgressMonitor monitor) {
    RunSettings settings = Objects.requireNonNull(wanted);
    try {
      Verdict found = judge(settings, () -> !settings.equals(wanted));
      UiThread.later(() -> show(found));
    } catch (CancellationException e) {
      monitor.done();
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
    if (!fields().model.isDisposed() && found.settings.equals(settings())) {
      verdict = found;
      offer(found.settings, found.model);
      if (!settings().equals(found.settings)) {
        checkSoon(0);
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
        fields().experiment,
        model.stream().flatMap(m -> m.experiments().stream()).map(Experiment::name),
        experiment);
    Stream<String> scenarios =
        model.stream().flatMap(m -> m.scenarios().stream()).map(Scenario::name);
    fill(
        fields().scenario,
        Stream.concat(Stream.of(NO_SCENARIO), scenarios),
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
    String scenario = fields().scenario.getText();
    List<String> values =
        fields()
            .values
            .getText()
            .lines()
            .map(line -> GreekNames.expand(line.strip()))
            .filter(s -> !s.isEmpty())
            .toList();
    return new RunSettings(
        modelPath(),
        fields().experiment.getText(),
        new Overrides(
            scenario.isEmpty() || scenario.equals(NO_SCENARIO) ? null : scenario, values));
  }

  private Path modelPath() {
    try {
      return FormPage.path(fields().model.getText());
    } catch (InvalidPathException e) {
      return Path.of("");
    }
  }

  private Fields fields() {
    return Objects.requireNonNull(fields);
  }
}
