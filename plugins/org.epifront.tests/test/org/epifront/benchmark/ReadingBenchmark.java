package org.epifront.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.epifront.dsl.ModelReader;
import org.epifront.model.source.SourceText;

/** How the time to read a model grows with its text, and with its strata. */
public final class ReadingBenchmark {
  private static final String STRATIFIED =
      """
      model Strata
      index age = 1 .. 16
      index region = 1 .. 20
      compartments S[age, region], E[age, region], I[age, region], R[age, region]
      infected E, I
      parameter C[a in age, b in age] = exp(-abs(a - b))
      parameter M[r in region, q in region] = if(r == q, 1, 0.01)
      let local[age, region] = sum(b in age, C[age, b]*I[b, region])/1e4
      flow S -> E : 0.2*S*sum(q in region, M[region, q]*local[age, q])
      flow E -> I : 0.25 per capita
      flow I -> R : 0.2 per capita
      initial S = 1e4, I[1, 1] = 10
      """;

  private ReadingBenchmark() {}

  public static void main(String[] arguments) {
    long start = System.nanoTime();
    ModelReader.read(new SourceText(null, chain(10))).requireModel();
    row("first reading, 10 states", (System.nanoTime() - start) / 1e6);
    median(chain(1000));
    for (int states : List.of(10, 100, 1000)) {
      row("warm, " + states + " states", median(chain(states)));
    }
    row("warm, 16 x 20 x 4 strata", median(STRATIFIED));
  }

  private static String chain(int states) {
    var text = new StringBuilder("model Chain compartments X0\n");
    for (int i = 1; i < states; i++) {
      text.append(
          "compartments X#\nparameter k#: 1/day = 0.1\nflow X@ -> X# : k#*X@/(1 + X#)\n"
              .replace("#", "" + i)
              .replace("@", "" + (i - 1)));
    }
    return text.toString();
  }

  private static double median(String text) {
    double[] times = new double[15];
    for (int i = 0; i < times.length; i++) {
      long start = System.nanoTime();
      ModelReader.read(new SourceText(null, text)).requireModel();
      times[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(times);
    return times[times.length / 2];
  }

  private static void row(String what, double milliseconds) {
    System.out.printf(Locale.ROOT, "%-28s %8.1f ms%n", what, milliseconds);
  }
}
