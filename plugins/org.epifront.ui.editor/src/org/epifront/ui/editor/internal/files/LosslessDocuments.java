package org.epifront.ui.editor.internal.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ISynchronizable;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.editors.text.FileDocumentProvider;
import org.eclipse.ui.texteditor.AbstractDocumentProvider;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Encoding;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;

/**
 * Reads files as the command line does, and saves them atomically in the encoding they had. Text
 * that this encoding cannot hold, such as β in Windows-1252, is saved as UTF-8 instead.
 */
public final class LosslessDocuments extends FileDocumentProvider {
  /** Writes the text in the encoding of the pattern, if that file exists. */
  public static void write(Path file, String text, Path pattern) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (Stream.of(file, folder).anyMatch(path -> Files.exists(path) && !Files.isWritable(path))) {
      throw new AccessDeniedException(file.toString());
    }
    byte[] old = Files.isRegularFile(pattern) ? Files.readAllBytes(pattern) : new byte[0];
    byte[] kept = Encoding.detect(old).encode(text);
    byte[] bytes =
        Encoding.decode(kept).equals(text) ? kept : text.getBytes(StandardCharsets.UTF_8);
    AtomicFiles.writeBytes(file, out -> out.write(bytes));
  }

  /** A document that background checks may read while the user types. */
  @Override
  protected IDocument createEmptyDocument() {
    IDocument document =
        FileBuffers.getTextFileBufferManager().createEmptyDocument(null, LocationKind.LOCATION);
    ((ISynchronizable) document).setLockObject(new Object());
    return document;
  }

  /** One lock for the text and its annotations, since threads take the two in either order. */
  @Override
  protected AbstractDocumentProvider.ElementInfo createElementInfo(Object input)
      throws CoreException {
    var info = super.createElementInfo(input);
    if (info.fModel instanceof ISynchronizable annotations
        && info.fDocument instanceof ISynchronizable text) {
      annotations.setLockObject(text.getLockObject());
    }
    return info;
  }

  @Override
  protected boolean setDocumentContent(IDocument document, IEditorInput input, String ignored)
      throws CoreException {
    try {
      document.set(Encoding.decode(Files.readAllBytes(ModelFiles.path(file(input)))));
      return true;
    } catch (IOException e) {
      throw new CoreException(Status.warning(Failures.describe(e)));
    }
  }

  @Override
  protected void doSaveDocument(
      IProgressMonitor monitor, Object input, IDocument document, boolean overwrite)
      throws CoreException {
    IFile file = file(input);
    Path path = ModelFiles.path(file);
    var info = (FileDocumentProvider.FileInfo) getElementInfo(input);
    if (!overwrite && Files.exists(path)) {
      checkSynchronizationState(info.fModificationStamp, file);
    }
    try {
      write(path, document.get(), path);
    } catch (IOException e) {
      throw new CoreException(Status.error(Failures.describe(e)));
    }
    info.fModificationStamp = computeModificationStamp(file);
    file.refreshLocal(IResource.DEPTH_ZERO, null);
  }

  /** A read-only example can be changed and run; only saving it is refused. */
  @Override
  public boolean isReadOnly(Object input) {
    return false;
  }

  @Override
  public boolean isModifiable(Object input) {
    return true;
  }

  @Override
  protected void doValidateState(Object input, Object context) {}

  @Override
  protected ISchedulingRule getSaveRule(Object input) {
    return ResourcesPlugin.getWorkspace().getRuleFactory().refreshRule(file(input));
  }

  private static IFile file(Object input) {
    return ((IFileEditorInput) input).getFile();
  }
}
