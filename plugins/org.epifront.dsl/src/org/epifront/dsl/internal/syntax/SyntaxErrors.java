package org.epifront.dsl.internal.syntax;

import static org.epifront.dsl.internal.syntax.MessageParts.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.epifront.dsl.epi.IndexSet;
import org.epifront.dsl.epi.Infected;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.Space;
import org.epifront.dsl.epi.States;
import org.epifront.dsl.internal.lexer.EpiGrammar;
import org.epifront.dsl.internal.lexer.NameCharacters;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.block.CommonSettings;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingShape;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.Spelling;
import org.epifront.model.source.TextEdit;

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

  private final Segment segment;
  private final Repairs repairs;
  private final int index;
  private final boolean atEnd;

  /** The token that does not fit, or the last one if the statement ends too soon. */
  private final Token token;

  private final Token before;

  private SyntaxErrors(Segment segment, int failure) {

    this.segment = segment;
    this.repairs = new Repairs(segment);
    this.index = failure;
    this.atEnd = failure == segment.tokens().size();
    this.token = atEnd ? segment.last() : segment.get(failure);
    this.before = segment.get(failure - 1);
  }

  static Diagnostic describe(Segment segment, int failure) {
    var errors = new SyntaxErrors(segment, failure);
    return errors
        .decimalComma()
        .or(() -> ForeignNotation.explain(segment, failure))
        .or(errors::misspeltKeyword)
        .or(errors::missingName)
        .or(errors::missingOperator)
        .or(errors::unbalanced)
        .or(errors::missingValue)
        .or(errors::missingSymbol)
        .or(errors::wrongSymbol)
        .or(errors::unquotedText)
        .orElseGet(errors::unexpected);
  }

  private Optional<Diagnostic> decimalComma() {
    List<Token> tokens = segment.tokens();
    List<Integer> commas = DecimalCommas.in(tokens);
    if (commas.contains(index) || commas.contains(index - 1)) {
      List<Integer> chosen =
          commas.stream()
              .filter(i -> i >= index - 1)
              .limit(MOST_COMMAS)
              .filter(i -> i <= index || Token.openBracket(tokens, i) < 0)
              .toList();
      return Optional.of(DecimalCommas.report(tokens, chosen));
    }
    return repairs.mends(DecimalCommas.edits(tokens, commas, "."))
        ? Optional.of(DecimalCommas.report(tokens, commas))
        : Optional.empty();
  }

  private Optional<Diagnostic> misspeltKeyword() {
    if (atEnd || !token.isName() || token.text().length() <= 2) {
      return Optional.empty();
    }
    // Any expression may hold a `where`, within data(…).
    List<String> words =
        EpiGrammar.WORDS.stream()
            .filter(word -> word.equals("where") || segment.first().isContinuedBy(word))
            .filter(word -> word.length() > 2)
            .toList();
    String problem = quote(token) + " is not a keyword.";
    return Spelling.closest(token.text(), words)
        .filter(word -> repairs.mends(token.span(), word))
        .map(word -> MessageParts.meant("syntax", problem, token, word));
  }

  private Optional<Diagnostic> missingOperator() {
    if (atEnd || !before.endsValue() || !(token.isWord() || token.is("(") || token.isNumber())) {
      return Optional.empty();
    }
    String place = " between " + quote(before) + " and " + quote(token) + ".";
    List<TextEdit> commas = repairs.betweenValues(index, ", ");
    boolean names =
        before.isName() && token.isName() && segment.get(index - 2).kind() != Token.Kind.SYMBOL;
    List<TextEdit> stars = repairs.betweenValues(index, "*");
    boolean listed = takesList(segment.first()) && (names || token.kind() == before.kind());
    if (!(listed && repairs.mends(commas)) && repairs.mends(stars)) {
      String message = "An operator is missing" + place + productHint();
      var fix = new QuickFix("Insert *", stars);
      return Optional.of(Diagnostic.error("missing-operator", message, token.span(), fix));
    }
    var fix = new QuickFix("Insert a comma", commas);
    return repairs.propose("A comma is missing" + place, token.span(), fix);
  }

  private static boolean takesList(Token opener) {
    SettingSyntax setting = opener.setting();
    return setting == null
        ? TAKE_LISTS.stream().anyMatch(opener::opens)
        : setting.shape() == SettingShape.RANGE
            || setting.equals(CommonSettings.VARY)
            || setting.help().example().contains(", ");
  }

  private String productHint() {

    boolean unit =
        segment.first().opens(ParameterDefinition.class)
            && before.isNumber()
            && token.text().length() > 2;
    return " A product needs `*`."
        + (unit
            ? " A unit stands before the value, and a description in quotes: `parameter T: day = 14 \"text\"`."
            : "");
  }

  private Optional<Diagnostic> unbalanced() {
    List<Token> tokens = segment.tokens();
    Token open = segment.get(Token.openBracket(tokens, index));
    if (!atEnd && token.closesBracket() && !open.opensBracket()) {
      QuickFix fix = QuickFix.replace("Remove " + token.text(), token.span(), "");
      return Optional.of(error("This " + quote(token) + " closes nothing.", fix));
    }
    if (open.opensBracket()
        && before.endsValue()
        && Token.openBracket(tokens, tokens.size()) >= 0) {
      String close = open.is("(") ? ")" : "]";
      String message = "This " + quote(open) + " is never closed. Add the missing `" + close + "`.";
      return Optional.of(syntax(message, open.span()));
    }
    return atEnd && repairs.mends(token.behind(), " }")
        ? tokens.stream().filter(t -> t.is("{")).findFirst().map(t -> unclosedBlock(t, token))
        : Optional.empty();
  }

  static Diagnostic unclosedBlock(Token open, Token last) {
    QuickFix fix = QuickFix.replace("Insert }", last.behind(), " }");
    return syntax("This `{` is never closed. End the block with `}`.", open.span(), fix);
  }

  private Optional<Diagnostic> missingValue() {
    if (!before.isAny(NEEDS_VALUE)) {
      return Optional.empty();
    }
    if (before.is(",") && !token.opensBracket() && repairs.mends(before.span(), "")) {
      QuickFix fix = QuickFix.replace("Remove the comma", before.span(), "");
      return Optional.of(syntax("Nothing follows this comma.", before.span(), fix));
    }
    return repairs.mends(before.behind(), " x ")
        ? Optional.of(error("A value is missing after " + quote(before) + "."))
        : Optional.empty();
  }

  private Optional<Diagnostic> missingName() {
    Token opener = segment.first();
    boolean named = opener.opensStatement() || opener.opens(Space.class);
    String message = "A name is missing after " + quote(opener) + "." + example();
    return named && index <= 2 && repairs.mends(opener.behind(), " name ")
        ? Optional.of(syntax(message, opener.span()))
        : Optional.empty();
  }

  private Optional<Diagnostic> missingSymbol() {
    for (String symbol : before.endsClause() || before.is("'") ? INSERTED : List.<String>of()) {
      String text =
          (symbol.equals(",") ? "" : " ") + symbol + (before.end() == token.offset() ? " " : "");
      if (index > 0 && repairs.mends(before.behind(), text)) {
        String message = "`" + symbol + "` is missing after " + quote(before) + "." + example();
        return Optional.of(
            error(message, QuickFix.replace("Insert " + symbol, before.behind(), text)));
      }
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> wrongSymbol() {
    boolean replaceable = !atEnd && (token.kind() == Token.Kind.SYMBOL || token.isKeyword());
    for (String symbol : replaceable ? SUBSTITUTED : List.<String>of()) {
      boolean word = NameCharacters.isName(symbol);
      String padded = word && !token.isWord() ? " " + symbol + " " : symbol;
      if ((before.endsClause() || !word) && repairs.mends(token.span(), padded)) {
        QuickFix fix = QuickFix.replace("Change to " + symbol, token.span(), padded);
        return Optional.of(error("Write `" + symbol + "` instead of " + quote(token) + ".", fix));
      }
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> unquotedText() {
    if (atEnd || index == 0 || !token.isWord()) {
      return Optional.empty();
    }
    Span rest = token.through(segment.last());
    QuickFix fix = QuickFix.replace("Add quotes", rest, '"' + segment.source().text(rest) + '"');
    return repairs.propose("Text stands in double quotes." + example(), rest, fix);
  }

  private Diagnostic unexpected() {
    if (atEnd) {
      return error("Something is missing after " + quote(token) + "." + example());
    }
    String message = quote(token) + " does not belong here." + example();
    return repairs.mends(token.span(), " ")
        ? error(message, QuickFix.replace("Remove it", token.span(), ""))
        : error(message);
  }

  private String example() {
    Optional<KeywordHelp> help = segment.keywords().help(segment.first());
    return " The form is `" + help.map(KeywordHelp::example).orElse("S' = -β*S*I") + "`.";
  }

  private Diagnostic error(String message, QuickFix... fixes) {
    return syntax(message, token.span(), fixes);
  }

  private String quote(Token quoted) {
    return MessageParts.quote(
        quoted.length() == 0 ? quoted.text() : segment.source().text(quoted.span()));
  }
}
