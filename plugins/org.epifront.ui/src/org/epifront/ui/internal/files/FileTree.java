package org.epifront.ui.internal.files;

import java.util.Arrays;
import java.util.Comparator;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.epifront.ui.editor.ModelFiles;
import org.jspecify.annotations.Nullable;

/** The resources of the workspace without hidden files: folders first, the examples last. */
final class FileTree implements ITreeContentProvider {
  private static final Comparator<IResource> ORDER =
      Comparator.<IResource, Boolean>comparing(resource -> resource instanceof IFile)
          .thenComparing(r -> r instanceof IProject && r.getName().equals(Examples.PROJECT))
          .thenComparing(IResource::getName, String.CASE_INSENSITIVE_ORDER);

  @Override
  public Object[] getElements(Object root) {
    return getChildren(root);
  }

  @Override
  public Object[] getChildren(Object parent) {
    try {
      return parent instanceof IContainer folder
          ? Arrays.stream(folder.members()).filter(this::isShown).sorted(ORDER).toArray()
          : new Object[0];
    } catch (CoreException e) {
      // It is closed, or has just been deleted.
      return new Object[0];
    }
  }

  private boolean isShown(IResource resource) {
    boolean ofLinks = resource.getProject().getName().equals(ModelFiles.OTHER_FILES);
    return !resource.getName().startsWith(".")
        && (!ofLinks || resource instanceof IFile || hasChildren(resource));
  }

  @Override
  public @Nullable Object getParent(Object element) {
    return ((IResource) element).getParent();
  }

  @Override
  public boolean hasChildren(Object element) {
    return getChildren(element).length > 0;
  }
}
