package org.epifront.dsl.internal.lexer;

import java.util.ArrayList;
import java.util.List;

/** A text's tokens in their order: those that the parser sees, and the comments. */
public record Tokens(List<Token> code, List<Token> comments) {
  public static Tokens of(String text, Keywords keywords, FaultLog faults) {
    List<Token> code = new ArrayList<>();
    List<Token> comments = new ArrayList<>();
    for (Token token : Scanner.scan(text, faults)) {
      (token.kind() == Token.Kind.COMMENT ? comments : code).add(token);
    }
    return new Tokens(KeywordTagger.tag(code, keywords), comments);
  }

  /** The index of the first token that ends after an offset; the count if there is none. */
  public int indexAfter(int offset) {
    int low = 0;
    int high = code.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (code.get(middle).end() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public Token get(int index) {
    return Token.at(code, index);
  }
}
