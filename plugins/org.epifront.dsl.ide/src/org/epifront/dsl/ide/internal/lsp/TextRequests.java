package org.epifront.dsl.ide.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.ModelException;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Answers each request from the version of the document that was current when it arrived. */
final class TextRequests implements TextDocumentService {
  private final Documents documents;
  private final Executor threads;
  private final ClientAbilities client;

  TextRequests(Documents documents, ClientAbilities client, Executor threads) {
    this.documents = documents;
    this.client = client;
    this.threads = threads;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    documents.put(new OpenText(item.getUri(), item.getVersion(), item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    int version = Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0);
    OpenText text = documents.find(uri).orElseGet(() -> new OpenText(uri, version, ""));
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      String old = text.source.text();
      Span span =
          change.getRange() == null ? new Span(0, old.length()) : text.span(change.getRange());
      String edited =
          old.substring(0, span.offset()) + change.getText() + old.substring(span.end());
      text = new OpenText(uri, version, edited);
    }
    if (!params.getContentChanges().isEmpty()) {
      documents.put(text);
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    documents.close(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    documents.checkAgain();
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answerAt(
        params, (text, offset) -> Either.forRight(ProtocolTypes.completions(text, offset, client)));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answerAt(params, (text, offset) -> ProtocolTypes.hover(text, offset, client));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answerAt(
        params,
        (text, offset) ->
            Either.forLeft(locations(text, text.services().definition(offset).stream().toList())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return answerAt(
        params,
        (text, offset) -> {
          List<Span> uses = new ArrayList<>(text.services().occurrences(offset));
          if (!params.getContext().isIncludeDeclaration()) {
            text.services().definition(offset).ifPresent(uses::remove);
          }
          return locations(text, uses);
        });
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return answerAt(
        params,
        (text, offset) ->
            text.services().occurrences(offset).stream()
                .map(span -> new DocumentHighlight(text.range(span)))
                .toList());
  }

  @Override
  @SuppressWarnings("deprecation") // The signature names the protocol's older kind of symbol.
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        text ->
            ProtocolTypes.symbols(text, text.services().outline(), client).stream()
                .flatMap(
                    symbol ->
                        client.nestedSymbols()
                            ? Stream.of(Either.<SymbolInformation, DocumentSymbol>forRight(symbol))
                            : ProtocolTypes.flat(text, symbol, null)
                                .map(Either::<SymbolInformation, DocumentSymbol>forLeft))
                .toList());
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answerAt(
        params,
        (text, offset) ->
            ProtocolTypes.workspaceEdit(text, text.services().rename(offset, params.getNewName())));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return answer(params.getTextDocument(), text -> ProtocolTypes.folds(text, client));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(
        params.getTextDocument(), text -> ProtocolTypes.edits(text, text.services().format()));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(params.getTextDocument(), text -> ProtocolTypes.tokens(text, client));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return answer(
        params.getTextDocument(),
        text -> {
          if (!wantsFixes(params)) {
            return List.of();
          }
          Span asked = text.span(params.getRange());
          List<Either<Command, CodeAction>> actions = new ArrayList<>();
          for (Diagnostic found : text.diagnostics()) {
            if (found.span().offset() <= asked.end() && asked.offset() <= found.span().end()) {
              for (QuickFix fix : found.fixes()) {
                actions.add(
                    client.actionLiterals()
                        ? Either.forRight(ProtocolTypes.action(text, found, fix))
                        : Either.forLeft(ServerCommands.applying(text, fix)));
              }
            }
          }
          return actions;
        });
  }

  /** The empty kind is the root of all kinds. */
  private static boolean wantsFixes(CodeActionParams params) {
    List<String> only =
        Optional.ofNullable(params.getContext()).map(CodeActionContext::getOnly).orElse(List.of());
    return only.isEmpty()
        || only.contains(CodeActionKind.QuickFix)
        || only.contains(CodeActionKind.Empty);
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    return answer(
        params.getTextDocument(),
        text -> text.services().runLinks().stream().map(link -> lens(text, link)).toList());
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return answer(params.getTextDocument(), text -> hints(text, text.span(params.getRange())));
  }

  private static List<InlayHint> hints(OpenText text, Span shown) {
    List<InlayHint> hints = new ArrayList<>();
    text.claimMarks()
        .forEach(
            (claim, mark) -> {
              if (shown.offset() <= claim.end() && claim.end() <= shown.end()) {
                var hint = new InlayHint(text.position(claim.end()), Either.forLeft(mark));
                hint.setPaddingLeft(true);
                hints.add(hint);
              }
            });
    return hints;
  }

  private static CodeLens lens(OpenText text, EditorServices.RunLink link) {
    var run = new Command("Run", ServerCommands.RUN, List.of(text.uri, link.name()));
    return new CodeLens(text.range(link.span()), run, null);
  }

  private static List<Location> locations(OpenText text, List<Span> spans) {
    return spans.stream().map(span -> new Location(text.uri, text.range(span))).toList();
  }

  private <T> CompletableFuture<T> answerAt(
      TextDocumentPositionParams place, BiFunction<OpenText, Integer, @Nullable T> question) {
    return answer(
        place.getTextDocument(), text -> question.apply(text, text.offset(place.getPosition())));
  }

  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, Function<OpenText, @Nullable T> question) {
    Optional<OpenText> text = documents.find(document.getUri());
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return text.map(question).orElse(null);
          } catch (ModelException e) {
            throw ProtocolTypes.failure(e.diagnostic().message());
          } catch (CancellationException stale) {
            throw ProtocolTypes.failure(
                ResponseErrorCode.ContentModified, "The document has changed.");
          }
        },
        threads);
  }
}
