package org.epifront.dsl.internal.syntax;

import static org.epifront.dsl.internal.syntax.MessageParts.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.lexer.Tokens;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Tries small edits of a broken statement, to learn what was meant. */
record Repairs(Segment segment) {
  /** Longer statements are not searched, since each try parses them again. */
  private static final int MOST_TOKENS = 600;

  /** A syntax error with this fix, if the statement is sound after the fix. */
  Optional<Diagnostic> propose(String message, Span span, QuickFix fix) {
    return mends(fix.edits()) ? Optional.of(syntax(message, span, fix)) : Optional.empty();
  }

  boolean mends(Span span, String replacement) {
    return mends(List.of(new TextEdit(span, replacement)));
  }

  /** Whether the statement is sound after these edits. */
  boolean mends(List<TextEdit> edits) {
    if (edits.isEmpty() || segment.tokens().size() > MOST_TOKENS) {
      return false;
    }
    Span span = segment.span();
    List<TextEdit> shifted = new ArrayList<>();
    for (TextEdit edit : edits) {
      var place = new Span(edit.span().offset() - span.offset(), edit.span().length());
      shifted.add(new TextEdit(place, edit.replacement()));
    }
    String edited = TextEdit.apply(segment.source().text(span), shifted);
    List<Token> tokens = Tokens.of(edited, segment.keywords(), new FaultLog()).code();
    var repaired =
        new Segment(segment.kind(), tokens, segment.keywords(), new SourceText(null, edited));
    return !tokens.isEmpty() && Nesting.check(tokens).isEmpty() && repaired.failure() < 0;
  }

  /** Edits that put a symbol between all values that stand side by side, from a token on. */
  List<TextEdit> betweenValues(int from, String symbol) {
    List<TextEdit> edits = new ArrayList<>();
    for (int i = Math.max(from, 1); i < segment.tokens().size(); i++) {
      Token before = segment.get(i - 1);
      Token token = segment.get(i);
      boolean call = before.isName() && token.is("(") && before.end() == token.offset();
      boolean value = token.isName() || token.isNumber() || token.is("(");
      if ((before.endsValue() && value && !call) || i == from) {
        edits.add(join(before, token, symbol));
      }
    }
    return edits;
  }

  /** Replaces the blanks between two tokens, and keeps a comment or a line break there. */
  private TextEdit join(Token before, Token after, String symbol) {
    var gap = new Span(before.end(), after.offset() - before.end());
    boolean blanks = segment.source().text(gap).isBlank() && !after.startsLine();
    return blanks ? new TextEdit(gap, symbol) : new TextEdit(before.behind(), symbol.strip());
  }
}
