package org.epifront.dsl.internal.lexer;

import java.util.List;
import java.util.Set;
import org.epifront.model.source.Span;

/**
 * One token of a model's text.
 *
 * @param text in its plain spelling: {@code -} for a typeset minus, a string without its quotes
 * @param length 0 for one that is implied, such as the {@code ^} in {@code km²}
 * @param startsLine whether no other token precedes it on its line
 */
public record Token(Kind kind, String text, int offset, int length, boolean startsLine) {
  private static final Token END = new Token(Kind.END, "", 0, 0, true);

  /** An {@link #INVALID} token has been reported already. */
  public enum Kind {
    NAME,
    KEYWORD,
    NUMBER,
    STRING,
    SYMBOL,
    COMMENT,
    INVALID,
    END
  }

  /** The token at an index, or one of kind {@link Kind#END} outside the list. */
  public static Token at(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : END;
  }

  public int end() {
    return offset + length;
  }

  public Span span() {
    return new Span(offset, length);
  }

  /** From the start of this token to the end of a later one. */
  public Span through(Token last) {
    return new Span(offset, last.end() - offset);
  }

  /** Whether it is this keyword or symbol. */
  public boolean is(String spelling) {
    return (kind == Kind.KEYWORD || kind == Kind.SYMBOL) && text.equals(spelling);
  }

  public boolean isAny(Set<String> spellings) {
    return (kind == Kind.KEYWORD || kind == Kind.SYMBOL) && spellings.contains(text);
  }

  public boolean isName() {
    return kind == Kind.NAME;
  }

  public boolean isWord() {
    return kind == Kind.NAME || kind == Kind.KEYWORD;
  }

  public boolean opensBracket() {
    return is("(") || is("[");
  }

  public boolean closesBracket() {
    return is(")") || is("]");
  }

  /** Whether a value can end here. */
  public boolean endsValue() {
    return kind == Kind.NAME || kind == Kind.NUMBER || closesBracket();
  }

  /** Whether a statement or a clause can end here, so that a word after it is a keyword. */
  public boolean endsClause() {
    return endsValue()
        || kind == Kind.STRING
        || kind == Kind.END
        || is("{")
        || is("}")
        || isAny(Keywords.FLAGS);
  }

  Token as(Kind other) {
    return new Token(other, text, offset, length, startsLine);
  }
}
