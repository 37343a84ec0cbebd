package org.epifront.model.internal.encoding;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/**
 * A code page, and what a word looks like in the languages that use it. The likelier come first.
 */
public enum CodePage {
  WESTERN("Western", "windows-1252", Words.WESTERN),
  GREEK("Greek", "windows-1253", Words.GREEK),
  GREEK_ISO("Greek", "ISO-8859-7", Words.GREEK),
  CYRILLIC("Cyrillic", "windows-1251", Words.CYRILLIC),
  CYRILLIC_KOI("Cyrillic", "KOI8-R", Words.CYRILLIC),
  HEBREW("Hebrew", "windows-1255", "[א-ת&&[^ךםןףץ]]+[א-ת&&[^כמנצ]]"),
  ARABIC("Arabic", "windows-1256", "\\p{InArabic}{2,}"),
  KOREAN("Korean", "EUC-KR", "\\p{IsHangul}+"),
  CHINESE("Chinese", "GB2312", "\\p{IsHan}+"),
  JAPANESE("Japanese", "windows-31j", Words.JAPANESE),
  JAPANESE_UNIX("Japanese", "EUC-JP", Words.JAPANESE),
  CHINESE_TRADITIONAL("Chinese", "Big5", "\\p{IsHan}{2,}");

  /** Letters that are rare in the words of their own script, and so speak for no page. */
  static final String RARE_LETTERS = "βδζθξφχψжйфхцшщъэюזטסצץףءآؤإئـثذضظغ";

  private static final class Words {
    /** Mostly plain letters with a few accents; or one of the letters that are words or symbols. */
    static final String WESTERN =
        "(?!.*[^A-Za-z]{4}|.*ƒ|.*\\p{Ll}[À-Þ])(?=[A-Za-z]|.*[A-Za-z].*[A-Za-z]|.+[A-Za-z].)[\\p{IsLatin}µ]+"
            + "|(?iu:[àáåèéíóöøßºª])|ß[A-Za-z]|[åçéÅÇÉ][a-z]";

    /** One accent, unless it is short, and the final sigma at the end alone; or capitals. */
    static final String GREEK =
        "(?!.*[Ά-Ώά-ίό-ώ].*[Ά-Ώά-ίό-ώ]|.*ς.|.*σ$|.*ΰ|[Α-Ωα-ω]{5,}$)[Ά-ώ][ά-ώ]+|[Α-Ω]{2,}|[ήηοΗΟ]";

    /** With a vowel, and no sign at its start. */
    static final String CYRILLIC =
        "(?=.*[аеёиіїоуыэюяєАЕИІОУЭЮЯ])(?![ъыьЪЫЬ])[\\p{IsCyrillic}][а-џґ]+";

    static final String JAPANESE = "[\\p{IsHan}\\p{InHiragana}\\p{InKatakana}]{2,}";
  }

  private final String script;
  private final String charset;
  final Pattern word;

  CodePage(String script, String charset, String word) {
    this.script = script;
    this.charset = charset;
    this.word = Pattern.compile(word);
  }

  /** A small Java runtime lacks some. */
  boolean isInstalled() {
    return Charset.isSupported(charset);
  }

  public Charset charset() {
    return Charset.forName(charset);
  }

  /** Such as {@code Greek (windows-1253)}. */
  public String label() {
    return script + " (" + charset + ")";
  }
}
