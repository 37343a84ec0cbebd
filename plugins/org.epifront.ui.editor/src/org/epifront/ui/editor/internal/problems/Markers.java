package org.epifront.ui.editor.internal.problems;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceStatus;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.QualifiedName;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.ui.editor.Failures;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Faults;
import org.epifront.workflow.Overrides;

/** Diagnostics as problem markers, with the fingerprint of what they describe. */
public final class Markers {
  public static final String TYPE = "org.epifront.ui.editor.problem";
  static final String CODE = "code";

  /** The labels of the quick fixes, one a line. */
  static final String FIXES = "fixes";

  private static final QualifiedName FINGERPRINT = new QualifiedName(TYPE, "fingerprint");

  /** The workspace refuses much longer attributes. */
  private static final int LONGEST_TEXT = 10_000;

  private static final int MOST_MARKERS = 500;

  private Markers() {}

  /** A check that fails becomes an error in the model, so that nothing passes for checked. */
  public static CheckedModel check(SourceText source, Progress progress) {
    try {
      return CheckOperation.check(source, Overrides.NONE, progress);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      var fault = Diagnostic.error(Faults.of(e).code(), Failures.describe(e), Span.NONE);
      return new CheckedModel(source, Overrides.NONE, Optional.empty(), List.of(fault), List.of());
    }
  }

  static void clear(IFile file) throws CoreException {
    file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
    file.setSessionProperty(FINGERPRINT, null);
  }

  static boolean describe(IFile file, String fingerprint) throws CoreException {
    return fingerprint.equals(file.getSessionProperty(FINGERPRINT));
  }

  /**
   * One check at a time, and only if it is still wanted when its turn comes: two would mix their
   * markers, and a late one would undo a newer.
   */
  public static synchronized void replace(
      IFile file, CheckedModel checked, String fingerprint, BooleanSupplier wanted)
      throws CoreException {
    if (!wanted.getAsBoolean()) {
      return;
    }
    ICoreRunnable change =
        monitor -> {
          file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
          for (Diagnostic diagnostic : worstFirst(checked)) {
            file.createMarker(TYPE, attributes(diagnostic, checked.source()));
          }
          file.setSessionProperty(FINGERPRINT, fingerprint);
        };
    try {
      file.getWorkspace().run(change, null, IWorkspace.AVOID_UPDATE, null);
    } catch (CoreException e) {
      throwUnlessGone(e);
    }
  }

  /** A file that was deleted during its check needs no markers. */
  static void throwUnlessGone(CoreException failure) throws CoreException {
    Set<Integer> gone =
        Set.of(
            IResourceStatus.RESOURCE_NOT_FOUND,
            IResourceStatus.RESOURCE_NOT_LOCAL,
            IResourceStatus.PROJECT_NOT_OPEN,
            IResourceStatus.MARKER_NOT_FOUND);
    if (!gone.contains(failure.getStatus().getCode())) {
      throw failure;
    }
  }

  private static List<Diagnostic> worstFirst(CheckedModel checked) {
    return checked.diagnostics().stream()
        .sorted(Comparator.comparing(Diagnostic::severity))
        .limit(MOST_MARKERS)
        .toList();
  }

  /** The stretch to underline: that of the diagnostic, or one character next to an empty one. */
  public static Span underlined(Span span, String text) {
    if (span.length() > 0 || text.isEmpty()) {
      return span;
    }
    int at = Math.min(span.offset(), text.length() - 1);
    while (at > 0 && Character.isWhitespace(text.charAt(at))) {
      at--;
    }
    return new Span(at, 1);
  }

  private static Map<String, Object> attributes(Diagnostic diagnostic, SourceText source) {
    Span span = underlined(diagnostic.span(), source.text());
    int severity =
        switch (diagnostic.severity()) {
          case ERROR -> IMarker.SEVERITY_ERROR;
          case WARNING -> IMarker.SEVERITY_WARNING;
          case INFO -> IMarker.SEVERITY_INFO;
        };
    String fixes =
        diagnostic.fixes().stream().map(QuickFix::label).collect(Collectors.joining("\n"));
    return Map.of(
        IMarker.MESSAGE,
        shortened(diagnostic.message()),
        IMarker.SEVERITY,
        severity,
        IMarker.LINE_NUMBER,
        source.line(span.offset()),
        IMarker.CHAR_START,
        span.offset(),
        IMarker.CHAR_END,
        span.end(),
        CODE,
        diagnostic.code(),
        FIXES,
        shortened(fixes));
  }

  private static String shortened(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
  }
}
