package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RobustnessTest {
  private static final Pattern TOKEN =
      Pattern.compile("\\d+(\\.\\d+)?(e-?\\d+)?|[\\p{L}_][\\p{L}\\d_]*|[-+*/]");
  private static final List<String> NUMBERS =
      List.of("0", "(-1)", "1e308", "1e-308", "(0/0)", "t", "1e9", "1e-9", "x", "0.5");

  /** Mutations that keep the text readable reach the checks, where those of characters do not. */
  @Test
  void noChangeOfNumbersNamesOrOperatorsThrows() throws IOException {
    Random random = new Random(Long.getLong("epifront.seed", 4));
    for (Path file : Repository.examples()) {
      String text = Files.readString(file).replaceAll("//.*", "");
      for (int round = 0; round < Integer.getInteger("epifront.rounds", 12); round++) {
        String mutant = mutate(mutate(text, random), random);
        SourceText source = new SourceText(file, mutant);
        CheckedModel checked =
            assertDoesNotThrow(
                () -> CheckOperation.check(source, Overrides.NONE, Progress.NONE), mutant);
        for (Diagnostic found : checked.diagnostics()) {
          assertTrue(found.span().end() <= mutant.length(), mutant);
          assertTrue(Catalogue.find(found.code()).isPresent(), found::toString);
          assertNotEquals("plugin-error", found.code(), found::toString);
        }
      }
    }
  }

  private static String mutate(String text, Random random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    char first = token.group().charAt(0);
    List<String> choices = List.of("+", "-", "*", "/", "^");
    if (Character.isDigit(first)) {
      choices = NUMBERS;
    } else if (Character.isLetter(first)) {
      choices = tokens.stream().map(MatchResult::group).filter(w -> w.length() <= 2).toList();
      if (token.group().length() > 2) {
        return mutate(text, random);
      }
    }
    return text.substring(0, token.start())
        + choices.get(random.nextInt(choices.size()))
        + text.substring(token.end());
  }

  /** Each definition uses the one before twice, so writing them out would take 2^60 steps. */
  @ParameterizedTest
  @ValueSource(strings = {"flow I -> : a60 - 1", "I' = -a60 - 1", "flow I -> : -a60"})
  void followsEachDefinitionOnce(String statement) {
    StringBuilder text = new StringBuilder("compartments I infected I initial I = 1 let a0 = I\n");
    for (int i = 1; i <= 60; i++) {
      text.append("let a" + i + " = (a" + (i - 1) + " + a" + (i - 1) + ")/2\n");
    }
    assertFalse(Checked.of(text + statement).diagnostics().isEmpty());
  }

  /** A model of per-capita transfers is sound, however it is wired and written. */
  @Property(tries = 60, seed = "4")
  void raisesNoAlarmOnRandomSoundModels(@ForAll long seed, @ForAll boolean asEquations) {
    Random random = new Random(seed);
    int count = 2 + random.nextInt(5);
    StringBuilder text = new StringBuilder("parameter m = 0.01 infected X1\n");
    StringBuilder[] equations = new StringBuilder[count];
    for (int i = 0; i < count; i++) {
      text.append(
          "compartments X" + i + " initial X" + i + " = " + (1 + random.nextInt(99)) + "\n");
      equations[i] = new StringBuilder("X" + i + "' = -m*X" + i);
      text.append(asEquations ? "" : "flow X" + i + " -> : m per capita\n");
    }
    for (int k = 0; k < 2 * count; k++) {
      int from = random.nextInt(count);
      int to = (from + 1 + random.nextInt(count - 1)) % count;
      List<String> factors = List.of("", "*X1", "/(1 + X0)", "*(1 + 0.5*sin(t))", "*exp(-X0)");
      String rate = "k" + k + "*X" + from + (to == 1 ? "*X1" : factors.get(random.nextInt(5)));
      text.append("parameter k" + k + " = " + (1 + random.nextInt(9)) / 10.0 + "\n");
      text.append(asEquations ? "" : "flow X" + from + " -> X" + to + " : " + rate + "\n");
      equations[from].append(" - " + rate);
      equations[to].append(" + " + rate);
    }
    Checked.expect(null, text + (asEquations ? String.join("\n", equations) : ""));
  }
}
