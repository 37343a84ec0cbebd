package org.epifront.ui.launch.internal.exchange;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.FormPage;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.WizardWork;
import org.epifront.workflow.ImportOperation;
import org.jspecify.annotations.Nullable;

/** Translates an SBML file into a new model, and opens that. */
public final class ImportWizard extends Wizard {
  private final ImportPage page = new ImportPage();

  @Override
  public void addPages() {
    setWindowTitle("Import SBML");
    setNeedsProgressMonitor(true);
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    Path sbml = FormPage.path(page.source.get());
    Path model = page.model();
    try {
      WizardWork.compute(
          getContainer(), progress -> ImportOperation.importSbml(sbml, model, false));
    } catch (InvocationTargetException e) {
      Failures.show("Cannot import " + sbml.getFileName(), e);
      return false;
    } catch (InterruptedException e) {
      return false;
    }
    // The notes of the translation are the first comment of the model.
    ModelFiles.open(model);
    return true;
  }

  private static final class ImportPage extends FormPage {
    private Supplier<String> source = () -> "";
    private Supplier<String> name = () -> "";
    private Supplier<String> folder = () -> "";

    ImportPage() {
      super(
          "Import SBML",
          "Translate a model in SBML Level 2 or 3. What cannot be carried over is named.");
    }

    @Override
    protected void createFields(Composite form) {
      Text sourceField = fileField(form, "&SBML file:", "", "*.xml;*.sbml");
      Text nameField = textField(form, "&Name:", "");
      Text folderField = folderField(form, "F&older:", "");
      source = sourceField::getText;
      name = nameField::getText;
      folder = folderField::getText;
      sourceField.addListener(
          SWT.Modify,
          event -> {
            if (hasSource()) {
              Path file = path(source.get()).toAbsolutePath();
              nameField.setText(
                  String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", ".epi"));
              folderField.setText(String.valueOf(file.getParent()));
            }
          });
    }

    private boolean hasSource() {
      try {
        return Files.isRegularFile(path(source.get()));
      } catch (InvalidPathException e) {
        return false;
      }
    }

    Path model() {
      return modelFile(folder.get(), name.get());
    }

    @Override
    protected Optional<String> fault() {
      return hasSource()
          ? newModelFault(folder.get(), name.get())
          : Optional.of("Choose an SBML file.");
    }
  }

  /** File > Import SBML. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      new WizardDialog(HandlerUtil.getActiveShell(event), new ImportWizard()).open();
      return null;
    }
  }
}
