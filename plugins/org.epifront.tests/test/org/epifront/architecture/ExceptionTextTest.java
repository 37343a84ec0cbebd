package org.epifront.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No code turns an exception into text, so none can reach a user. */
class ExceptionTextTest {
  /** The first sorts the system's words into remedies; the second shows picocli's usage errors. */
  private static final Set<String> READERS = Set.of("FileProblems", "CommandDispatcher");

  private static final Pattern THROWABLE =
      Pattern.compile("(?:Exception|Error|Throwable) (\\w+)\\s*[,)]");

  private static final String AS_TEXT =
      "\\bNAME(\\.getCause\\(\\))?\\s*\\.(get(Localized)?Message|toString|getClass\\(\\)\\.get\\w*Name)\\("
          + "|\\+\\s*NAME(\\.getCause\\(\\))?\\s*[+,;)]|[(,=]\\s*NAME\\s*\\+"
          + "|(formatted|format|valueOf|append)\\(([^;()]|\\([^;()]*\\))*?(?<![\\w.])NAME\\s*[,)]";

  @Test
  void noSourceWordsAnException() throws IOException {
    assertEquals(
        List.of(),
        SourceFile.all().stream()
            .filter(file -> !READERS.contains(file.simpleName()) && wordsOne(file.code()))
            .map(SourceFile::name)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "e.getMessage()",
        "text + e",
        "text + e.getCause() + dot",
        "text.formatted(block.name(), e)",
        "String.valueOf(e)"
      })
  void theSearchFindsEachWay(String text) {
    assertTrue(wordsOne("catch (IOException | Error e) { say(" + text + "); }"));
    assertFalse(wordsOne("catch (IOException e) { log(e); } say(" + text + ");"));
  }

  private static boolean wordsOne(String code) {
    return THROWABLE
        .matcher(code)
        .results()
        .anyMatch(
            found ->
                Pattern.compile(AS_TEXT.replace("NAME", found.group(1)))
                    .matcher(blockAfter(code, found.end()))
                    .find());
  }

  private static String blockAfter(String code, int from) {
    int end = from;
    for (int depth = 0; end < code.length(); end++) {
      depth += code.charAt(end) == '{' ? 1 : 0;
      if (code.charAt(end) == '}' && --depth <= 0) {
        break;
      }
    }
    return code.substring(from, end);
  }
}
