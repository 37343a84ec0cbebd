package org.epifront.model.internal.encoding;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The code page in which the words of a file look most like words, or like the Greek symbols of a
 * model. It is the Western one unless another is clearly better.
 *
 * @param clear whether the words make sense in it, and more so than in any other
 * @param rivals the other pages that give another text and make sense, the best first
 */
public record CodePageGuess(CodePage page, boolean clear, List<CodePage> rivals) {
  /** What a lone β or γ gains over â or ã. One other letter alone is not enough. */
  private static final int CLEAR_LEAD = 3;

  /** Abbreviations and names that mix scripts are no words, so a third may fail. */
  private static final int WORDS_PER_FAILURE = 2;

  /** Bound the work on a large file, and on one that is no text. */
  private static final int MOST_WORDS = 2000;

  private static final Pattern RUN = Pattern.compile("[\\p{L}\\p{M}]{1,40}");

  /** Such as β, μh, βmax or dλ. Letters that look Latin are of no use as symbols. */
  private static final Pattern SYMBOL =
      Pattern.compile("[α-θκ-ξπρστφ-ωµΓΔΘΛΞΠΣΦΨΩ]{1,2}[A-Za-z]{0,4}|[dA-Z][α-δλμσµ]");

  public CodePageGuess {
    rivals = List.copyOf(rivals);
  }

  /** How many bytes beyond ASCII lie in words that make sense in a page, and in others. */
  private record Trial(CodePage page, String text, int sense, int nonsense) {
    int score() {
      return sense - nonsense;
    }

    boolean makesSense() {
      return sense >= WORDS_PER_FAILURE * nonsense;
    }
  }

  /** For bytes that are not valid UTF-8. */
  public static CodePageGuess of(byte[] bytes) {
    if (isMostlyUtf8(bytes)) {
      return new CodePageGuess(CodePage.WESTERN, false, List.of());
    }
    Trial western = trial(CodePage.WESTERN, new String(bytes, CodePage.WESTERN.charset()));
    List<Trial> sensible = new ArrayList<>();
    for (CodePage page : CodePage.values()) {
      decode(bytes, page)
          .filter(text -> sensible.stream().noneMatch(other -> other.text.equals(text)))
          .map(text -> trial(page, text))
          .filter(Trial::makesSense)
          .ifPresent(sensible::add);
    }
    sensible.sort(Comparator.comparingInt(trial -> -trial.score()));
    Trial best =
        sensible.stream()
            .filter(trial -> trial.sense > 0 && trial.score() >= western.score() + CLEAR_LEAD)
            .findFirst()
            .orElse(western);
    sensible.removeIf(trial -> trial.page == best.page || trial.sense == 0);
    boolean clear =
        best.makesSense() && sensible.stream().allMatch(trial -> trial.score() < best.score());
    return new CodePageGuess(best.page, clear, sensible.stream().map(Trial::page).toList());
  }

  /**
   * One in which these bytes can be written again. Windows-1252 lacks five, which ISO 8859-1 keeps.
   */
  public Charset charsetFor(byte[] bytes) {
    return decode(bytes, page).isPresent() ? page.charset() : StandardCharsets.ISO_8859_1;
  }

  /** Whether it is UTF-8 into which something else was pasted, and so in no code page at all. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.chars().filter(c -> c > 127).map(c -> c == '\uFFFD' ? -1 : 1).sum() >= 0;
  }

  /** Empty if the text would lose a byte, or hold a control code. */
  private static Optional<String> decode(byte[] bytes, CodePage page) {
    return Optional.of(page)
        .filter(CodePage::isInstalled)
        .map(each -> new String(bytes, each.charset()))
        .filter(text -> Arrays.equals(bytes, text.getBytes(page.charset())))
        .filter(text -> text.chars().noneMatch(c -> c > 127 && Character.isISOControl(c)));
  }

  private static Trial trial(CodePage page, String text) {
    int sense = 0;
    int nonsense = 0;
    for (String word :
        RUN.matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(run -> run.chars().anyMatch(c -> c > 127))
            .limit(MOST_WORDS)
            .collect(Collectors.toSet())) {
      int weight = 0;
      for (byte each : word.getBytes(page.charset())) {
        weight += each < 0 ? 1 : 0;
      }
      if (word.equals("β") || word.equals("γ")) {
        sense += 2 * weight;
      } else if (SYMBOL.matcher(word).matches()) {
        sense += weight;
      } else if (page.word.matcher(word).matches()) {
        sense +=
            weight - (int) word.chars().filter(c -> CodePage.RARE_LETTERS.indexOf(c) >= 0).count();
      } else {
        nonsense += weight;
      }
    }
    return new Trial(page, text, sense, nonsense);
  }
}
