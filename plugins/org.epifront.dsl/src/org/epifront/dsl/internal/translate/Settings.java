package org.epifront.dsl.internal.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.NumberSetting;
import org.epifront.dsl.epi.Setting;
import org.epifront.dsl.epi.TextSetting;
import org.epifront.dsl.epi.WordSetting;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.syntax.DecimalCommas;
import org.epifront.dsl.internal.syntax.Wording;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** The settings of a block or of a data file. One that has an error reads as if it were absent. */
final class Settings {
  private static final Set<String> REPEATABLE =
      Set.of("space", "start", "boundary", "observe", "estimate", "vary", "record", "where");

  private final Context context;
  private final List<Setting> settings;
  private final Map<String, Setting> byKey = new HashMap<>();

  Settings(Context context, List<Setting> settings) {
    this.context = context;
    this.settings = settings;
    for (Setting setting : settings) {
      if (byKey.putIfAbsent(setting.getKey(), setting) != null
          && !REPEATABLE.contains(setting.getKey())) {
        error("`" + setting.getKey() + "` is given twice. Remove one of them.", setting);
      }
    }
  }

  /** Warns of {@code 0,1, 0,2}, where the tight commas are likely to be decimal ones. */
  static void suspectCommas(Context context, EObject list) {
    List<Token> tokens = context.tree.tokensOf(list);
    if (DecimalCommas.areMixed(tokens)) {
      Diagnostic found = DecimalCommas.report(tokens, DecimalCommas.in(tokens));
      String message =
          "This is read as two numbers. Use a point for decimals, or put a space after the comma.";
      context.faults.add(
          new Diagnostic(
              Diagnostic.Severity.WARNING, found.code(), message, found.span(), found.fixes()));
    }
  }

  <T extends Setting> List<T> all(Class<T> type) {
    return settings.stream().filter(type::isInstance).map(type::cast).toList();
  }

  Optional<Setting> find(String key) {
    return Optional.ofNullable(byKey.get(key));
  }

  Optional<Token> text(String key) {
    Setting setting = byKey.get(key);
    if (setting != null && !(setting instanceof TextSetting)) {
      error("Here `" + key + "` names a column, in quotes: `" + key + " \"Date\"`.", setting);
    }
    return setting instanceof TextSetting
        ? Optional.of(context.tree.lastToken(setting))
        : Optional.empty();
  }

  /** A date or a time as text. Quotes are optional around a number or a date such as 2020-03-01. */
  Optional<Token> moment(String key) {
    if (!(byKey.get(key) instanceof NumberSetting setting)) {
      return text(key);
    }
    Span span = context.tree.token(setting, 1).through(context.tree.lastToken(setting));
    String text = context.tree.label(setting).substring(key.length()).strip();
    if (!text.matches("-?[0-9.]+([eE][-+]?[0-9]+)?|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}")) {
      context.faults.error(
          "bad-setting",
          "`" + key + "` takes a plain number, or a date in quotes such as \"2020-03-01\".",
          span);
      return Optional.empty();
    }
    return Optional.of(new Token(Token.Kind.STRING, text, span.offset(), span.length(), false));
  }

  /** The constant whose name is written in lower case. */
  <T extends Enum<T>> T choice(String key, T fallback) {
    return byKey.get(key) instanceof WordSetting setting
        ? constant(
                context,
                context.tree.lastToken(setting),
                List.of(fallback.getDeclaringClass().getEnumConstants()),
                "`" + key + "`")
            .orElse(fallback)
        : fallback;
  }

  static <T extends Enum<T>> Optional<T> constant(
      Context context, Token word, List<T> constants, String owner) {
    List<String> words =
        constants.stream().map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int index = words.indexOf(word.text());
    if (index < 0) {
      context.faults.add(
          Wording.misspelt(
              "bad-setting",
              owner
                  + " takes "
                  + Wording.list(words, "or")
                  + ", not "
                  + Wording.quote(word.text())
                  + ".",
              word,
              words,
              ""));
    }
    return index < 0 ? Optional.empty() : Optional.of(constants.get(index));
  }

  /** The expressions after a key that takes several; none if it is absent. */
  List<Expression> values(String key) {
    if (byKey.get(key) instanceof NumberSetting setting) {
      suspectCommas(context, setting);
      return setting.getValues();
    }
    return List.of();
  }

  Optional<Expression> value(String key) {
    if (!(byKey.get(key) instanceof NumberSetting setting)) {
      return Optional.empty();
    }
    if (setting.getValues().size() > 1) {
      List<Token> tokens = context.tree.tokensOf(setting);
      List<Integer> commas = DecimalCommas.in(tokens);
      if (commas.isEmpty()) {
        context.error("bad-setting", "`" + key + "` takes one number.", setting.getValues().get(1));
      } else {
        context.faults.add(DecimalCommas.report(tokens, commas));
      }
      return Optional.empty();
    }
    return Optional.of(setting.getValues().get(0));
  }

  void error(String message, Setting setting) {
    context.faults.error("bad-setting", message, context.tree.token(setting, 0).span());
  }
}
