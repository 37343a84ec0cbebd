package org.epifront.dsl.ide;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.epifront.dsl.ide.internal.lsp.EpiLanguageServer;
import org.epifront.dsl.ide.internal.lsp.SessionGate;

/** Offers the editor services and the checks to any editor, by the Language Server Protocol. */
public final class LanguageServerLauncher {
  private static final long STACK_BYTES = 16L << 20;

  private LanguageServerLauncher() {}

  /**
   * Serves one client until it sends {@code exit} or its input ends.
   *
   * @return the exit status that the protocol asks for: 0 after {@code shutdown}, else 1
   */
  public static int serve(InputStream in, OutputStream out) {
    ExecutorService threads = Executors.newCachedThreadPool(LanguageServerLauncher::daemon);
    try {
      var server = new EpiLanguageServer(threads);
      Launcher<LanguageClient> launcher = SessionGate.launcher(server, in, out, threads);
      server.connect(launcher.getRemoteProxy());
      Future<Void> listening = launcher.startListening();
      threads.execute(() -> exitAfter(listening, server));
      return server.exitStatus().join();
    } finally {
      threads.shutdown();
    }
  }

  private static void exitAfter(Future<Void> listening, EpiLanguageServer server) {
    try {
      listening.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      // A broken connection ends the session like a closed one.
    } finally {
      server.exit();
    }
  }

  private static Thread daemon(Runnable work) {
    var thread = new Thread(null, work, "Epifront language server", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
