package org.epifront.ui.internal.files;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.DecorationOverlayIcon;
import org.eclipse.jface.viewers.IDecoration;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.epifront.ui.editor.ModelFiles;
import org.jspecify.annotations.Nullable;

/** The name and icon of a resource, with its worst problem, and the path of a link or project. */
final class FileLabels extends ColumnLabelProvider {

  @Override
  public String getText(Object element) {
    return ((IResource) element).getName();
  }

  @Override
  public @Nullable String getToolTipText(Object element) {
    IResource resource = (IResource) element;
    IPath location = resource.getLocation();
    return location != null && (resource.isLinked() || resource instanceof IProject)
        ? location.toOSString()
        : null;
  }

  @Override
  public Image getImage(Object element) {
    IResource resource = (IResource) element;
    ISharedImages shared = PlatformUI.getWorkbench().getSharedImages();
    ImageDescriptor icon =
        ModelFiles.isModel(resource)
            ? PlatformUI.getWorkbench().getEditorRegistry().getImageDescriptor("any.epi")
            : shared.getImageDescriptor(
                resource instanceof IFile
                    ? ISharedImages.IMG_OBJ_FILE
                    : ISharedImages.IMG_OBJ_FOLDER);
    int worst = worstProblem(resource);
    if (worst >= IMarker.SEVERITY_WARNING) {
      String overlay =
          worst == IMarker.SEVERITY_ERROR
              ? ISharedImages.IMG_DEC_FIELD_ERROR
              : ISharedImages.IMG_DEC_FIELD_WARNING;
      icon =
          new DecorationOverlayIcon(
              icon, shared.getImageDescriptor(overlay), IDecoration.BOTTOM_LEFT);
    }
    return JFaceResources.getResources().get(icon);
  }

  private static int worstProblem(IResource resource) {
    try {
      return resource.findMaxProblemSeverity(
          "org.epifront.ui.editor.problem", false, IResource.DEPTH_INFINITE);
    } catch (CoreException e) {
      return -1;
    }
  }
}
