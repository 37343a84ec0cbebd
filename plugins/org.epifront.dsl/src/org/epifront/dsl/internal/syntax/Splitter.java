package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.lexer.Tokens;

/**
 * Finds where statements and settings begin, even in broken text, so that an error stays in its own
 * statement.
 */
final class Splitter {
  private static final int LONGEST_BOUND = 50;

  private final List<Token> tokens;
  private final List<Segment> segments = new ArrayList<>();
  private Segment.Kind kind = Segment.Kind.STATEMENT;
  private int from;
  private int brackets;
  private boolean inBraces;

  private Splitter(List<Token> tokens) {
    this.tokens = tokens;
  }

  static List<Segment> split(List<Token> tokens) {
    var splitter = new Splitter(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      splitter.accept(i);
    }
    splitter.begin(tokens.size(), Segment.Kind.STATEMENT);
    return splitter.segments;
  }

  private void accept(int i) {
    Token token = tokens.get(i);
    boolean inBlock = kind == Segment.Kind.HEAD || kind == Segment.Kind.SETTING;
    if (token.isAny(Keywords.BLOCKS.keySet())) {
      begin(i, Segment.Kind.HEAD);
    } else if (token.isAny(Keywords.STATEMENTS.keySet()) || opensEquation(i)) {
      begin(i, Segment.Kind.STATEMENT);
    } else if (inBlock && token.is("}")) {
      begin(i, Segment.Kind.CLOSE);
    } else if (inBlock ? opensSetting(i) : opensUnknownStatement(i)) {
      begin(i, inBlock ? Segment.Kind.SETTING : Segment.Kind.STATEMENT);
    }
    brackets += token.opensBracket() ? 1 : token.closesBracket() ? -1 : 0;
    inBraces |= token.is("{");
  }

  private void begin(int i, Segment.Kind next) {
    if (i > from) {
      segments.add(new Segment(kind, tokens.subList(from, i)));
    }
    from = i;
    kind = next;
    brackets = 0;
    inBraces = false;
  }

  private boolean opensEquation(int i) {
    Token token = tokens.get(i);
    return token.is("d")
        || (token.isName()
            && (get(i - 1).endsClause() || token.startsLine())
            && get(Tokens.afterSubscripts(tokens, i + 1)).is("'"));
  }

  private boolean opensSetting(int i) {
    Token token = tokens.get(i);
    if (kind == Segment.Kind.HEAD && get(i - 1).is("{")) {
      return true;
    }
    if (token.is("where") && get(from).is("start")) {
      return false;
    }
    if (token.isAny(Keywords.SETTINGS.keySet())) {
      boolean inTable = get(i - 1).is(",") ? brackets > 0 : token.is("data") && get(i + 1).is("(");
      return !inTable && !(token.is("to") && lacksRange(i));
    }
    return strayName(i) && !get(i - 1).is("dirichlet");
  }

  /** Whether the setting so far reads like {@code time 0}, which wants {@code ..} next. */
  private boolean lacksRange(int end) {
    return get(from).isAny(Set.of("time", "space", "vary", "estimate"))
        && end - from < LONGEST_BOUND
        && get(end - 1).endsValue()
        && tokens.subList(from, end).stream().noneMatch(token -> token.is(".."));
  }

  private boolean opensUnknownStatement(int i) {
    Token token = tokens.get(i);
    if (get(from).isAny(Keywords.SETTINGS.keySet()) || (inBraces && !get(i - 1).is("}"))) {
      return false;
    }
    boolean straySetting =
        token.isAny(Keywords.SETTINGS.keySet()) && token.startsLine() && get(i - 1).endsClause();
    boolean afterBlock =
        get(i - 1).is("}")
            && (kind == Segment.Kind.CLOSE || get(from).is("scenario") || get(from).is("event"));
    return afterBlock || straySetting || strayName(i);
  }

  /** A name that begins a line and cannot continue the one before. */
  private boolean strayName(int i) {
    return get(i).isName() && get(i).startsLine() && get(i - 1).endsClause() && brackets <= 0;
  }

  private Token get(int index) {
    return Token.at(tokens, index);
  }
}
