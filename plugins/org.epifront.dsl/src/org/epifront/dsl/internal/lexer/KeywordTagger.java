package org.epifront.dsl.internal.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epifront.dsl.internal.lexer.Token.Kind;

/**
 * Decides which words are keywords. No word is reserved: two values never stand side by side, so a
 * word after a complete clause is a keyword unless it is being assigned to, and a word where a
 * value is due is a name.
 */
final class KeywordTagger {
  private static final Set<String> AFTER_TARGET = Set.of("=", "'");

  private final List<Token> input;
  private final List<Token> output = new ArrayList<>();
  private boolean inTable;
  private boolean inBlock;
  private int denominator = -1;

  private KeywordTagger(List<Token> input) {
    this.input = input;
  }

  static List<Token> tag(List<Token> tokens) {
    var tagger = new KeywordTagger(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      tagger.tag(i);
    }
    return tagger.output;
  }

  private void tag(int i) {
    Token token = input.get(i);
    if (!token.isName()) {
      inTable &= !token.is(")");
      inBlock = token.is("{") || (inBlock && !token.is("}"));
      output.add(token);
    } else if (isDerivative(i)) {
      output.add(new Token(Kind.KEYWORD, "d", token.offset(), 1, token.startsLine()));
      String state = Names.normalize(token.text().substring(1));
      output.add(new Token(Kind.NAME, state, token.offset() + 1, token.length() - 1, false));
      denominator = Tokens.afterSubscripts(input, i + 1) + 1;
    } else if (i == denominator || isKeyword(i)) {
      inTable = opensTable(i) || (inTable && previous().is(","));
      output.add(token.as(Kind.KEYWORD));
    } else {
      output.add(token);
    }
  }

  /** Whether {@code dS/dt =} begins here. */
  private boolean isDerivative(int i) {
    Token word = input.get(i);
    if (!word.text().startsWith("d") || !(previous().endsClause() || word.startsLine())) {
      return false;
    }
    int slash = Tokens.afterSubscripts(input, i + 1);
    return get(slash).is("/")
        && get(slash + 1).isName()
        && get(slash + 1).text().equals("dt")
        && (previous().endsClause() || (get(slash + 2).is("=") && !inBlock))
        && Names.isName(word.text().substring(1));
  }

  private boolean isKeyword(int i) {
    String word = input.get(i).text();
    Token next = get(i + 1);
    if (word.equals("not")) {
      return !previous().endsClause() && negates(i + 1);
    }
    if (!Keywords.isKeyword(word)
        || get(Tokens.afterSubscripts(input, i + 1)).isAny(AFTER_TARGET)) {
      return false;
    }
    if (previous().endsClause() || opensTable(i) || (inTable && previous().is(","))) {
      return true;
    }
    if (previous().is("boundary")) {
      return Keywords.BOUNDARIES.contains(word);
    }
    return resumesAfterGap(input.get(i), next);
  }

  /** Whether what follows {@code not} is its operand, and not the next clause. */
  private boolean negates(int i) {
    Token next = get(i);
    if (!next.isName()) {
      return next.is("(") || next.kind() == Kind.NUMBER;
    }
    Token after = get(Tokens.afterSubscripts(input, i + 1));
    boolean keyword =
        Keywords.isKeyword(next.text()) && (after.kind() != Kind.SYMBOL || after.is("->"));
    return !keyword && !after.is("'") && !after.is("=") && !get(i + 2).text().equals("dt");
  }

  /** Whether a new statement plainly begins on this line, although the last one is unfinished. */
  private boolean resumesAfterGap(Token word, Token next) {
    boolean opens =
        Keywords.STATEMENTS.containsKey(word.text())
            || (inBlock && Keywords.SETTINGS.containsKey(word.text()));
    if (!opens || !word.startsLine() || next.startsLine()) {
      return false;
    }
    return previous().kind() == Kind.INVALID
        || (next.isName() && !Keywords.isKeyword(next.text()))
        || next.kind() == Kind.NUMBER
        || (word.text().equals("flow") && next.is("->"))
        || (inBlock && next.kind() == Kind.STRING);
  }

  private boolean opensTable(int i) {
    return input.get(i).text().equals("data")
        && get(i + 1).is("(")
        && get(i + 2).kind() == Kind.STRING;
  }

  private Token previous() {
    return Token.at(output, output.size() - 1);
  }

  private Token get(int index) {
    return Token.at(input, index);
  }
}
