package org.epifront.dsl.ide.internal.lsp;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.Command;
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
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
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

  /**
   * Applies a quick fix, for a client that takes code actions only as commands. The arguments go on
   * with the document's version, the fix's place among all of its fixes, and its label.
   */
  static final String APPLY_FIX = "epifront.applyFix";

  private final Documents documents;
  private final ClientAbilities abilities;
  private final Supplier<LanguageClient> client;
  private final Executor threads;

  ServerCommands(
      Documents documents,
      ClientAbilities abilities,
      Supplier<LanguageClient> client,
      Executor threads) {
    this.documents = documents;
    this.abilities = abilities;
    this.client = client;
    this.threads = threads;
  }

  static Command applying(OpenText text, QuickFix fix) {
    return new Command(
        fix.label(),
        APPLY_FIX,
        List.of(text.uri, text.version, fixes(text).indexOf(fix), fix.label()));
  }

  private static List<QuickFix> fixes(OpenText text) {
    return text.diagnostics().stream().flatMap(found -> found.fixes().stream()).toList();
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
    if (text != null && command.equals(APPLY_FIX)) {
      return fix(text, arguments);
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

  private Object fix(OpenText text, List<String> arguments) {
    QuickFix fix =
        fixes(text).stream()
            .filter(
                each ->
                    applying(text, each).getArguments().stream()
                        .skip(1)
                        .map(String::valueOf)
                        .toList()
                        .equals(arguments.subList(1, arguments.size())))
            .findFirst()
            .orElseThrow(
                () ->
                    ProtocolTypes.failure(
                        "The document has changed; ask for its quick fixes again."));
    if (!abilities.appliesEdits()) {
      String notice =
          "This editor lets the server change no text, so do it yourself: " + fix.label();
      client.get().showMessage(new MessageParams(MessageType.Warning, notice));
    }
    return apply(text, fix.edits());
  }

  private Object toggle(OpenText text, int first, int last) {
    Span lines =
        text.span(new org.eclipse.lsp4j.Range(new Position(first, 0), new Position(last + 1, 0)));
    return apply(text, text.services().toggleComment(lines));
  }

  /** Whether the client applied the edit; the edit itself, for one that cannot be asked to. */
  private Object apply(OpenText text, List<TextEdit> edits) {
    WorkspaceEdit edit = ProtocolTypes.workspaceEdit(text, edits);
    return abilities.appliesEdits()
        ? client.get().applyEdit(new ApplyWorkspaceEditParams(edit)).join().isApplied()
        : edit;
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
