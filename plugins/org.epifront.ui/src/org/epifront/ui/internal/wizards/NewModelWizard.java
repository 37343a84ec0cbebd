package org.epifront.ui.internal.wizards;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Shell;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;

/** Makes a model from a template, in any folder, and opens it. */
public final class NewModelWizard extends Wizard {
  private final NewModelPage page = new NewModelPage(Folders.suggestion());

  public static void open(Shell parent) {
    new WizardDialog(parent, new NewModelWizard()).open();
  }

  @Override
  public void addPages() {
    setWindowTitle("New Model");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    Path file = page.file();
    try {
      Folders.prepare(file);
      page.template().write(file);
    } catch (IOException | CoreException e) {
      page.setErrorMessage(Failures.describe(e));
      return false;
    }
    ModelFiles.open(file);
    ModelFiles.refresh();
    return true;
  }
}
