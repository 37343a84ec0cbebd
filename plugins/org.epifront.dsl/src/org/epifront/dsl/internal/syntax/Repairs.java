package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.lexer.Tokens;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Tries small edits of a broken statement, to learn what was meant. */
final class Repairs {
  /** Longer statements are not searched, since each try parses them again. */
  private static final int MOST_TOKENS = 600;

  private final String text;
  private final Segment segment;

  Repairs(String text, Segment segment) {
    this.text = text;
    this.segment = segment;
  }

  boolean mends(TextEdit edit) {
    return mends(List.of(edit));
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
    String edited = TextEdit.apply(text.substring(span.offset(), span.end()), shifted);
    List<Token> tokens = Tokens.of(edited, segment.keywords(), new FaultLog()).code();
    return !tokens.isEmpty()
        && Nesting.check(tokens).isEmpty()
        && segment.with(tokens).failure(edited) < 0;
  }

  /** Edits that put a symbol between all values that stand side by side, from a token on. */
  List<TextEdit> betweenValues(int from, String symbol) {
    List<TextEdit> edits = new ArrayList<>();
    for (int i = Math.max(from, 1); i < segment.tokens().size(); i++) {
      Token before = segment.get(i - 1);
      Token token = segment.get(i);
      boolean call = before.isName() && token.is("(") && before.end() == token.offset();
      boolean value = token.isName() || token.kind() == Token.Kind.NUMBER || token.is("(");
      if ((before.endsValue() && value && !call) || i == from) {
        edits.add(join(before, token, symbol));
      }
    }
    return edits;
  }

  /** Replaces the blanks between two tokens, and keeps a comment or a line break there. */
  TextEdit join(Token before, Token after, String symbol) {
    String gap = text.substring(before.end(), after.offset());
    boolean blanks = gap.isBlank() && !after.startsLine();
    return new TextEdit(
        new Span(before.end(), blanks ? gap.length() : 0), blanks ? symbol : symbol.strip());
  }
}
