package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.dsl.epi.Setting;
import org.epifront.dsl.epi.Statement;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.extensions.Extensions;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.Spelling;
import org.epifront.model.source.TextEdit;
import org.jspecify.annotations.Nullable;

/** Words the error of a statement or a setting whose first word opens none. */
final class OpenerErrors {
  /** What other languages call the statements of this one. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "param", "parameter",
          "const", "parameter",
          "constant", "parameter",
          "state", "compartments",
          "states", "compartments",
          "var", "variables",
          "init", "initial",
          "simulate", "simulation",
          "infectious", "infected");

  private OpenerErrors() {}

  static boolean applies(Segment segment) {
    Token first = segment.first();
    if (segment.kind() == Segment.Kind.SETTING) {
      return !first.opens(Setting.class);
    }
    boolean equation =
        first.isName() && segment.get(Token.afterSubscripts(segment.tokens(), 1)).is("'");
    return !equation && !first.opens(Statement.class);
  }

  /** The error at the segment's first token. */
  static Diagnostic describe(SourceText source, Segment segment, @Nullable Segment previous) {
    Keywords keywords = segment.keywords();
    Token first = segment.first();
    String quoted = MessageParts.quote(source.text(first.span()));
    boolean setting = segment.kind() == Segment.Kind.SETTING;
    if (first.is("}")) {
      return Diagnostic.error(
          "syntax",
          "This `}` closes nothing.",
          first.span(),
          QuickFix.replace("Remove }", first.span(), ""));
    }
    if (first.opens(Setting.class)) {
      return Diagnostic.error(
          "syntax",
          quoted
              + " belongs inside the braces of a block, such as `simulation outbreak { time 0 .. 100 }`.",
          first.span());
    }
    List<String> openers = List.copyOf((setting ? keywords.own() : keywords.statements()).keySet());
    if (openers.contains(first.text())
        && segment.get(1).is("=")
        && new Repairs(source.text(), segment).mends(new TextEdit(segment.get(1).span(), " "))) {
      Span sign = segment.get(1).span();
      return Diagnostic.error(
          "syntax", quoted + " takes no `=` here.", sign, QuickFix.replace("Remove =", sign, " "));
    }
    Optional<Diagnostic> continued =
        previous == null || !first.isName()
            ? Optional.empty()
            : continuation(source, previous, segment);
    if (continued.isPresent()) {
      return continued.get();
    }
    if (setting) {
      return MessageParts.misspelt(
          "syntax",
          quoted + " is not a setting of a " + keywords.block() + " block.",
          first,
          openers,
          "Its settings are " + MessageParts.list(openers, "and") + ".");
    }
    return statement(segment, quoted, openers);
  }

  private static Diagnostic statement(Segment segment, String quoted, List<String> openers) {
    Token first = segment.first();
    var start = new Span(first.offset(), 0);
    if (openers.contains(first.text()) && (segment.get(1).is("=") || segment.get(1).is("["))) {
      return Diagnostic.error("syntax", "A name is missing after " + quoted + ".", first.span());
    }
    if (first.text().startsWith("d") && segment.get(1).is("/")) {
      return Diagnostic.error(
          "syntax",
          "An equation gives the derivative by time: `" + first.text() + "/dt = …`.",
          first.through(segment.get(Math.min(2, segment.tokens().size() - 1))));
    }
    if (first.isName() && segment.get(Token.afterSubscripts(segment.tokens(), 1)).is("=")) {
      String name = first.text();
      return Diagnostic.error(
          "syntax",
          "Say what %s is: `parameter %s = …`, `let %s = …`, `initial %s = …`, or `%s' = …` for an equation."
              .formatted(quoted, name, name, name, name),
          first.span(),
          QuickFix.replace("Make it a parameter", start, "parameter "),
          QuickFix.replace("Make it a let", start, "let "));
    }
    if (first.isName() && segment.get(1).is("(") && segment.get(2).text().equals("0")) {
      return Diagnostic.error(
          "syntax",
          "A value at the start is written `initial " + first.text() + " = …`.",
          first.span());
    }
    if (first.is("->") || segment.get(1).is("->")) {
      return Diagnostic.error(
          "syntax",
          "A transfer begins with `flow`.",
          first.span(),
          QuickFix.replace("Insert flow", start, "flow "));
    }
    return unknownWord(segment, quoted, openers);
  }

  private static Diagnostic unknownWord(Segment segment, String quoted, List<String> openers) {
    Token first = segment.first();
    String problem = quoted + " does not begin a statement.";
    String synonym = SYNONYMS.get(first.text());
    if (synonym != null) {
      return Diagnostic.error(
          "syntax",
          problem + " Did you mean " + synonym + "?",
          first.span(),
          QuickFix.replace("Change to " + synonym, first.span(), synonym));
    }
    if (first.kind() == Token.Kind.UNKNOWN_KEYWORD
        && Spelling.closest(first.text(), openers).isEmpty()) {
      String message =
          "No installed plug-in knows a "
              + quoted
              + " block. Put the plug-in that adds it in "
              + Extensions.folders().get(0)
              + ", or remove the block. "
              + String.join(" ", segment.keywords().problems());
      return Diagnostic.error("unknown-kind", message.strip(), first.span());
    }
    return MessageParts.misspelt(
        "syntax",
        problem,
        first,
        openers,
        "Begin with a word such as compartments, parameter, let or flow, or write an equation such as `S' = -β*S*I`.");
  }

  /** A line that continues the one before, but for a comma or an operator. */
  private static Optional<Diagnostic> continuation(
      SourceText source, Segment previous, Segment segment) {
    if (previous.kind() != segment.kind()) {
      return Optional.empty();
    }
    List<Token> joined = new ArrayList<>(previous.tokens());
    joined.addAll(segment.tokens());
    var repairs = new Repairs(source.text(), segment.with(joined));
    var gap = new Span(previous.last().end(), 0);
    String place = " is missing before " + MessageParts.quote(segment.first().text());
    if (repairs.mends(new TextEdit(gap, ","))) {
      return Optional.of(
          Diagnostic.error(
              "syntax",
              "A comma" + place + ".",
              segment.first().span(),
              QuickFix.replace("Insert a comma", gap, ",")));
    }
    boolean opener =
        Spelling.closest(segment.first().text(), segment.keywords().statements().keySet())
            .isPresent();
    return !opener && repairs.mends(new TextEdit(gap, "*"))
        ? Optional.of(
            Diagnostic.error(
                "missing-operator",
                "An operator" + place + ". A product needs `*`.",
                segment.first().span(),
                QuickFix.replace("Insert *", gap, "*")))
        : Optional.empty();
  }
}
