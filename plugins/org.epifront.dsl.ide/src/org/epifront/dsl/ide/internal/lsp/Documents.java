package org.epifront.dsl.ide.internal.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.epifront.model.source.Diagnostic;

/** The open documents. Each new version is checked in the background, and ends the last check. */
final class Documents {
  private final Supplier<LanguageClient> client;
  private final Executor threads;
  private final Map<Object, OpenText> open = new HashMap<>();

  Documents(Supplier<LanguageClient> client, Executor threads) {
    this.client = client;
    this.threads = threads;
  }

  /** A client may spell one file's URI in several ways. */
  private static Object key(String uri) {
    return FileUris.path(uri).<Object>map(Path::normalize).orElse(uri);
  }

  synchronized Optional<OpenText> find(String uri) {
    return Optional.ofNullable(open.get(key(uri)));
  }

  synchronized void put(OpenText text) {
    Optional.ofNullable(open.put(key(text.uri), text)).ifPresent(OpenText::markStale);
    threads.execute(() -> check(text));
  }

  /** For when a data file may have changed. */
  synchronized void checkAgain() {
    for (OpenText text : List.copyOf(open.values())) {
      put(new OpenText(text.uri, text.version, text.source.text()));
    }
  }

  synchronized void close(String uri) {
    Optional.ofNullable(open.remove(key(uri))).ifPresent(OpenText::markStale);
    client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
  }

  synchronized void closeAll() {
    open.values().forEach(OpenText::markStale);
    open.clear();
  }

  private void check(OpenText text) {
    try {
      publish(text, text.diagnostics());
    } catch (CancellationException e) {
      // A newer version has its own check.
    }
  }

  private synchronized void publish(OpenText text, List<Diagnostic> found) {
    if (text.equals(open.get(key(text.uri)))) {
      var markers = found.stream().map(each -> ProtocolTypes.diagnostic(text, each)).toList();
      client
          .get()
          .publishDiagnostics(new PublishDiagnosticsParams(text.uri, markers, text.version));
    }
  }
}
