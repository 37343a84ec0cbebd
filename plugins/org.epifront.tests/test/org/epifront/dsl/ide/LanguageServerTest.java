package org.epifront.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Talks to the server through a real client, over pipes. */
@Timeout(60)
class LanguageServerTest {
  private static final String URI = "file:///models/a%20b/sir.epi";
  private static final TextDocumentIdentifier ID = new TextDocumentIdentifier(URI);
  private static final String TEXT =
      String.join(
          "\r\n",
          "model Sir /* 𝛽",
          "*/ compartments S, I",
          "parameter β = 0,001 \"contact\"",
          "flow S -> I : β*S*I",
          "initial S=990, I = 10",
          "simulation run {",
          "  time 0 .. 10",
          "}");

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Client client = new Client();
  private LanguageServer server;
  private TextDocumentService text;
  private Future<Integer> status;
  private Pipe requests;
  private Pipe replies;

  private static final class Client implements LanguageClient {
    final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
    final BlockingQueue<WorkspaceEdit> applied = new LinkedBlockingQueue<>();

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params);
    }

    @Override
    public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(
        ApplyWorkspaceEditParams params) {
      applied.add(params.getEdit());
      return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams params) {
      return CompletableFuture.completedFuture(null);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams params) {}

    @Override
    public void logMessage(MessageParams params) {}
  }

  @BeforeEach
  void open() throws Exception {
    requests = Pipe.open();
    replies = Pipe.open();
    status =
        threads.submit(
            () ->
                LanguageServerLauncher.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(replies.sink())));
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            client,
            Channels.newInputStream(replies.source()),
            Channels.newOutputStream(requests.sink()),
            threads,
            consumer -> consumer);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    text = server.getTextDocumentService();
    assertTrue(
        server
            .initialize(new InitializeParams())
            .get()
            .getCapabilities()
            .getHoverProvider()
            .getLeft());
    text.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(URI, "epi", 1, TEXT)));
  }

  @AfterEach
  void close() throws Exception {
    requests.sink().close();
    status.get();
    replies.sink().close();
    threads.shutdown();
  }

  private static Range range(int line, int from, int to) {
    return new Range(new Position(line, from), new Position(line, to));
  }

  private void change(Range range, String replacement) {
    text.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(URI, 2),
            List.of(new TextDocumentContentChangeEvent(range, replacement))));
  }

  private void mend() {
    change(range(2, 15, 16), ".");
  }

  @Test
  void aHintAtTheEndOfEachClaimSaysWhetherItHolds() throws Exception {
    String uri = "file:///models/claims.epi";
    String model =
        "model Sis compartments I infected I I' = 2*I*(1 - I) - I\nclaim r0 = 2.0\nclaim r0 = 2.1";
    text.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "epi", 1, model)));
    var all = new Range(new Position(0, 0), new Position(2, 14));
    assertEquals(
        List.of("1:14 ✓ holds", "2:14 does not hold"),
        text.inlayHint(new InlayHintParams(new TextDocumentIdentifier(uri), all)).get().stream()
            .map(
                hint ->
                    "%d:%d %s"
                        .formatted(
                            hint.getPosition().getLine(),
                            hint.getPosition().getCharacter(),
                            hint.getLabel().getLeft()))
            .toList());
  }

  @Test
  void aQuickFixClearsItsDiagnostic() throws Exception {
    Diagnostic found = client.published.take().getDiagnostics().get(0);
    assertEquals("decimal-comma", found.getCode().getLeft());
    assertEquals(range(2, 14, 19), found.getRange());
    CodeAction action =
        text.codeAction(
                new CodeActionParams(ID, found.getRange(), new CodeActionContext(List.of(found))))
            .get()
            .get(0)
            .getRight();
    TextEdit edit = action.getEdit().getChanges().get(URI).get(0);
    change(edit.getRange(), edit.getNewText());
    PublishDiagnosticsParams next = client.published.take();
    assertEquals(2, next.getVersion());
    assertTrue(
        next.getDiagnostics().stream()
            .noneMatch(each -> each.getSeverity() == DiagnosticSeverity.Error));
  }

  @Test
  void navigatesAndRenames() throws Exception {
    mend();
    var use = new Position(3, 14);
    assertEquals(
        range(2, 10, 11),
        text.definition(new DefinitionParams(ID, use)).get().getLeft().get(0).getRange());
    assertEquals(
        1, text.references(new ReferenceParams(ID, use, new ReferenceContext(false))).get().size());
    assertEquals(2, text.documentHighlight(new DocumentHighlightParams(ID, use)).get().size());
    assertTrue(
        text.hover(new HoverParams(ID, use))
            .get()
            .getContents()
            .getRight()
            .getValue()
            .contains("Value: 0.001"));
    assertEquals(2, text.rename(new RenameParams(ID, use, "b")).get().getChanges().get(URI).size());
    Exception refused =
        assertThrows(
            ExecutionException.class, () -> text.rename(new RenameParams(ID, use, "S")).get());
    assertEquals("`S` is already a compartment.", refused.getCause().getMessage());
  }

  @Test
  void showsTheStructure() throws Exception {
    mend();
    assertEquals(
        "States",
        text.documentSymbol(new DocumentSymbolParams(ID)).get().get(0).getRight().getName());
    assertEquals(
        List.of(new FoldingRange(5, 7)),
        text.foldingRange(new FoldingRangeRequestParams(ID)).get());
    List<Integer> tokens = text.semanticTokensFull(new SemanticTokensParams(ID)).get().getData();
    assertEquals(List.of(0, 4, 5, 1, 0, 1, 0, 2, 1, 0), tokens.subList(10, 20));
    assertTrue(
        text.formatting(new DocumentFormattingParams(ID, new FormattingOptions(2, true)))
            .get()
            .contains(new TextEdit(range(4, 9, 9), " ")));
  }

  @Test
  void completesAGreekLetter() throws Exception {
    change(range(3, 14, 15), "\\bet");
    CompletionItem item =
        text.completion(new CompletionParams(ID, new Position(3, 18)))
            .get()
            .getRight()
            .getItems()
            .get(0);
    assertEquals(new TextEdit(range(3, 14, 18), "β"), item.getTextEdit().getLeft());
  }

  @Test
  void runsABlockFromItsLinkAndTogglesComments() throws Exception {
    mend();
    Command run = text.codeLens(new CodeLensParams(ID)).get().get(0).getCommand();
    Object summary =
        server
            .getWorkspaceService()
            .executeCommand(new ExecuteCommandParams(run.getCommand(), run.getArguments()))
            .get();
    // The logistic curve: 1000/(1 + 99*exp(-10)).
    assertTrue(summary.toString().contains("995.53"), summary::toString);
    server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams("epifront.toggleComment", List.of(URI, 3, 3)))
        .get();
    assertEquals(
        List.of(new TextEdit(range(3, 0, 0), "// ")), client.applied.take().getChanges().get(URI));
  }

  @Test
  void exitsCleanlyOnlyAfterShutdown() throws Exception {
    assertNull(
        text.hover(
                new HoverParams(
                    new TextDocumentIdentifier("file:///other.epi"), new Position(0, 0)))
            .get());
    server.shutdown().get();
    server.exit();
    assertEquals(0, status.get());
  }

  @Test
  void endsWhenItsInputDoes() throws Exception {
    requests.sink().close();
    assertEquals(1, status.get());
  }
}
