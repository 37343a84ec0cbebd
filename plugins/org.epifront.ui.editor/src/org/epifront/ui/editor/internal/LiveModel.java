package org.epifront.ui.editor.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.problems.Fingerprint;
import org.epifront.ui.editor.internal.problems.MarkerSweep;
import org.epifront.ui.editor.internal.problems.Markers;
import org.epifront.ui.editor.internal.syntax.LiveSyntax;
import org.epifront.workflow.CheckedModel;
import org.jspecify.annotations.Nullable;

/** The text of one editor, checked in the background after each pause in typing. */
public final class LiveModel implements OpenModel {
  private static final int PAUSE_MILLIS = 200;

  private final ModelEditor editor;
  private final IFile resource;
  private final Path file;
  private final IDocument document;
  private final LiveSyntax syntax;
  private final Display display = PlatformUI.getWorkbench().getDisplay();
  private final Job job = Job.createSystem("Checking the model", (ICoreRunnable) this::check);
  private final IDocumentListener typing = new DocumentChanges(event -> checkAfter(PAUSE_MILLIS));
  private final List<Consumer<CheckedModel>> waiting = new ArrayList<>();
  private volatile @Nullable CheckedModel checked;
  private volatile String fingerprint = "";
  private volatile boolean closed;

  LiveModel(ModelEditor editor, IFile resource, IDocument document) {
    this.editor = editor;
    this.resource = resource;
    this.file = ModelFiles.path(resource);
    this.document = document;
    this.syntax = new LiveSyntax(document, this::source);
  }

  void start() {
    job.setPriority(Job.SHORT);
    document.addDocumentListener(typing);
    LiveModels.opened(this);
    checkAfter(0);
  }

  void close() {
    closed = true;
    document.removeDocumentListener(typing);
    job.cancel();
    LiveModels.closed(this);
    // The markers may describe text that was never saved.
    MarkerSweep.start();
  }

  public LiveSyntax syntax() {
    return syntax;
  }

  public IDocument document() {
    return document;
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public Optional<CheckedModel> checked() {
    return Optional.ofNullable(checked);
  }

  /** The check of the text as it stands, if that has ended. */
  public Optional<CheckedModel> current() {
    return checked().filter(result -> result.source().text().equals(document.get()));
  }

  /** Calls the action on the UI thread as soon as the text as it stands has been checked. */
  public void whenChecked(Consumer<CheckedModel> action) {
    current().ifPresentOrElse(action, () -> waiting.add(action));
  }

  /** Checks again if a data file has changed. Any thread may call it. */
  public void checkIfStale() {
    CheckedModel last = checked;
    if (last != null && !Fingerprint.of(last.source()).equals(fingerprint)) {
      checkAfter(0);
    }
  }

  @Override
  public SourceText source() {
    return new SourceText(file, document.get());
  }

  @Override
  public int caret() {
    return editor.selection().offset();
  }

  @Override
  public void reveal(Span span) {
    int offset = Math.min(span.offset(), document.getLength());
    editor.getSite().getPage().activate(editor);
    editor.selectAndReveal(offset, Math.min(span.length(), document.getLength() - offset));
  }

  @Override
  public boolean apply(SourceText basis, List<TextEdit> edits) {
    return !closed && basis.text().equals(document.get()) && editor.apply(edits);
  }

  private void checkAfter(int millis) {
    job.cancel();
    job.schedule(millis);
  }

  private void check(IProgressMonitor monitor) throws CoreException {
    SourceText source = source();
    String print = Fingerprint.of(source);
    CheckedModel result;
    try {
      result = Markers.check(source, monitor::isCanceled);
    } catch (CancellationException e) {
      return;
    }
    if (!monitor.isCanceled()) {
      Markers.replace(resource, result, print);
      fingerprint = print;
      if (closed) {
        MarkerSweep.start();
      } else if (!display.isDisposed()) {
        display.asyncExec(() -> publish(result));
      }
    }
  }

  private void publish(CheckedModel result) {
    if (closed) {
      return;
    }
    checked = result;
    editor.checked();
    LiveModels.checked(this);
    List<Consumer<CheckedModel>> actions = List.copyOf(waiting);
    waiting.clear();
    actions.forEach(this::whenChecked);
  }
}
