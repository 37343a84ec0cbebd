package org.epifront.dsl.ide.internal.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageClient;
import org.epifront.model.internal.fault.Unforeseen;
import org.jspecify.annotations.Nullable;

/**
 * Lets messages reach the server only between {@code initialize} and {@code shutdown}, and words
 * its failures. Messages arrive on one thread.
 */
public final class SessionGate implements Endpoint {
  private static final String INITIALIZE = "initialize";

  private final Endpoint server;
  private boolean started;
  private boolean ended;

  private SessionGate(Endpoint server) {
    this.server = server;
  }

  /** Joins a server to its client's streams, behind a gate. */
  public static Launcher<LanguageClient> launcher(
      EpiLanguageServer server, InputStream in, OutputStream out, ExecutorService threads) {
    return new Launcher.Builder<LanguageClient>() {
      @Override
      protected RemoteEndpoint createRemoteEndpoint(MessageJsonHandler json) {
        var gate = new SessionGate(ServiceEndpoints.toEndpoint(server));
        var remote =
            new RemoteEndpoint(new StreamMessageConsumer(out, json), gate, SessionGate::word);
        json.setMethodProvider(remote);
        remote.setJsonHandler(json);
        return remote;
      }
    }.setLocalService(server)
        .setRemoteInterface(LanguageClient.class)
        .setInput(in)
        .setOutput(out)
        .setExecutorService(threads)
        .create();
  }

  @Override
  public CompletableFuture<?> request(String method, @Nullable Object parameter) {
    if (ended) {
      return refuse(ResponseErrorCode.InvalidRequest, "The server has been shut down.");
    }
    if (started && method.equals(INITIALIZE)) {
      return refuse(ResponseErrorCode.InvalidRequest, "`initialize` may be sent only once.");
    }
    if (!started && !method.equals(INITIALIZE)) {
      return refuse(ResponseErrorCode.ServerNotInitialized, "Send `initialize` first.");
    }
    CompletableFuture<?> answer = server.request(method, parameter);
    started = true;
    ended = method.equals("shutdown");
    return answer;
  }

  @Override
  public void notify(String method, @Nullable Object parameter) {
    if ((started && !ended) || method.equals("exit")) {
      server.notify(method, parameter);
    }
  }

  private static CompletableFuture<?> refuse(ResponseErrorCode code, String message) {
    return CompletableFuture.failedFuture(ProtocolTypes.failure(code, message));
  }

  /** LSP4J would send the stack trace. */
  private static ResponseError word(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof ResponseErrorException refusal) {
        return refusal.getResponseError();
      }
    }
    // LSP4J's interfaces throw this for each request that a server leaves out.
    Throwable direct = fault.getClass() == RuntimeException.class ? fault.getCause() : fault;
    return direct instanceof UnsupportedOperationException
        ? new ResponseError(
            ResponseErrorCode.MethodNotFound, "The server does not offer this.", null)
        : new ResponseError(
            ResponseErrorCode.InternalError, Unforeseen.explain("The answer", fault), null);
  }
}
