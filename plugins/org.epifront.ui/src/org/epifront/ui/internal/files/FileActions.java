package org.epifront.ui.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jface.dialogs.IInputValidator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.UserJob;

/** Opens and runs files; renames and deletes them, after asking and offering to save them. */
public final class FileActions {
  private FileActions() {}

  /** Asks for files, and opens them. */
  public static void open(Shell parent) {
    var dialog = new FileDialog(parent, SWT.OPEN | SWT.MULTI);
    dialog.setText("Open");
    dialog.setFilterNames(new String[] {"Models (*.epi)", "All files"});
    dialog.setFilterExtensions(new String[] {"*.epi", "*"});
    ActiveModel.get().ifPresent(m -> dialog.setFilterPath(String.valueOf(m.file().getParent())));
    if (dialog.open() != null) {
      for (String name : dialog.getFileNames()) {
        ModelFiles.open(Path.of(dialog.getFilterPath()).resolve(name));
      }
    }
  }

  /**
   * Through the Run command, whose bundle this one need not know. An empty name is the usual block.
   */
  public static void run(Path model, String experiment) {
    IWorkbench workbench = PlatformUI.getWorkbench();
    Command run =
        workbench.getService(ICommandService.class).getCommand("org.epifront.ui.launch.run");
    var parameters = Map.of("model", model.toString(), "experiment", experiment);
    try {
      workbench
          .getService(IHandlerService.class)
          .executeCommand(ParameterizedCommand.generateCommand(run, parameters), null);
    } catch (CommandException e) {
      Failures.show("Cannot run " + model.getFileName(), e);
    }
  }

  /** Links, and projects in a folder of the user's choice, are only taken off the list. */
  static boolean staysOnDisk(IResource resource) {
    return resource.getProject().getName().equals(ModelFiles.OTHER_FILES)
        || (resource instanceof IProject && resource.getRawLocation() != null);
  }

  static void rename(Shell parent, IResource resource) {
    IInputValidator validator =
        name -> {
          IStatus valid = resource.getWorkspace().validateName(name, resource.getType());
          if (!valid.isOK()) {
            return valid.getMessage();
          }
          return resource.getParent().findMember(name) == null ? null : "This name is taken.";
        };
    var dialog = new InputDialog(parent, "Rename", "New name:", resource.getName(), validator);
    if (dialog.open() == org.eclipse.jface.window.Window.OK && save(List.of(resource))) {
      IPath target = resource.getFullPath().removeLastSegments(1).append(dialog.getValue());
      change("Renaming", monitor -> resource.move(target, IResource.SHALLOW, monitor));
    }
  }

  static void delete(Shell parent, List<IResource> resources) {
    String doomed =
        resources.stream()
            .filter(resource -> !staysOnDisk(resource))
            .map(IResource::getName)
            .collect(Collectors.joining(", "));
    String question = "Delete " + doomed + " from the disk? This cannot be undone.";
    if (!doomed.isEmpty()
        && MessageDialog.open(
                MessageDialog.WARNING, parent, "Delete", question, SWT.NONE, "Delete", "Cancel")
            != 0) {
      return;
    }
    if (save(resources)) {
      change(
          "Deleting",
          monitor -> {
            for (IResource resource : resources) {
              boolean keep = staysOnDisk(resource) && resource.getRawLocation() != null;
              int content =
                  keep
                      ? IResource.NEVER_DELETE_PROJECT_CONTENT
                      : IResource.ALWAYS_DELETE_PROJECT_CONTENT;
              resource.delete(IResource.FORCE | content, null);
            }
          });
    }
  }

  private static boolean save(List<IResource> resources) {
    return IDE.saveAllEditors(resources.toArray(IResource[]::new), true);
  }

  private static void change(String name, ICoreRunnable work) {
    new UserJob(
            name, name + " failed", monitor -> ResourcesPlugin.getWorkspace().run(work, monitor))
        .schedule();
  }
}
