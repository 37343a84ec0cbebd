package org.epifront.ui.launch.internal.exchange;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epifront.export.Exporter;
import org.epifront.model.Progress;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.UiThread;
import org.epifront.ui.editor.internal.WizardWork;
import org.epifront.ui.launch.internal.run.ModelSources;
import org.epifront.ui.results.internal.runs.RunJob;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExportOperation;
import org.epifront.workflow.Overrides;
import org.epifront.workflow.RunOperation;
import org.epifront.workflow.RunOptions;
import org.jspecify.annotations.Nullable;

/** Writes the active model, with its unsaved changes, as code for another tool or as a report. */
public final class ExportWizard extends Wizard {
  private final Path model;
  private final ExportPage page;

  private ExportWizard(OpenModel open) {
    model = open.file();
    page = new ExportPage(open);
    setNeedsProgressMonitor(true);
    setWindowTitle("Export");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    Overrides overrides = page.overrides();
    try {
      CheckedModel checked =
          compute(progress -> CheckOperation.check(ModelSources.read(model), overrides, progress));
      Optional<String> errors = ModelSources.errors(checked);
      if (errors.isPresent()) {
        Failures.show("Cannot export", errors.get());
        return false;
      }
      Optional<Exporter> exporter = page.exporter();
      return exporter.isPresent() ? code(checked, exporter.get()) : report(checked);
    } catch (InvocationTargetException e) {
      Failures.show("Cannot export", e);
      return false;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private boolean code(CheckedModel checked, Exporter exporter)
      throws InvocationTargetException, InterruptedException {
    Path folder = page.folder();
    List<Path> edited = compute(progress -> ExportOperation.conflicts(checked, exporter, folder));
    String warning = "These files were edited, or were not written by an export:";
    if (!edited.isEmpty() && !mayOverwrite(warning + "\n\n" + list(edited, folder))) {
      return false;
    }
    List<Path> written =
        compute(progress -> ExportOperation.export(checked, exporter, folder, !edited.isEmpty()));
    String notes =
        compute(progress -> exporter.notes(checked.runnable())).stream()
            .map(note -> "\n\n" + note)
            .collect(Collectors.joining());
    announce(
        "These files are now in " + folder + ":\n\n" + list(written, folder) + notes,
        "Show Folder",
        folder);
    return true;
  }

  private boolean report(CheckedModel checked) {
    Path report = page.folder().resolve("report.html");
    if (Files.exists(report) && !mayOverwrite("There is already a file " + report + ".")) {
      return false;
    }
    RunJob.start(
        "Report of " + checked.runnable().name(),
        "Cannot write the report",
        progress -> writeReport(checked, report, progress));
    return true;
  }

  private static void writeReport(CheckedModel checked, Path report, Progress progress)
      throws IOException {
    String failures =
        RunOperation.report(checked, report, RunOptions.DEFAULT, progress).failures().stream()
            .map(failure -> "\n\n" + failure.message())
            .collect(Collectors.joining());
    announce("The report is in " + report + "." + failures, "Open Report", report);
  }

  /** Says what was written, and offers to show it. Any thread may call it. */
  private static void announce(String message, String offer, Path target) {
    ModelFiles.refresh();
    UiThread.later(
        () -> {
          Shell window = ModelFiles.page().getWorkbenchWindow().getShell();
          String text = message.replace("&", "&&");
          var dialog =
              new MessageDialog(
                  window, "Exported", null, text, MessageDialog.INFORMATION, 1, offer, "Close");
          if (dialog.open() == 0) {
            ModelFiles.showOutside(target);
          }
        });
  }

  private boolean mayOverwrite(String warning) {
    String question = (warning + "\n\nWhat is there now would be lost.").replace("&", "&&");
    return new MessageDialog(
                getShell(),
                "Overwrite?",
                null,
                question,
                MessageDialog.WARNING,
                1,
                "Overwrite",
                "Cancel")
            .open()
        == 0;
  }

  private static String list(List<Path> files, Path folder) {
    return files.stream()
        .map(file -> folder.relativize(file).toString())
        .collect(Collectors.joining("\n"));
  }

  private <T> T compute(WizardWork.Work<T> work)
      throws InvocationTargetException, InterruptedException {
    return WizardWork.compute(getContainer(), work);
  }

  /** File > Export. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      ActiveModel.get()
          .ifPresentOrElse(
              open ->
                  new WizardDialog(HandlerUtil.getActiveShell(event), new ExportWizard(open))
                      .open(),
              () -> Failures.show("Nothing to export", "Open a model first."));
      return null;
    }
  }
}
