package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.Limits;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.Overrides;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each text is read on a small stack, so that any unbounded recursion shows. */
class TextLimitsTest {
  private static List<String> codes(String statements) throws Exception {
    var task =
        new FutureTask<>(
            () ->
                CheckOperation.check(
                        new SourceText(null, "model M compartments S initial S = 1\n" + statements),
                        Overrides.NONE,
                        Progress.NONE)
                    .diagnostics());
    new Thread(null, task, "reader", 1 << 20).start();
    return task.get().stream().filter(Diagnostic::isError).map(Diagnostic::code).toList();
  }

  private static String chain(String keyword, int length) {
    return IntStream.range(0, length)
            .mapToObj(i -> keyword + " a" + i + " = a" + (i + 1) + " + 1\n")
            .collect(Collectors.joining())
        + keyword
        + " a"
        + length
        + " = 1 S' = -a0*S";
  }

  static Stream<Named<String>> refused() {
    return Stream.of(
        Named.of("brackets", "S' = " + "(".repeat(50_000) + "1" + ")".repeat(50_000)),
        Named.of("open brackets", "S' = " + "exp(".repeat(50_000)),
        Named.of("signs", "S' = " + "-".repeat(50_000) + "1"),
        Named.of("negations", "S' = " + "not ".repeat(50_000) + "1"),
        Named.of("powers", "S' = 1" + "^-1".repeat(50_000)),
        Named.of("powers of brackets", "S' = 1" + "^(1 + 1)".repeat(20_000)),
        Named.of("unit", "parameter a: " + "(".repeat(5000) + "m" + ")".repeat(5000) + " = 1"),
        Named.of(
            "nested chains",
            "S' = " + "(".repeat(90) + "S" + ("*S".repeat(30) + "+S".repeat(30) + ")").repeat(90)),
        Named.of("comparisons", "S' = " + "(1 < ".repeat(60) + "S" + " < 2)".repeat(60)),
        Named.of("definitions", chain("parameter", 10_000)),
        Named.of("tokens", "S' = 1" + "+1".repeat(200_000)),
        Named.of("bytes", " ".repeat(Limits.MODEL_BYTES)),
        Named.of("states", "index i = 1 .. 100 compartments X[i, i, i, i, i, i, i, i, i, i, i]"),
        Named.of("indices", "index i = a S' = sum(" + "b in i, ".repeat(50_000) + "S)"),
        Named.of("labels", "index i = 1 .. 999999999"),
        Named.of("members", "index i = 1 .. 5000 parameter p[i, i] = 1"),
        Named.of("sums", "index i = 1 .. 1000 S' = sum(a in i, sum(b in i, sum(c in i, S)))"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void inputPastALimitGetsOneError(String statements) throws Exception {
    assertEquals(List.of("too-large"), codes(statements));
  }

  static Stream<Named<String>> accepted() {
    return Stream.of(
        Named.of(
            "brackets",
            "S' = -" + "abs(".repeat(Limits.NESTING - 1) + "S" + ")".repeat(Limits.NESTING - 1)),
        Named.of("a long sum", "S' = 0" + " - S".repeat(10_000)),
        Named.of("parameters", chain("parameter", 240)),
        Named.of("let values", chain("let", 240)),
        Named.of(
            "doubling",
            IntStream.range(0, 100)
                    .mapToObj(i -> "let a%d = (a%d + a%d)/2\n".formatted(i, i + 1, i + 1))
                    .collect(Collectors.joining())
                + "let a100 = S S' = -a0"));
  }

  @ParameterizedTest
  @MethodSource("accepted")
  void inputWithinTheLimitsIsChecked(String statements) throws Exception {
    assertEquals(List.of(), codes(statements));
  }

  @Test
  void atMostAHundredErrorsAreReported() throws Exception {
    assertEquals(100, codes("let a = 1 2\n".repeat(10_000)).size());
  }
}
