package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How many random slips in the equations of sound models get a finding. */
class MutationTest {
  private static final Pattern EQUATION = Pattern.compile("(?m)^\\S.*?(?:'|/dt) = (.*)$");
  private static final int TRIES = 200;

  /** What is changed, and the share of such slips that must be found. */
  enum Slip {
    SIGN(" [+-] ", 0.5),
    DROPPED_TERM(" [+-] [^ ()\\[\\]]+(?= [+-] |$)", 0.25),
    PARAMETER("(?<![\\p{L}\\d\\[])\\p{L}[\\p{L}\\d]*+(?!\\[)", 0.3),
    STATE("(?<![\\p{L}\\d\\[])\\p{L}[\\p{L}\\d]*+(?!\\[)", 0.7),
    STRATUM("young|old|(?<=\\[)\\p{L}(, \\p{L})?(?=\\])", 0.9);

    private final Pattern place;
    private final double least;

    Slip(String place, double least) {
      this.place = Pattern.compile(place);
      this.least = least;
    }

    /** What the text at a place may be mistyped as. */
    List<String> mistypings(String right, Model model) {
      return switch (this) {
        case SIGN -> List.of(right.contains("+") ? " - " : " + ");
        case DROPPED_TERM -> List.of("");
        case PARAMETER -> others(right, model.parameters().stream().map(Parameter::name).toList());
        case STATE -> others(right, model.stateNames());
        case STRATUM ->
            right.contains(",")
                ? List.of(right.replaceAll("(.), (.)", "$2, $1"))
                : List.of(right.length() == 1 ? "2" : right.equals("old") ? "young" : "old");
      };
    }

    private static List<String> others(String name, List<String> all) {
      return all.contains(name)
          ? all.stream().filter(other -> !other.equals(name)).toList()
          : List.of();
    }
  }

  @ParameterizedTest
  @EnumSource(Slip.class)
  void findsSlips(Slip slip) throws IOException {
    Random random = new Random(1);
    List<String> mutants = new ArrayList<>();
    for (Path file : PublishedFormsTest.published()) {
      String text = Files.readString(file);
      Model model = Models.parse(text);
      for (MatchResult equation : EQUATION.matcher(text).results().toList()) {
        Matcher place = slip.place.matcher(text).region(equation.start(1), equation.end(1));
        while (place.find()) {
          List<String> wrong = slip.mistypings(place.group(), model);
          if (!wrong.isEmpty()) {
            String chosen = wrong.get(random.nextInt(wrong.size()));
            mutants.add(text.substring(0, place.start()) + chosen + text.substring(place.end()));
          }
        }
      }
    }
    Collections.shuffle(mutants, random);
    List<String> tried = mutants.stream().limit(TRIES).toList();
    long found =
        tried.stream()
            .map(Checked::of)
            .filter(
                c -> c.diagnostics().stream().anyMatch(d -> !d.code().equals("unused-parameter")))
            .count();
    String result = "%s: %d of %d found".formatted(slip, found, tried.size());
    System.out.println(result);
    assertTrue(found > slip.least * tried.size(), result);
  }
}
