package org.epifront.dsl.ide.internal.lsp;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.FoldingRangeCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.SemanticTokensCapabilities;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.jspecify.annotations.Nullable;

/**
 * What the client said that it understands. One that leaves out {@code capabilities} altogether, as
 * a script may, gets the usual form of each answer.
 */
final class ClientAbilities {
  private volatile Optional<ClientCapabilities> stated = Optional.empty();

  void learn(@Nullable ClientCapabilities capabilities) {
    stated = Optional.ofNullable(capabilities);
  }

  private <T> Optional<T> text(Function<TextDocumentClientCapabilities, @Nullable T> part) {
    return stated.map(ClientCapabilities::getTextDocument).map(part);
  }

  private Optional<WorkspaceClientCapabilities> workspace() {
    return stated.map(ClientCapabilities::getWorkspace);
  }

  boolean snippets() {
    return text(TextDocumentClientCapabilities::getCompletion)
        .map(CompletionCapabilities::getCompletionItem)
        .map(CompletionItemCapabilities::getSnippetSupport)
        .orElse(false);
  }

  /** The formats are listed in order of preference. */
  boolean prefersMarkdown() {
    return text(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .map(
            formats ->
                formats.stream()
                    .filter(List.of(MarkupKind.MARKDOWN, MarkupKind.PLAINTEXT)::contains)
                    .findFirst()
                    .equals(Optional.of(MarkupKind.MARKDOWN)))
        .orElse(true);
  }

  boolean nestedSymbols() {
    return text(TextDocumentClientCapabilities::getDocumentSymbol)
        .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
        .orElse(stated.isEmpty());
  }

  boolean actionLiterals() {
    return stated.isEmpty()
        || text(TextDocumentClientCapabilities::getCodeAction)
            .map(CodeActionCapabilities::getCodeActionLiteralSupport)
            .isPresent();
  }

  boolean appliesEdits() {
    return workspace().map(WorkspaceClientCapabilities::getApplyEdit).orElse(stated.isEmpty());
  }

  boolean watchesFiles() {
    return workspace()
        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false);
  }

  int mostFolds() {
    return text(TextDocumentClientCapabilities::getFoldingRange)
        .map(FoldingRangeCapabilities::getRangeLimit)
        .filter(limit -> limit >= 0)
        .orElse(Integer.MAX_VALUE);
  }

  boolean knowsToken(String type) {
    return text(TextDocumentClientCapabilities::getSemanticTokens)
        .map(SemanticTokensCapabilities::getTokenTypes)
        .map(types -> types.isEmpty() || types.contains(type))
        .orElse(true);
  }

  /** Without a list, a client knows the kinds of the protocol's first version. */
  CompletionItemKind known(CompletionItemKind kind) {
    boolean known =
        text(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItemKind)
            .map(CompletionItemKindCapabilities::getValueSet)
            .map(kinds -> kinds.contains(kind))
            .orElse(stated.isEmpty());
    return known || kind.getValue() <= CompletionItemKind.Reference.getValue()
        ? kind
        : CompletionItemKind.Value;
  }

  SymbolKind known(SymbolKind kind) {
    boolean known =
        text(TextDocumentClientCapabilities::getDocumentSymbol)
            .map(DocumentSymbolCapabilities::getSymbolKind)
            .map(SymbolKindCapabilities::getValueSet)
            .map(kinds -> kinds.contains(kind))
            .orElse(stated.isEmpty());
    return known || kind.getValue() <= SymbolKind.Array.getValue() ? kind : SymbolKind.Class;
  }
}
