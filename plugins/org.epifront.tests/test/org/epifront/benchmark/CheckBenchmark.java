package org.epifront.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.epifront.dsl.ModelReader;
import org.epifront.model.Progress;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.Overrides;

/** The time to revalidate a text, parsing included, and how it grows with the model. */
public final class CheckBenchmark {
  private static final String STRATIFIED =
      """
      model Strata
      index age = 1 .. 16
      index region = 1 .. 20
      compartments S[age, region], E[age, region], I[age, region], R[age, region]
      infected E, I
      parameter β = 0.3
      parameter C[age, age] = 0.5
      let N[age, region] = S + E + I + R
      let λ[age, region] = β*sum(b in age, C[age, b]*I[b, region]/N[b, region])
      flow S -> E : λ*S
      flow E -> I : 0.2*E
      flow I -> R : 0.1*I
      initial S = 1000, I = 1
      scenario mild { β = 0.1 }
      simulation year { time 0 .. 365 every 1 }
      """;

  private CheckBenchmark() {}

  public static void main(String[] args) {
    warmUp();
    System.out.println("Text                  States   Warm check (ms)");
    for (String name : List.of("mers", "ebola", "covid-seirs", "covid-sear", "covid-reinfection")) {
      measure(name, ModelReader.read(Repository.example(name + ".epi")).source());
    }
    double small = measure("10 towns", towns(10));
    double large = measure("100 towns", towns(100));
    measure("16 ages by 20 regions", new SourceText(null, STRATIFIED));
    System.out.printf(Locale.ROOT, "Ten times the size takes %.1f times as long.%n", large / small);
  }

  /** Gives the compiler ten seconds, so that the first rows are as warm as the last. */
  private static void warmUp() {
    List<SourceText> texts =
        List.of(ModelReader.read(Repository.example("mers.epi")).source(), towns(10));
    long end = System.nanoTime() + 10_000_000_000L;
    while (System.nanoTime() < end) {
      texts.forEach(text -> CheckOperation.check(text, Overrides.NONE, Progress.NONE));
    }
  }

  /** Written out in full, with a ring of migration. */
  private static SourceText towns(int count) {
    StringBuilder text = new StringBuilder("model Towns parameter m: 1/day = 0.01\n");
    String town =
        """
        compartments S#, I#, R#: person
        infected I#
        parameter β#: 1/day = 0.5
        parameter γ#: 1/day = 0.1
        let N# = S# + I# + R#
        flow S# -> I# : β#*S#*I#/N#
        flow I# -> R# : γ#*I#
        flow I# -> I@ : m*I#
        initial S# = 990, I# = 10
        """;
    for (int i = 0; i < count; i++) {
      text.append(town.replace("#", "" + i).replace("@", "" + (i + 1) % count));
    }
    return new SourceText(null, text.toString());
  }

  /** The median of the second half of two seconds of checks. */
  private static double measure(String name, SourceText source) {
    List<Double> times = new ArrayList<>();
    long end = System.nanoTime() + 2_000_000_000L;
    int states = 0;
    while (System.nanoTime() < end || times.size() < 4) {
      long start = System.nanoTime();
      states =
          CheckOperation.check(source, Overrides.NONE, Progress.NONE).runnable().states().size();
      times.add((System.nanoTime() - start) / 1e6);
    }
    List<Double> warm = times.stream().skip(times.size() / 2).sorted().toList();
    double median = warm.get(warm.size() / 2);
    System.out.printf(Locale.ROOT, "%-22s %5d %17.1f%n", name, states, median);
    return median;
  }
}
