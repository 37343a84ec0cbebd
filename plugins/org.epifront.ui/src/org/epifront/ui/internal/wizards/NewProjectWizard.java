package org.epifront.ui.internal.wizards;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.widgets.Composite;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.FormPage;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.WizardWork;
import org.epifront.ui.internal.files.FilesView;

/**
 * Makes a project: a folder of models and data, new or already there, that the Files view shows.
 */
public final class NewProjectWizard extends Wizard {
  private final NewProjectPage page = new NewProjectPage();

  @Override
  public void addPages() {
    setWindowTitle("New Project");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    String name = page.name.get().strip();
    Path folder = page.folder().orElse(null);
    try {
      FilesView.select(
          WizardWork.compute(getContainer(), progress -> ModelFiles.project(name, folder)));
      return true;
    } catch (InvocationTargetException | InterruptedException e) {
      page.setErrorMessage(Failures.describe(e));
      return false;
    }
  }

  private static final class NewProjectPage extends FormPage {
    private Supplier<String> name = () -> "";
    private Supplier<String> folder = () -> "";

    NewProjectPage() {
      super("New project", "A project is a folder of models and their data.");
    }

    @Override
    protected void createFields(Composite form) {
      name = textField(form, "&Name:", "")::getText;
      folder = folderField(form, "F&older:", "")::getText;
      note(
          form,
          "Choose a folder to work on the files that it holds, or leave this empty for a new one in "
              + Folders.workspace()
              + ".");
    }

    /** Absent for the usual place. */
    Optional<Path> folder() {
      return Optional.of(folder.get())
          .filter(typed -> !typed.isBlank())
          .map(FormPage::path)
          .filter(path -> !path.equals(Folders.workspace().resolve(name.get().strip())));
    }

    @Override
    protected Optional<String> fault() {
      Optional<String> typed =
          nameFault(name.get())
              .or(() -> folder.get().isBlank() ? Optional.empty() : folderFault(folder.get()));
      if (typed.isPresent()) {
        return typed;
      }
      IWorkspace workspace = ResourcesPlugin.getWorkspace();
      IProject project = workspace.getRoot().getProject(name.get().strip());
      if (project.exists() || project.getName().equals(ModelFiles.OTHER_FILES)) {
        return Optional.of("There is a project of this name already.");
      }
      return folder()
          .filter(path -> !workspace.validateProjectLocationURI(project, path.toUri()).isOK())
          .map(path -> "This folder overlaps the workspace or another project. Choose another.");
    }
  }
}
