package org.epifront.dsl.ide.internal.lsp;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.epifront.dsl.ModelReader;
import org.epifront.dsl.ParseResult;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Span;
import org.epifront.report.document.PlainText;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentOperation;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.Overrides;
import org.epifront.workflow.RunOptions;
import org.jspecify.annotations.Nullable;

/** The commands that a client can send. The first argument of each is the document's URI. */
final class ServerCommands implements WorkspaceService {
  /** Runs the experiment named by the second argument, and answers with its results as text. */
  static final String RUN = "epifront.run";

  /** Toggles the comments of the lines from the second argument to the third, counted from 0. */
  static final String TOGGLE_COMMENT = "epifront.toggleComment";

  private final Documents documents;
  private final Supplier<LanguageClient> client;
  private final Executor threads;

  ServerCommands(Documents documents, Supplier<LanguageClient> client, Executor threads) {
    this.documents = documents;
    this.client = client;
    this.threads = threads;
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    List<String> arguments =
        Objects.requireNonNullElse(params.getArguments(), List.of()).stream()
            .map(ServerCommands::text)
            .toList();
    OpenText text = arguments.stream().findFirst().flatMap(documents::find).orElse(null);
    return CompletableFutures.computeAsync(
        threads, cancel -> execute(params.getCommand(), text, arguments, cancel::isCanceled));
  }

  private static String text(Object argument) {
    return argument instanceof JsonElement json && json.isJsonPrimitive() ? json.getAsString() : "";
  }

  private Object execute(
      String command, @Nullable OpenText text, List<String> arguments, Progress progress) {
    if (text != null && command.equals(RUN) && arguments.size() == 2) {
      return run(text, arguments.get(1), progress);
    }
    String lines = arguments.stream().skip(1).collect(Collectors.joining(" "));
    if (text != null && command.equals(TOGGLE_COMMENT) && lines.matches("\\d{1,9} \\d{1,9}")) {
      return toggle(text, Integer.parseInt(arguments.get(1)), Integer.parseInt(arguments.get(2)));
    }
    throw ProtocolTypes.failure(
        "%s takes an open document and the name of a block; %s takes one and two line numbers."
            .formatted(RUN, TOGGLE_COMMENT));
  }

  private String run(OpenText text, String name, Progress progress) {
    try {
      ParseResult parsed = ModelReader.read(text.source);
      CheckedModel checked =
          CheckOperation.checkFor(
              each -> each.name().equals(name), parsed, Overrides.NONE, progress);
      Experiment block =
          checked
              .runnable()
              .experiment(name)
              .orElseThrow(
                  () -> ProtocolTypes.failure("The model has no block named " + name + "."));
      try (ExperimentResult result =
          ExperimentOperation.run(checked, block, RunOptions.DEFAULT, progress)) {
        String summary = PlainText.of(result.section());
        client.get().logMessage(new MessageParams(MessageType.Info, summary));
        String notice = name + " has run. Its results are in the log of the language server.";
        client.get().showMessage(new MessageParams(MessageType.Info, notice));
        return summary;
      }
    } catch (ModelException e) {
      throw ProtocolTypes.failure(e.diagnostic().message());
    }
  }

  private boolean toggle(OpenText text, int first, int last) {
    Span lines =
        text.span(new org.eclipse.lsp4j.Range(new Position(first, 0), new Position(last + 1, 0)));
    WorkspaceEdit edit = ProtocolTypes.workspaceEdit(text, text.services().toggleComment(lines));
    return client.get().applyEdit(new ApplyWorkspaceEditParams(edit)).join().isApplied();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The server has no settings.
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.checkAgain();
  }
}
