package org.epifront.ui.launch.internal.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.epifront.export.Exporter;
import org.epifront.ui.editor.FormPage;
import org.epifront.ui.editor.OpenModel;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExportOperation;
import org.epifront.workflow.Overrides;

/** Asks what to export, under which scenario, and where to. */
final class ExportPage extends FormPage {
  private final OpenModel open;
  private final List<Exporter> exporters = ExportOperation.exporters();
  private Optional<Exporter> exporter = Optional.empty();
  private Overrides overrides = Overrides.NONE;
  private Supplier<String> folder = () -> "";

  ExportPage(OpenModel open) {
    super("Export " + open.file().getFileName(), "Write a report, or the model for another tool.");
    this.open = open;
  }

  @Override
  protected void createFields(Composite form) {
    label(form, "&Export as:");
    var targets = new org.eclipse.swt.widgets.List(form, SWT.BORDER | SWT.SINGLE);
    targets.add("Report (HTML), with every experiment run");
    exporters.forEach(each -> targets.add(each.label()));
    targets.select(0);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(targets);
    ExportOperation.problems().forEach(problem -> note(form, problem));

    label(form, "&Scenario:");
    var scenarios = new Combo(form, SWT.READ_ONLY);
    scenarios.add("(none)");
    open.checked()
        .flatMap(CheckedModel::model)
        .ifPresent(model -> model.scenarios().forEach(each -> scenarios.add(each.name())));
    scenarios.select(0);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(scenarios);

    Text field = folderField(form, "F&older:", usualFolder().toString());
    folder = field::getText;
    Runnable update =
        () -> {
          boolean untouched = field.getText().equals(usualFolder().toString());
          int target = targets.getSelectionIndex();
          exporter = target < 1 ? Optional.empty() : Optional.of(exporters.get(target - 1));
          String scenario = scenarios.getSelectionIndex() < 1 ? null : scenarios.getText();
          overrides = new Overrides(scenario, List.of());
          if (untouched) {
            field.setText(usualFolder().toString());
          }
        };
    targets.addListener(SWT.Selection, event -> update.run());
    scenarios.addListener(SWT.Selection, event -> update.run());
  }

  /** Beside the model, such as {@code mers-python}. */
  private Path usualFolder() {
    String stem = String.valueOf(open.file().getFileName()).replaceFirst("\\.[^.]*$", "");
    String scenario = overrides.isEmpty() ? "" : "-" + overrides.scenario();
    return open.file()
        .resolveSibling(stem + scenario + "-" + exporter.map(Exporter::id).orElse("results"));
  }

  /** Absent for the report. */
  Optional<Exporter> exporter() {
    return exporter;
  }

  Overrides overrides() {
    return overrides;
  }

  Path folder() {
    return path(folder.get());
  }

  @Override
  protected Optional<String> fault() {
    return folderFault(folder.get());
  }
}
