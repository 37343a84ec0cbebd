package org.epifront.model.block;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One line that a block may have. Begin with {@link #of}.
 *
 * @param suggestion the line that the error proposes if it is missing; null if it may be
 * @param choices the words that completion offers after the keyword
 */
public record SettingSyntax(
    String keyword,
    SettingShape shape,
    KeywordHelp help,
    @Nullable String suggestion,
    boolean isRepeatable,
    List<String> choices) {
  public SettingSyntax {
    choices = List.copyOf(choices);
  }

  /** An optional setting that is given once at most. Its keyword is the example's first word. */
  public static SettingSyntax of(SettingShape shape, String example, String meaning) {
    String keyword = example.split(" ", 2)[0];
    var help = new KeywordHelp(example, meaning, keyword + " ");
    return new SettingSyntax(keyword, shape, help, null, false, List.of());
  }

  public SettingSyntax required() {
    return required(help.example());
  }

  /** Required, where a shorter line than the example is the better advice. */
  public SettingSyntax required(String line) {
    return new SettingSyntax(keyword, shape, help, line, isRepeatable, choices);
  }

  public SettingSyntax repeatable() {
    return new SettingSyntax(keyword, shape, help, suggestion, true, choices);
  }

  /** Completion inserts this instead of the keyword alone. */
  public SettingSyntax template(String template) {
    var longer = new KeywordHelp(help.example(), help.meaning(), template);
    return new SettingSyntax(keyword, shape, longer, suggestion, isRepeatable, choices);
  }

  /** Completion offers these constants, as {@link BlockReader#choice} reads them. */
  public SettingSyntax offering(Enum<?>... constants) {
    List<String> words = Arrays.stream(constants).map(SettingSyntax::word).toList();
    return new SettingSyntax(keyword, shape, help, suggestion, isRepeatable, words);
  }

  /** A constant as a model writes it, in lower case. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
