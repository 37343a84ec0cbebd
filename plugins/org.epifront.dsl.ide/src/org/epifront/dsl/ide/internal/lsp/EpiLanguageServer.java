package org.epifront.dsl.ide.internal.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageClientAware;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The life cycle of a session, and what the server tells a client that it can do. */
public final class EpiLanguageServer implements LanguageServer, LanguageClientAware {
  private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private final Documents documents;
  private final TextRequests requests;
  private final ServerCommands commands;
  private volatile boolean shutDown;

  public EpiLanguageServer(Executor threads) {
    documents = new Documents(client::join, threads);
    requests = new TextRequests(documents, threads);
    commands = new ServerCommands(documents, client::join, threads);
  }

  public CompletableFuture<Integer> exitStatus() {
    return exitStatus;
  }

  @Override
  public void connect(LanguageClient connected) {
    client.complete(connected);
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    requests.useSnippets(
        Optional.ofNullable(params.getCapabilities())
            .map(ClientCapabilities::getTextDocument)
            .map(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItem)
            .map(CompletionItemCapabilities::getSnippetSupport)
            .orElse(false));
    var offers = new ServerCapabilities();
    offers.setTextDocumentSync(TextDocumentSyncKind.Incremental);
    offers.setCompletionProvider(new CompletionOptions(false, List.of("\\", "[")));
    offers.setHoverProvider(true);
    offers.setDefinitionProvider(true);
    offers.setReferencesProvider(true);
    offers.setDocumentHighlightProvider(true);
    offers.setDocumentSymbolProvider(true);
    offers.setRenameProvider(true);
    offers.setFoldingRangeProvider(true);
    offers.setDocumentFormattingProvider(true);
    offers.setCodeActionProvider(true);
    offers.setCodeLensProvider(new CodeLensOptions(false));
    offers.setExecuteCommandProvider(
        new ExecuteCommandOptions(List.of(ServerCommands.RUN, ServerCommands.TOGGLE_COMMENT)));
    offers.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(ProtocolTypes.legend(), true));
    return CompletableFuture.completedFuture(
        new InitializeResult(offers, new ServerInfo("Epifront")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    var answer = new CompletableFuture<@Nullable Object>();
    answer.complete(null);
    return answer;
  }

  @Override
  public void exit() {
    documents.closeAll();
    exitStatus.complete(shutDown ? 0 : 1);
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // The server writes no trace.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return commands;
  }
}
