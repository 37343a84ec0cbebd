package org.epifront.ui.internal.wizards;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.jspecify.annotations.Nullable;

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

  /** File > New Model. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      open(HandlerUtil.getActiveShell(event));
      return null;
    }
  }
}
