package org.epifront.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.epifront.dsl.epi.IndexSet;
import org.epifront.dsl.epi.Infected;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.Range;
import org.epifront.dsl.epi.Space;
import org.epifront.dsl.epi.States;
import org.epifront.dsl.internal.lexer.EpiGrammar;
import org.epifront.dsl.internal.lexer.NameCharacters;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.Spelling;
import org.epifront.model.source.TextEdit;
import org.jspecify.annotations.Nullable;

/** Words the one error of a broken statement, for the mistake that most likely caused it. */
final class SyntaxErrors {
  /** One fix mends so many at most, since each costs a search for its bracket. */
  private static final int MOST_COMMAS = 50;

  private static final Set<String> NEEDS_VALUE =
      Set.of(
          "+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "and", "or", "not", "=", "..",
          ",", ":");
  private static final List<Class<? extends EObject>> TAKE_LISTS =
      List.of(States.class, Infected.class, IndexSet.class);
  private static final List<String> INSERTED =
      List.of(":", "=", "->", "..", "in", "{", ",", "'", "capita");
  private static final List<String> SUBSTITUTED =
      List.of("where", "=", "==", ":", "..", "->", "in", ",", ")", "]");

  private final SourceText source;
  private final Segment segment;
  private final Repairs repairs;
  private final int index;
  private final boolean atEnd;

  /** The token that does not fit, or the last one if the statement ends too soon. */
  private final Token token;

  private final Token before;

  private SyntaxErrors(SourceText source, Segment segment, int failure) {
    this.source = source;
    this.segment = segment;
    this.repairs = new Repairs(source.text(), segment);
    this.index = failure;
    this.atEnd = failure == segment.tokens().size();
    this.token = atEnd ? segment.last() : segment.get(failure);
    this.before = segment.get(failure - 1);
  }

  static Diagnostic describe(SourceText source, Segment segment, int failure) {
    var errors = new SyntaxErrors(source, segment, failure);
    return errors
        .decimalComma()
        .or(() -> ForeignNotation.explain(source, segment, failure))
        .or(errors::misspeltKeyword)
        .or(errors::missingName)
        .or(errors::missingOperator)
        .or(errors::unbalanced)
        .or(errors::missingValue)
        .or(errors::missingSymbol)
        .or(errors::wrongSymbol)
        .or(errors::unquotedText)
        .or(errors::superfluous)
        .orElseGet(errors::unexpected);
  }

  private Optional<Diagnostic> decimalComma() {
    List<Token> tokens = segment.tokens();
    List<Integer> commas = DecimalCommas.in(tokens);
    List<Integer> outer = commas.stream().filter(i -> i >= index - 1).limit(MOST_COMMAS).toList();
    boolean here = commas.contains(index) || commas.contains(index - 1);
    if (here) {
      List<Integer> chosen =
          outer.stream().filter(i -> i <= index || openBracket(i) == null).toList();
      return Optional.of(DecimalCommas.report(tokens, chosen));
    }
    return repairs.mends(DecimalCommas.edits(tokens, commas, "."))
        ? Optional.of(DecimalCommas.report(tokens, commas))
        : Optional.empty();
  }

  private Optional<Diagnostic> misspeltKeyword() {
    if (atEnd || !token.isName()) {
      return Optional.empty();
    }
    // Any expression may hold a `where`, within data(…).
    List<String> words =
        EpiGrammar.WORDS.stream()
            .filter(word -> word.equals("where") || segment.first().isContinuedBy(word))
            .filter(word -> word.length() > 2)
            .toList();
    return Spelling.closest(token.text(), words)
        .filter(
            word -> token.text().length() > 2 && repairs.mends(new TextEdit(token.span(), word)))
        .map(
            word ->
                error(
                    quote(token) + " is not a keyword. Did you mean " + word + "?",
                    QuickFix.replace("Change to " + word, token.span(), word)));
  }

  private Optional<Diagnostic> missingOperator() {
    if (atEnd
        || !before.endsValue()
        || !(token.isWord() || token.is("(") || token.kind() == Token.Kind.NUMBER)) {
      return Optional.empty();
    }
    String place = " between " + quote(before) + " and " + quote(token) + ".";
    List<TextEdit> commas = repairs.betweenValues(index, ", ");
    boolean names =
        before.isName() && token.isName() && segment.get(index - 2).kind() != Token.Kind.SYMBOL;
    List<TextEdit> stars = repairs.betweenValues(index, "*");
    boolean listed = takesList(segment.first()) && (names || token.kind() == before.kind());
    if (!(listed && repairs.mends(commas)) && repairs.mends(stars)) {
      return Optional.of(
          Diagnostic.error(
              "missing-operator",
              "An operator is missing" + place + productHint(),
              token.span(),
              new QuickFix("Insert *", stars)));
    }
    return repairs.mends(commas)
        ? Optional.of(error("A comma is missing" + place, new QuickFix("Insert a comma", commas)))
        : Optional.empty();
  }

  private static boolean takesList(Token opener) {
    SettingSyntax setting = opener.setting();
    return setting == null
        ? TAKE_LISTS.stream().anyMatch(opener::opens)
        : opener.opens(Range.class) || setting.help().example().contains(", ");
  }

  private String productHint() {

    boolean unit =
        segment.first().opens(ParameterDefinition.class)
            && before.kind() == Token.Kind.NUMBER
            && token.text().length() > 2;
    return " A product needs `*`."
        + (unit
            ? " A unit stands before the value, and a description in quotes: `parameter T: day = 14 \"text\"`."
            : "");
  }

  private Optional<Diagnostic> unbalanced() {
    Token open = openBracket(index);
    if (!atEnd && token.closesBracket() && open == null) {
      return Optional.of(
          error(
              "This " + quote(token) + " closes nothing.",
              QuickFix.replace("Remove " + token.text(), token.span(), "")));
    }
    if (open != null && before.endsValue() && openBracket(segment.tokens().size()) != null) {
      String close = open.is("(") ? ")" : "]";
      String message = "This " + quote(open) + " is never closed. Add the missing `" + close + "`.";
      return Optional.of(Diagnostic.error("syntax", message, open.span()));
    }
    var brace = new TextEdit(new Span(segment.last().end(), 0), " }");
    return atEnd && repairs.mends(brace)
        ? segment.tokens().stream()
            .filter(t -> t.is("{"))
            .findFirst()
            .map(t -> unclosedBlock(t, brace))
        : Optional.empty();
  }

  static Diagnostic unclosedBlock(Token open, TextEdit close) {
    return Diagnostic.error(
        "syntax",
        "This `{` is never closed. End the block with `}`.",
        open.span(),
        new QuickFix("Insert }", List.of(close)));
  }

  /** The innermost bracket that is open before a token. */
  private @Nullable Token openBracket(int end) {
    Deque<Token> open = new ArrayDeque<>();
    for (Token each : segment.tokens().subList(0, end)) {
      if (each.opensBracket()) {
        open.push(each);
      } else if (each.closesBracket()) {
        open.poll();
      }
    }
    return open.peek();
  }

  private Optional<Diagnostic> missingValue() {
    if (!before.isAny(NEEDS_VALUE)) {
      return Optional.empty();
    }
    if (before.is(",") && !token.opensBracket() && repairs.mends(new TextEdit(before.span(), ""))) {
      QuickFix fix = QuickFix.replace("Remove the comma", before.span(), "");
      return Optional.of(
          Diagnostic.error("syntax", "Nothing follows this comma.", before.span(), fix));
    }
    if (!repairs.mends(new TextEdit(new Span(before.end(), 0), " x "))) {
      return Optional.empty();
    }
    String message = "A value is missing after " + quote(before) + ".";
    return Optional.of(Diagnostic.error("syntax", message, token.span()));
  }

  private Optional<Diagnostic> missingName() {
    Token opener = segment.first();
    boolean named = opener.opensStatement() || opener.opens(Space.class);
    return named && index <= 2 && repairs.mends(new TextEdit(new Span(opener.end(), 0), " name "))
        ? Optional.of(
            Diagnostic.error(
                "syntax",
                "A name is missing after " + quote(opener) + "." + example(),
                opener.span()))
        : Optional.empty();
  }

  private Optional<Diagnostic> missingSymbol() {
    for (String symbol : before.endsClause() || before.is("'") ? INSERTED : List.<String>of()) {
      String text =
          (symbol.equals(",") ? "" : " ") + symbol + (before.end() == token.offset() ? " " : "");
      var edit = new TextEdit(new Span(before.end(), 0), text);
      if (index > 0 && repairs.mends(edit)) {
        String message = "`" + symbol + "` is missing after " + quote(before) + "." + example();
        return Optional.of(error(message, new QuickFix("Insert " + symbol, List.of(edit))));
      }
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> wrongSymbol() {
    boolean replaceable = !atEnd && (token.kind() == Token.Kind.SYMBOL || token.isKeyword());
    for (String symbol : replaceable ? SUBSTITUTED : List.<String>of()) {
      String padded =
          NameCharacters.isName(symbol) && !token.isWord() ? " " + symbol + " " : symbol;
      if ((before.endsClause() || !NameCharacters.isName(symbol))
          && repairs.mends(new TextEdit(token.span(), padded))) {
        QuickFix fix = QuickFix.replace("Change to " + symbol, token.span(), padded);
        return Optional.of(error("Write `" + symbol + "` instead of " + quote(token) + ".", fix));
      }
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> unquotedText() {
    if (atEnd || index == 0) {
      return Optional.empty();
    }
    Span rest = token.through(segment.last());
    String quoted = '"' + source.text(rest) + '"';
    return repairs.mends(new TextEdit(rest, quoted)) && token.isWord()
        ? Optional.of(
            Diagnostic.error(
                "syntax",
                "Text stands in double quotes." + example(),
                rest,
                QuickFix.replace("Add quotes", rest, quoted)))
        : Optional.empty();
  }

  private Optional<Diagnostic> superfluous() {
    return !atEnd && repairs.mends(new TextEdit(token.span(), " "))
        ? Optional.of(
            error(
                quote(token) + " does not belong here." + example(),
                QuickFix.replace("Remove it", token.span(), "")))
        : Optional.empty();
  }

  private Diagnostic unexpected() {
    String what =
        atEnd
            ? "Something is missing after " + quote(token)
            : quote(token) + " does not belong here";
    return error(what + "." + example());
  }

  private String example() {
    Optional<KeywordHelp> help = segment.keywords().help(segment.first());
    return " The form is `" + help.map(KeywordHelp::example).orElse("S' = -β*S*I") + "`.";
  }

  private Diagnostic error(String message, QuickFix... fixes) {
    return Diagnostic.error("syntax", message, token.span(), fixes);
  }

  private String quote(Token quoted) {
    return MessageParts.quote(quoted.length() == 0 ? quoted.text() : source.text(quoted.span()));
  }
}
