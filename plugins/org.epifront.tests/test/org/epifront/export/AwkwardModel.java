package org.epifront.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.model.internal.function.MathFunction.Break;

/** Writes a seeded model with names, labels and numbers that some target could take amiss. */
final class AwkwardModel {
  private static final String LONG =
      "people_who_were_in_contact_with_a_case_in_the_last_two_weeks_";

  private static final List<String> NAMES =
      List.of(
          ("lambda class def None True np sys Record y p at self print float len first last changes"
                  + " given rates function repeat NULL NA Inf NaN T F c C D q list gamma beta end"
                  + " global otherwise i j e eps ans nargin values size zeros real isnan minimum"
                  + " modulo if_else real_or_nan int double new this state result Math Double List"
                  + " Words java var record KNOTS_1 term1 ROWS position x pi π time τ T_ t_ t1 dt"
                  + " β β_1 β1 λ Λ γ μ mu é É ê ñ n N 感染 Größe S1 S_1 Sh S_h _ _x __init__ a__b a_"
                  + " population rate infection avogadro exp log min mod sum ORIGIN STATES "
                  + (LONG + "one " + LONG + "two"))
              .split(" "));

  private static final List<String> LABELS =
      List.of(
          ("West Java|it's|say \"hi\"|a\\b|ends\\|*/|/* c|50%|%s %d|=1+1|a=b|65+|0-4|süd|東京|😀|007|1.5"
                  + "|-3|a;b|#1|$x$|{a}|a&b|<b>|\\u000a|@STEM@|...|a  b| lead|trail |`|a_b|a b|A B|~^"
                  + "|'|''|\"|NaN|t|and|pi|β|beta|a\tb|a\u00a0b|(|%{")
              .split("\\|"));

  private static final List<String> NUMBERS =
      List.of(
          "0 1 2 3 7 (-1) (-2) (-8) 0.1 0.5 (1/3) (-0.3) 10 400 100000000000 1e20 1e300 1e-300 2e-5"
              .split(" "));

  private static final List<String> EXPONENTS = List.of("0 1 2 3 400 0.5 (1/3) t $w".split(" "));

  private static final List<String> FORCINGS =
      List.of(
          "1",
          "steps(t, 0: 1, 2.5: 0.2, 2.51: 9, 3: 1)",
          "interpolate(mod(t, 4), 0: 1, 1.5: 2, 4: 1)",
          "steps(t, 0: 1, 3: $g*t)",
          "1 + 0.5*cos(2*t)",
          "1 + 900*exp(-((t - 4.3217)/0.0002)^2)",
          "1 + 500*max(0, 1 - abs(t - 6.1234)/0.0004)",
          "1 + 500*max(0, min(t - 1.2341, 1.2349 - t)*1000)",
          "if(t < 3, 7, 4)^-1*4",
          "if(t == 3, 1000, 1) + if(floor(t) == 5, 1, 0)",
          "if($g > 0, 1, t)*if(mod(t + 1.2345, 3) < 0.001, 300, 1)");

  private static final List<String> EVENTS =
      List.of(
          "at 2.25 { $I[@] = $I[@] + 10 }",
          "at 0.3 every 2.1 { $S = 0.9*$S, $R = $R + 0.1*sum($S) }",
          "when t == 3.3 { $R = $R + 5 }",
          "when mod(t, 2) == 0 { $R = $R + 1 }",
          "at 4 { $d = 3 }",
          "at 1.5 { $b[@] = $b[@]/2 }");

  private static final List<String> EVENTS_WITHOUT_SPACE =
      List.of(
          "when sum($I) > 33.3 once { $d = 2 }",
          "at 2.5 { $w = 1 } event late at $w { $R = $R + 7 }",
          "at 2.5 { $w = 6.5 } event later at $w { $R = 2*$R }",
          "when $R > 4.1 { $v = -2 }",
          "when $R >= 0 at_start { $v = 3 }",
          "when t > 5.0001 and t < 5.0002 { $R = $R + 3 }",
          "when t == 1.7 or $R > 1e9 { $v = $v + 1 }");

  private static final Pattern SLOT = Pattern.compile("\\$(\\w+)|@(?=])");

  private final Random random;
  private final List<String> unused = new ArrayList<>(NAMES);
  private final Map<String, String> names = new HashMap<>();
  private final List<String> labels;

  private AwkwardModel(int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    // Neighbours in the list are those that collide, so some are kept together.
    Collections.rotate(unused, random.nextInt(unused.size()));
    Collections.shuffle(unused.subList(6, unused.size()), random);
    labels = random.ints(0, LABELS.size()).distinct().limit(2).mapToObj(this::label).toList();
  }

  static String text(int seed) {
    return new AwkwardModel(seed).write(seed);
  }

  private String write(int seed) {
    boolean wave = seed % 3 == 0;
    StringBuilder text =
        new StringBuilder(
            """
            compartments $S[group], $I[group], $R
            variables $v
            infected $I
            parameter $b[group] = [0.0007, 1/1000]
            parameter $g = $d^-1
            parameter $d = 5
            parameter $w = 5
            let $total = sum($I)
            flow $I -> $R : $g per capita
            $v' = -$v/2 + min($R, 3)/10
            initial $S = 400 - $I, $I[@] = 100^0.5, $v = -1
            scenario other { $b[@] = 0.002, $d = 2*$d }
            """);
    text.append("parameter $k = ").append(pick(FORCINGS)).append('\n');
    text.append(random.nextBoolean() ? "flow" : "infection")
        .append(" $S -> $I : $k*$b*$S*$total\n");
    for (int i = 0; i < 8; i++) {
      text.append("let $f" + i + " = if(t < 0, t, " + formula(3) + ")\n");
    }
    text.append("event one ").append(pick(EVENTS)).append('\n');
    text.append(wave ? "" : "event two " + pick(EVENTS_WITHOUT_SPACE) + "\n");
    text.append("simulation s { time " + random.nextInt(3) + " .. 8 every 0.5 }\n");
    if (wave) {
      text.append(
          """
          diffusion $I = 0.5
          wave w { space x = 0 .. 4 step 0.5 time 0 .. 7 step 0.05 every 3.5
            start initial with $R = 2^-1*x where x < 2 start zero }
          """);
    }
    String title = label(random.nextInt(LABELS.size()));
    return "model M%s %s\nindex group = %s\nparameter described = 1 %s\n%s"
        .formatted(seed, title, String.join(", ", labels), title, filled(text));
  }

  private String filled(CharSequence text) {
    return SLOT.matcher(text)
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    slot.group(1) == null
                        ? labels.get(1)
                        : names.computeIfAbsent(slot.group(1), role -> unused.remove(0))));
  }

  /** It may well have no value. */
  private String formula(int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return random.nextInt(3) == 0 ? pick(List.of("t", "(t - 4)", "$w")) : pick(NUMBERS);
    }
    String a = formula(depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> "(" + a + pick(List.of(" + ", " - ", "*", "/")) + formula(depth - 1) + ")";
      // Languages disagree on 1 to an undefined power, and on -1 to a huge one.
      case 1 -> "(" + a + pick(List.of("^", "^-")) + pick(EXPONENTS) + ")";
      case 2 -> "if(%s, %s, %s)".formatted(condition(), a, formula(depth - 1));
      default -> call(a, depth);
    };
  }

  private String condition() {
    String test = "t" + pick(List.of(" < ", " >= ", " > ")) + pick(NUMBERS);
    return pick(List.of(test, "not " + test, test + " or $w != 5", test + " and 1 < 2"));
  }

  /** Functions that would magnify the last digit of an argument get exact ones. */
  private String call(String argument, int depth) {
    Op op = pick(FunctionTable.functions().stream().filter(f -> f != Op.INFECTION).toList());
    boolean touchy =
        FunctionTable.breaks(op) == Break.JUMPS_AT_WHOLE_NUMBERS
            || List.of(Op.SIN, Op.COS, Op.TAN).contains(op);
    List<String> arguments =
        new ArrayList<>(
            List.of(touchy ? pick(List.of("t", "(t - 4)", "(-1.5)", "1e20")) : argument));
    if (op.arity() == 2) {
      arguments.add(
          touchy ? pick(List.of("0.1", "(-0.3)", "2", "(-8)", "(1/3)")) : formula(depth - 1));
    }
    return arguments.stream().collect(Collectors.joining(", ", op.symbol() + "(", ")"));
  }

  private String label(int index) {
    return '"' + LABELS.get(index).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
