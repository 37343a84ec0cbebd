package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.epifront.checks.Catalogue;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.dsl.ide.ModelFormatter;
import org.epifront.model.Progress;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.TextEdit;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.Overrides;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No slip in an example may break the checks, the editor services or the formatter. */
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("mutations", 25);
  private static final Pattern PIECE =
      Pattern.compile("//.*|\"[^\"]*\"|[\\p{L}\\d_]+|\\.\\.|->|\\S");
  private static final Pattern RAW =
      Pattern.compile("mismatched|viable|extraneous|RULE_|EOF|Exception|\\bnull\\b");
  private static final List<String> NOISE =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          "=",
          "'",
          "\"",
          "-",
          "*",
          "^",
          "..",
          "->",
          "\n",
          "/*",
          "0",
          "1e308",
          "t",
          "x",
          "in",
          "not",
          "sum(",
          "data(",
          "\\",
          "²",
          "∂",
          "\uD835",
          "flow",
          "time",
          "index",
          "steps(t, 0: ",
          "[1, 2]");

  private static String mutate(String text, SplittableRandom random) {
    List<MatchResult> pieces =
        PIECE.matcher(text).results().filter(piece -> !piece.group().startsWith("//")).toList();
    if (pieces.isEmpty()) {
      return text;
    }
    MatchResult piece = pieces.get(random.nextInt(pieces.size()));
    String other =
        random.nextBoolean()
            ? NOISE.get(random.nextInt(NOISE.size()))
            : pieces.get(random.nextInt(pieces.size())).group();
    String before = text.substring(0, piece.start());
    return switch (random.nextInt(10)) {
      case 0 -> before;
      case 1, 2, 3 -> before + text.substring(piece.end());
      case 4, 5 -> before + other + " " + text.substring(piece.start());
      default -> before + other + text.substring(piece.end());
    };
  }

  static List<Path> examples() {
    return Repository.examples();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyMutantIsHandled(Path example) throws IOException {
    String original = Files.readString(example);
    var random = new SplittableRandom(example.getFileName().toString().hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      String once = mutate(original, random);
      var source = new SourceText(example, round % 3 == 0 ? mutate(once, random) : once);
      assertDoesNotThrow(() -> check(source), source.text());
      assertDoesNotThrow(
          () -> edit(source, random.nextInt(source.text().length() + 1)), source.text());
    }
  }

  private static void check(SourceText source) {
    ParseResult parsed = ModelReader.read(source);
    for (Diagnostic found :
        CheckOperation.check(parsed, Overrides.NONE, Progress.NONE).diagnostics()) {
      assertTrue(Catalogue.find(found.code()).isPresent(), found::toString);
      assertFalse(
          List.of("internal-error", "plugin-error").contains(found.code()), found::toString);
      assertFalse(RAW.matcher(found.message()).find(), found::toString);
      assertTrue(found.span().end() <= source.text().length(), found::toString);
      found
          .fixes()
          .forEach(
              fix -> assertNotEquals(source.text(), TextEdit.apply(source.text(), fix.edits())));
    }
    assertTrue(
        parsed.hasErrors() || parsed.damage() == Damage.NONE,
        "Part of the text was dropped in silence");
    if (!parsed.hasErrors()) {
      assertFalse(
          Meaning.of(parsed.requireModel()).contains("NaN"), "A value was dropped in silence");
      var formatted = new SourceText(source.file().orElseThrow(), ModelFormatter.format(source));
      assertEquals(
          Meaning.of(parsed.requireModel()),
          Meaning.of(ModelReader.read(formatted).requireModel()));
    }
  }

  private static void edit(SourceText source, int offset) {
    EditorServices services = EditorServices.of(source);
    int end = 0;
    for (EditorServices.Token token : services.tokens()) {
      assertTrue(token.span().offset() >= end);
      end = token.span().end();
    }
    services.outline();
    services.folds();
    services.hover(offset);
    services.completions(offset);
    services
        .definition(offset)
        .ifPresent(span -> assertTrue(services.occurrences(offset).contains(span)));
  }
}
