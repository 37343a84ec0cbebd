package org.epifront.ui.internal.wizards;

import java.nio.file.Path;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.internal.files.Examples;
import org.epifront.ui.internal.files.FilesView;

/** Where new models go. */
final class Folders {
  private static final String OWN_PROJECT = "My models";

  private Folders() {}

  /** The folder that is selected in the Files view, unless it is one of ours; else "My models". */
  static Path suggestion() {
    if (ModelFiles.page().getSelection(FilesView.ID) instanceof IStructuredSelection selection
        && selection.getFirstElement() instanceof IResource resource
        && !Set.of(Examples.PROJECT, ModelFiles.OTHER_FILES)
            .contains(resource.getProject().getName())) {
      return ModelFiles.path(resource instanceof IFile ? resource.getParent() : resource);
    }
    return workspace().resolve(OWN_PROJECT);
  }

  static Path workspace() {
    return ModelFiles.path(ResourcesPlugin.getWorkspace().getRoot());
  }

  /** Makes a project of the folder in the workspace that a new file will lie in, if it does. */
  static void prepare(Path file) throws CoreException {
    if (file.startsWith(workspace()) && workspace().relativize(file).getNameCount() > 1) {
      ModelFiles.project(workspace().relativize(file).getName(0).toString(), null);
    }
  }
}
