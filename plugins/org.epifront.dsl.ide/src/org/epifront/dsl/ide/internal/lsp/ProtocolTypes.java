package org.epifront.dsl.ide.internal.lsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.dsl.ide.EditorServices.Kind;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.jspecify.annotations.Nullable;

/** Turns the records of the editor services into those of the protocol. */
final class ProtocolTypes {
  /** An escaped character, code, or the marks of bold text. */
  private static final Pattern MARKUP = Pattern.compile("\\\\(\\p{Punct})|`([^`]*)`|\\*\\*");

  /** An escaped character, a placeholder, or a stop of the cursor. */
  private static final Pattern SNIPPET =
      Pattern.compile("\\\\([\\\\$}])|\\$\\{\\d+:([^}]*)}|\\$\\d+|\\$\\{\\d+}");

  private record Look(String token, CompletionItemKind completion, SymbolKind symbol) {}

  private ProtocolTypes() {}

  /** Standard token types, chosen so that common themes tell the kinds apart. */
  private static Look look(Kind kind) {
    return switch (kind) {
      case KEYWORD -> new Look("keyword", CompletionItemKind.Keyword, SymbolKind.Namespace);
      case COMMENT -> new Look("comment", CompletionItemKind.Text, SymbolKind.String);
      case STRING -> new Look("string", CompletionItemKind.Text, SymbolKind.String);
      case NUMBER -> new Look("number", CompletionItemKind.Value, SymbolKind.Number);
      case UNIT -> new Look("type", CompletionItemKind.Unit, SymbolKind.TypeParameter);
      case STATE -> new Look("variable", CompletionItemKind.Variable, SymbolKind.Variable);
      case INFECTED -> new Look("macro", CompletionItemKind.Variable, SymbolKind.Variable);
      case PARAMETER -> new Look("parameter", CompletionItemKind.Constant, SymbolKind.Constant);
      case LET -> new Look("property", CompletionItemKind.Property, SymbolKind.Property);
      case FUNCTION -> new Look("function", CompletionItemKind.Function, SymbolKind.Function);
      case BLOCK -> new Look("namespace", CompletionItemKind.Module, SymbolKind.Module);
      case INDEX -> new Look("enumMember", CompletionItemKind.EnumMember, SymbolKind.Enum);
    };
  }

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(
        Arrays.stream(Kind.values()).map(kind -> look(kind).token()).toList(), List.of());
  }

  /** A comment of several lines is sent as one token for each. */
  static SemanticTokens tokens(OpenText text, ClientAbilities client) {
    SourceText source = text.source;
    List<Integer> data = new ArrayList<>();
    var last = new Position(0, 0);
    for (EditorServices.Token token : text.services().tokens()) {
      if (!client.knowsToken(look(token.kind()).token())) {
        continue;
      }
      Span span = token.span();
      int lastLine = source.line(span.end());
      for (int line = source.line(span.offset()); line <= lastLine; line++) {
        int from = Math.max(span.offset(), source.lineStart(line));
        int to =
            line == lastLine ? span.end() : source.lineStart(line) + source.lineText(line).length();
        if (to > from) {
          Position start = text.position(from);
          int lines = start.getLine() - last.getLine();
          int columns = start.getCharacter() - (lines == 0 ? last.getCharacter() : 0);
          data.addAll(List.of(lines, columns, to - from, token.kind().ordinal(), 0));
          last = start;
        }
      }
    }
    return new SemanticTokens(data);
  }

  static org.eclipse.lsp4j.Diagnostic diagnostic(OpenText text, Diagnostic found) {
    DiagnosticSeverity severity =
        switch (found.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFO -> DiagnosticSeverity.Information;
        };
    return new org.eclipse.lsp4j.Diagnostic(
        text.range(found.span()), found.message(), severity, "epifront", found.code());
  }

  static CodeAction action(OpenText text, Diagnostic found, QuickFix fix) {
    var action = new CodeAction(fix.label());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(diagnostic(text, found)));
    action.setEdit(workspaceEdit(text, fix.edits()));
    return action;
  }

  static List<org.eclipse.lsp4j.TextEdit> edits(OpenText text, List<TextEdit> edits) {
    return edits.stream()
        .map(edit -> new org.eclipse.lsp4j.TextEdit(text.range(edit.span()), edit.replacement()))
        .toList();
  }

  static WorkspaceEdit workspaceEdit(OpenText text, List<TextEdit> edits) {
    return new WorkspaceEdit(Map.of(text.uri, edits(text, edits)));
  }

  static @Nullable Hover hover(OpenText text, int offset, ClientAbilities client) {
    EditorServices.Hover found = text.services().hover(offset).orElse(null);
    if (found == null) {
      return null;
    }
    MarkupContent content =
        client.prefersMarkdown()
            ? new MarkupContent(MarkupKind.MARKDOWN, found.markdown())
            : new MarkupContent(
                MarkupKind.PLAINTEXT, MARKUP.matcher(found.markdown()).replaceAll("$1$2"));
    return new Hover(content, text.range(found.span()));
  }

  /** Whole lines only, which every client can fold. */
  static List<FoldingRange> folds(OpenText text, ClientAbilities client) {
    return text.services().folds().stream()
        .limit(client.mostFolds())
        .map(text::range)
        .map(range -> new FoldingRange(range.getStart().getLine(), range.getEnd().getLine()))
        .toList();
  }

  static CompletionList completions(OpenText text, int offset, ClientAbilities client) {
    List<CompletionItem> items = new ArrayList<>();
    for (EditorServices.Completion each : text.services().completions(offset)) {
      items.add(item(text, each, items.size(), client));
    }
    return new CompletionList(true, items);
  }

  /** The filter is the text typed so far, since {@code \beta} must match {@code β}. */
  private static CompletionItem item(
      OpenText text, EditorServices.Completion proposal, int rank, ClientAbilities client) {
    boolean snippets = client.snippets();
    var item = new CompletionItem(proposal.label());
    item.setDetail(proposal.detail());
    item.setKind(client.known(look(proposal.kind()).completion()));
    item.setSortText(String.format(Locale.ROOT, "%06d", rank));
    item.setFilterText(text.source.text(proposal.replaced()));
    item.setInsertTextFormat(snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    String inserted =
        snippets ? proposal.snippet() : SNIPPET.matcher(proposal.snippet()).replaceAll("$1$2");
    item.setTextEdit(
        Either.forLeft(new org.eclipse.lsp4j.TextEdit(text.range(proposal.replaced()), inserted)));
    return item;
  }

  static List<DocumentSymbol> symbols(
      OpenText text, List<EditorServices.OutlineNode> nodes, ClientAbilities client) {
    List<DocumentSymbol> symbols = new ArrayList<>();
    for (EditorServices.OutlineNode node : nodes) {
      var symbol =
          new DocumentSymbol(
              node.name(),
              client.known(look(node.kind()).symbol()),
              text.range(node.extent()),
              text.range(node.span()));
      symbol.setDetail(node.detail());
      symbol.setChildren(symbols(text, node.children(), client));
      symbols.add(symbol);
    }
    return symbols;
  }

  /** Each symbol and then those within it, for a client that shows no tree. */
  @SuppressWarnings("deprecation") // Such a client knows only the protocol's older kind of symbol.
  static Stream<SymbolInformation> flat(
      OpenText text, DocumentSymbol symbol, @Nullable String container) {
    var place = new Location(text.uri, symbol.getRange());
    return Stream.concat(
        Stream.of(new SymbolInformation(symbol.getName(), symbol.getKind(), place, container)),
        symbol.getChildren().stream().flatMap(child -> flat(text, child, symbol.getName())));
  }

  static ResponseErrorException failure(String message) {
    return failure(ResponseErrorCode.RequestFailed, message);
  }

  static ResponseErrorException failure(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }
}
