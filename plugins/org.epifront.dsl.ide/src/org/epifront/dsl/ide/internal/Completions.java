package org.epifront.dsl.ide.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.epifront.dsl.epi.Header;
import org.epifront.dsl.epi.IndexSet;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.Quantity;
import org.epifront.dsl.epi.StateDefinition;
import org.epifront.dsl.epi.Symbol;
import org.epifront.dsl.ide.EditorServices.Completion;
import org.epifront.dsl.ide.EditorServices.Kind;
import org.epifront.dsl.internal.lexer.GreekLetters;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.lexer.Names;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.lexer.Tokens;
import org.epifront.dsl.internal.link.Linker;
import org.epifront.dsl.internal.link.SymbolTable;
import org.epifront.dsl.internal.syntax.Members;
import org.epifront.model.experiment.Fit;
import org.epifront.model.experiment.Measure;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.experiment.Wave;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** Proposes what can stand at the caret. */
public final class Completions {
  private static final Set<String> NAMING =
      Set.of("model", "parameter", "let", "index", "event", "scenario", "space");
  private static final Set<String> DECLARING =
      Set.of("compartments", "variables", "parameter", "let");
  private static final Set<String> LISTS_STATES =
      Set.of("initial", "diffusion", "start", "boundary");
  private static final List<String> UNITS = List.of("person", "day", "week", "year", "km", "m");

  private final Snapshot snapshot;
  private final Caret caret;
  private final Span replaced;
  private final String prefix;
  private final List<Completion> proposals = new ArrayList<>();

  private Completions(Snapshot snapshot, Span replaced) {
    this.snapshot = snapshot;
    this.replaced = replaced;
    this.prefix = Names.normalize(snapshot.tree().source().text(replaced).replace("\\", ""));
    this.caret = Caret.before(snapshot.tree(), replaced.offset());
  }

  public static List<Completion> at(Snapshot snapshot, int offset) {
    String text = snapshot.tree().source().text();
    if (offset > text.length()) {
      return List.of();
    }
    int start = offset;
    while (start > 0 && Names.isPart(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
    boolean greek = text.startsWith("\\", start - 1);
    var completions =
        new Completions(
            snapshot,
            greek ? new Span(start - 1, offset - start + 1) : new Span(start, offset - start));
    if (greek) {
      completions.greekLetters();
    } else if (!completions.inProse(offset)) {
      completions.propose();
    }
    return completions.proposals.stream().distinct().toList();
  }

  private void greekLetters() {
    GreekLetters.BY_NAME.forEach(
        (name, letter) -> {
          if (name.startsWith(prefix)) {
            proposals.add(new Completion(letter, "\\" + name, Kind.PARAMETER, replaced, letter));
          }
        });
  }

  private boolean inProse(int offset) {
    Tokens tokens = snapshot.tree().tokens();
    Token token = tokens.get(tokens.indexAfter(offset - 1));
    boolean quoted =
        token.kind() == Token.Kind.STRING
            ? offset < token.end()
            : token.kind() == Token.Kind.INVALID;
    return (quoted && token.offset() < offset)
        || tokens.comments().stream()
            .anyMatch(
                comment ->
                    comment.offset() < offset
                        && (offset < comment.end()
                            || (offset == comment.end() && !comment.text().endsWith("*/"))));
  }

  private void propose() {
    Token previous = caret.previous();
    int bracket = caret.openBracket();
    boolean assigning = caret.block().equals("scenario") || caret.block().equals("event");
    if (assigning && bracket < 0 && (previous.endsClause() || previous.is(","))) {
      names(symbol -> symbol instanceof ParameterDefinition || symbol instanceof StateDefinition);
    } else if (previous.endsClause()) {
      keywords(bracket >= 0);
    } else if (caret.inSubscripts()) {
      subscripts(bracket);
    } else if (DECLARING.contains(caret.opener()) && !caret.has("=")) {
      if (caret.has(":")) {
        words(UNITS, Kind.UNIT);
      }
    } else if (bracket >= 0 || !afterKeyword(previous)) {
      values();
    }
  }

  private void keywords(boolean inBrackets) {
    if (inBrackets) {
      words(List.of("and", "or"), Kind.KEYWORD);
      return;
    }
    SourceText source = snapshot.tree().source();
    boolean sameLine = source.line(caret.previous().end()) == source.line(replaced.offset());
    if (sameLine && !caret.previous().is("}")) {
      Vocabulary.joiners(caret.opener()).stream()
          .filter(entry -> !caret.has(entry.label().split(" ")[0]))
          .forEach(entry -> add(entry, Kind.KEYWORD));
    }
    boolean named = !snapshot.tree().all(Header.class).isEmpty();
    Map<String, Keywords.Opener> openers =
        caret.block().isEmpty() ? Keywords.STATEMENTS : Keywords.SETTINGS;
    List<String> words = Keywords.BLOCKS.getOrDefault(caret.block(), List.copyOf(openers.keySet()));
    for (Keywords.Opener opener : openers.values()) {
      if (words.contains(opener.word()) && !(named && opener.word().equals("model"))) {
        Vocabulary.templates(opener).forEach(entry -> add(entry, Kind.KEYWORD));
      }
    }
    if (caret.block().isEmpty() && !prefix.isEmpty()) {
      names(StateDefinition.class::isInstance);
    }
  }

  /** Proposes what a setting or a statement takes at this point; false if that is any value. */
  private boolean afterKeyword(Token previous) {
    String opener = caret.opener();
    boolean first = caret.clause().size() == 1;
    if (opener.equals("index")
        || (first && (NAMING.contains(opener) || Keywords.BLOCKS.containsKey(opener)))) {
      return true;
    }
    if (opener.equals("record")) {
      words(
          previous.is("in")
              ? List.copyOf(snapshot.table().experiments().keySet())
              : lowerCase(Measure.Kind.values()),
          Kind.FUNCTION);
      return true;
    }
    List<String> choices = first ? choices(opener) : List.of();
    words(choices, Kind.KEYWORD);
    if (takesState(opener, previous, first)) {
      names(StateDefinition.class::isInstance);
      return true;
    }
    if (first && (opener.equals("vary") || opener.equals("estimate"))) {
      names(symbol -> symbol instanceof ParameterDefinition || symbol instanceof StateDefinition);
      return true;
    }
    return !choices.isEmpty();
  }

  private boolean takesState(String opener, Token previous, boolean first) {
    return switch (opener) {
      case "flow", "infection" -> !caret.has(":");
      case "infected", "track" -> true;
      default ->
          LISTS_STATES.contains(opener)
              && ((first && !opener.equals("boundary")) || previous.is(",") || previous.is("with"));
    };
  }

  private List<String> choices(String setting) {
    return switch (setting.equals("method") ? caret.block() : setting) {
      case "wave" -> lowerCase(Wave.Method.values());
      case "stochastic" -> lowerCase(Stochastic.Method.values());
      case "sensitivity" -> lowerCase(Sensitivity.Method.values());
      case "fit" -> List.of("default", "genetic");
      case "loss" -> lowerCase(Fit.Loss.values());
      case "dates" -> List.of("day_first", "month_first");
      case "decimal" -> List.of("point", "comma");
      case "start" -> List.of("endemic", "disease_free", "initial");
      case "boundary" ->
          List.of("zero_flux", "periodic", "dirichlet", "left", "right", "bottom", "top");
      default -> List.of();
    };
  }

  private void subscripts(int bracket) {
    Symbol owner = snapshot.table().find(caret.clause().get(bracket - 1).text());
    int item = caret.itemAfter(bracket);
    boolean declaring = DECLARING.contains(caret.opener()) && !caret.has("=");
    IndexSet set =
        !declaring && owner instanceof Quantity quantity && item < quantity.getShape().size()
            ? Linker.setOf(quantity.getShape().get(item))
            : null;
    words(caret.boundNames(), Kind.INDEX);
    names(symbol -> set == null ? symbol instanceof IndexSet : symbol.equals(set));
    if (set != null && set.getLast() == null) {
      words(
          snapshot.table().labels(set).keySet().stream().map(Members::label).toList(), Kind.INDEX);
    }
  }

  private void values() {
    boolean constant = Set.of("parameter", "diffusion", "scenario").contains(caret.opener());
    words(caret.boundNames(), Kind.INDEX);
    names(
        symbol ->
            (caret.previous().is("in") && caret.openBracket() >= 0)
                ? symbol instanceof IndexSet
                : !constant || symbol instanceof ParameterDefinition || symbol instanceof IndexSet);
    words(List.copyOf(snapshot.table().axisNames()), Kind.INDEX);
    Vocabulary.functions().stream()
        .filter(entry -> caret.opener().equals("observe") || !entry.label().startsWith("incidence"))
        .forEach(entry -> add(entry, Kind.FUNCTION));
  }

  private void names(Predicate<Symbol> wanted) {
    for (Symbol symbol : snapshot.table().globals()) {
      if (wanted.test(symbol)) {
        String description =
            symbol instanceof ParameterDefinition parameter ? parameter.getDescription() : null;
        add(
            new Vocabulary.Entry(
                symbol.getName(),
                symbol.getName(),
                description == null ? SymbolTable.describe(symbol) : description),
            snapshot.kindOf(symbol));
      }
    }
  }

  private void words(List<String> words, Kind kind) {
    words.forEach(
        word -> add(new Vocabulary.Entry(word, word.replaceAll("[\\\\$]", "\\\\$0"), ""), kind));
  }

  /** {@code gam} finds {@code γ1} as well as {@code gamma}. */
  private void add(Vocabulary.Entry entry, Kind kind) {
    if (startsWithPrefix(entry.label()) || startsWithPrefix(GreekLetters.spellOut(entry.label()))) {
      proposals.add(
          new Completion(entry.label(), entry.meaning(), kind, replaced, entry.snippet()));
    }
  }

  private boolean startsWithPrefix(String word) {
    return word.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  private static List<String> lowerCase(Enum<?>[] constants) {
    return Arrays.stream(constants)
        .map(constant -> constant.name().toLowerCase(Locale.ROOT))
        .toList();
  }
}
