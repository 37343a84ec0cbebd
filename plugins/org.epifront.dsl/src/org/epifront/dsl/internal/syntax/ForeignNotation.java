package org.epifront.dsl.internal.syntax;

import static org.epifront.dsl.internal.syntax.MessageParts.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epifront.dsl.epi.FlowStatement;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.Quantity;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;

/**
 * Recognises notation that is usual on paper or in other languages, and says how it is written
 * here.
 */
final class ForeignNotation {
  private ForeignNotation() {}

  /** The index is that of the first token that does not fit. */
  static Optional<Diagnostic> explain(Segment segment, int index) {
    return removable(segment, index)
        .or(() -> advice(segment, index).map(text -> syntax(text, segment.get(index).span())));
  }

  private static Optional<Diagnostic> removable(Segment segment, int index) {
    Token before = segment.get(index - 1);
    Token token = segment.get(index);
    Token next = segment.get(index + 1);
    if (isArgumentOfName(segment, index)) {
      Span span = token.through(segment.get(index + 2));
      String written = MessageParts.quote(segment.source().text(span));
      return removal("Write the name alone, without " + written + ".", span, span);
    }
    if (token.isName()
        && segment.keywords().tag(token).isKeyword()
        && next.is("=")
        && segment.kind() == Segment.Kind.SETTING
        && new Repairs(segment).mends(next.span(), " ")) {
      return removal("`" + token.text() + "` takes no `=`.", next.span(), next.span());
    }
    if (groupsThousands(before, token)) {
      return removal(
          "A number has no spaces in it.", before.through(token), new Span(before.end(), 1));
    }
    var gap = new Span(token.end(), next.offset() - token.end());
    return token.is("-") && next.is(">") && segment.first().isWord()
        ? removal("An arrow has no space in it: `->`.", token.through(next), gap)
        : Optional.empty();
  }

  /** Whether {@code (t)} or {@code (0)} begins here, and is no factor of a product. */
  private static boolean isArgumentOfName(Segment segment, int index) {
    Token before = segment.get(index - 1);
    return segment.get(index).is("(")
        && List.of("0", "t").contains(segment.get(index + 1).text())
        && segment.get(index + 2).is(")")
        && !(before.isNumber() || before.closesBracket());
  }

  private static boolean groupsThousands(Token before, Token token) {
    return before.isNumber()
        && token.isNumber()
        && token.offset() == before.end() + 1
        && (before.text() + " " + token.text()).matches("[0-9]{1,3} [0-9]{3}(\\..*)?");
  }

  private static Optional<Diagnostic> removal(String message, Span marked, Span removed) {
    return Optional.of(syntax(message, marked, QuickFix.replace("Remove it", removed, "")));
  }

  private static Optional<String> advice(Segment segment, int index) {
    Token opener = segment.first();
    Token token = segment.get(index);
    boolean flow = opener.opens(FlowStatement.class);
    if (flow && (token.is(",") || token.is("->")) && segment.get(index - 2).is("->")) {
      return Optional.of("A flow has one target. Write a separate flow for each transfer.");
    }
    if (opener.opens(Quantity.class) && token.is(",") && segment.get(index + 1).isName()) {
      return Optional.of("Each name needs its own `" + opener.text() + "` statement.");
    }
    if (opener.opens(ParameterDefinition.class) && token.is("per")) {
      return Optional.of("A unit stands before the value: `parameter γ: 1/day = 0.1`.");
    }
    return symbolAdvice(segment.get(index - 1), token);
  }

  private static Optional<String> symbolAdvice(Token before, Token token) {
    if (token.is("'") && before.is("'")) {
      return Optional.of(
          "An equation gives a first derivative. For a second, add a variable: `x' = v` and `v' = …`.");
    }
    if (token.is("{") && before.isAny(Set.of("=", "*", "/", "+", "-", "^"))) {
      return Optional.of("Braces enclose a block. Use round brackets for grouping.");
    }
    return token.is("'") && before.isName()
        ? Optional.of(
            "A derivative cannot be used as a value. Name its right-hand side with `let`, and use that.")
        : Optional.empty();
  }
}
