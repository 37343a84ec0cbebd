package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/**
 * A run of tokens that is parsed, or lost to an error, as one. It is never empty.
 *
 * @param keywords those in force where it begins
 */
public record Segment(Kind kind, List<Token> tokens, Keywords keywords, SourceText source) {
  /** An experiment block is a head, its settings and, if it is closed, a close. */
  public enum Kind {
    STATEMENT,
    HEAD,
    SETTING,
    CLOSE
  }

  public Token first() {
    return tokens.get(0);
  }

  public Token last() {
    return tokens.get(tokens.size() - 1);
  }

  public Span span() {
    return first().through(last());
  }

  public Token get(int index) {
    return Token.at(tokens, index);
  }

  /** The index of the first token that does not fit the grammar, or -1. */
  int failure() {
    String text = source.text();
    return switch (kind) {
      case STATEMENT -> TokenParser.parse("Statement", text, tokens).failure();
      case SETTING -> TokenParser.parse("Setting", text, tokens).failure();
      case HEAD -> {
        List<Token> closed = new ArrayList<>(tokens);
        closed.add(closingBrace(last().end()));
        yield Math.min(TokenParser.parse("Statement", text, closed).failure(), tokens.size());
      }
      case CLOSE -> -1;
    };
  }

  static Token closingBrace(int offset) {
    return new Token(Token.Kind.SYMBOL, "}", offset, 0, false);
  }
}
