package org.epifront.dsl.ide.internal.lsp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.Lazy;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Faults;
import org.epifront.workflow.Overrides;
import org.epifront.workflow.internal.claim.Verdicts;

/** One version of a document that the client has open. */
final class OpenText {
  final String uri;
  final int version;
  final SourceText source;
  private final Lazy<EditorServices> services;
  private final Lazy<CheckedModel> checked = new Lazy<>(this::check);
  private volatile boolean stale;

  OpenText(String uri, int version, String text) {
    this.uri = uri;
    this.version = version;
    this.source = new SourceText(FileUris.path(uri).orElse(null), text);
    this.services = new Lazy<>(() -> EditorServices.of(source));
  }

  EditorServices services() {
    return services.get();
  }

  /** Throws {@link CancellationException} if a newer version arrives meanwhile. */
  List<Diagnostic> diagnostics() {
    return checked.get().diagnostics();
  }

  /** Throws like {@link #diagnostics}. */
  Map<Span, String> claimMarks() {
    return Verdicts.marks(checked.get(), () -> stale);
  }

  void markStale() {
    stale = true;
  }

  private CheckedModel check() {
    try {
      return CheckOperation.check(source, Overrides.NONE, () -> stale);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return new CheckedModel(
          source, Overrides.NONE, Optional.empty(), List.of(Faults.of(e)), List.of());
    }
  }

  /** A position past the end of its line or of the text stands for that end. */
  int offset(Position position) {
    int line = Math.max(position.getLine(), 0) + 1;
    return line > source.lineCount()
        ? source.text().length()
        : source.lineStart(line)
            + Math.min(Math.max(position.getCharacter(), 0), source.lineText(line).length());
  }

  Span span(Range range) {
    int start = offset(range.getStart());
    return new Span(start, Math.max(0, offset(range.getEnd()) - start));
  }

  Position position(int offset) {
    int line = source.line(offset);
    return new Position(line - 1, offset - source.lineStart(line));
  }

  Range range(Span span) {
    return new Range(position(span.offset()), position(span.end()));
  }
}
