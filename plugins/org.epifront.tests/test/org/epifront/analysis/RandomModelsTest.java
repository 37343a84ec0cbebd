package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.expr.ExprPrinter;

/** What must hold for any model. Each case is a seed, from which a model is drawn. */
class RandomModelsTest {
  private static final Analysis VACCINATION = Analyses.example("vaccination");

  /** Stages of infection with random transitions and infectiousness, a vaccine, and waning. */
  private static List<String> statements(long seed) {
    Random random = new Random(seed);
    int stages = 1 + random.nextInt(4);
    double people = Math.pow(10, random.nextInt(-2, 10));
    List<String> infected = IntStream.range(0, stages).mapToObj(k -> "I" + k).toList();
    String all = "S, V, R, " + String.join(", ", infected);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "compartments S",
                "compartments V",
                "compartments R",
                "initial S = " + 0.9 * people + ", I0 = " + 0.1 * people,
                "infected " + String.join(", ", infected),
                "let N = " + (random.nextBoolean() ? all.replace(",", " +") : people)));
    Supplier<String> rate =
        () -> {
          String name = "k" + lines.size();
          lines.add("parameter " + name + " = " + Math.pow(10, random.nextDouble(-2, 0.5)));
          return name;
        };
    lines.add(
        "let F = ("
            + infected.stream()
                .map(state -> rate.get() + "*" + state)
                .collect(Collectors.joining(" + "))
            + ")/N");
    lines.addAll(
        List.of(
            "flow S -> I0 : 3*F*S",
            "flow V -> I" + random.nextInt(stages) + " : " + rate.get() + "*F*V",
            "flow S -> V : " + rate.get() + "*S",
            "flow V, R -> S : " + rate.get() + " per capita"));
    for (int k = 0; k < stages; k++) {
      lines.addAll(
          List.of(
              "compartments I" + k,
              "diffusion I" + k + " = " + (k > 0 && random.nextBoolean() ? "0" : rate.get()),
              "flow I"
                  + k
                  + " -> "
                  + (k + 1 < stages ? "I" + (k + 1) : "R")
                  + " : "
                  + rate.get()
                  + "*I"
                  + k));
      if (k > 0 && random.nextBoolean()) {
        lines.add("flow I" + k + " -> I" + random.nextInt(k) + " : " + rate.get() + "*I" + k);
      }
    }
    if (random.nextBoolean()) {
      lines.addAll(
          List.of(
              "flow -> S : 0.01*" + people,
              "flow " + all + " -> : 0.01 per capita",
              "flow I0 -> : " + rate.get() + "*I0"));
    }
    return lines;
  }

  private static Analysis analyse(List<String> statements) {
    return Analyses.of(String.join("\n", statements));
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void r0IsAboveOneExactlyWhenTheDiseaseFreeStateIsUnstable(@ForAll long seed) {
    Analysis analysis = analyse(statements(seed));
    boolean invades = analysis.r0().get() > 1;
    List<Equilibrium> all = analysis.equilibria().get().all();
    assertEquals(invades ? Stability.UNSTABLE : Stability.STABLE, all.get(0).stability());
    assertEquals(invades, analysis.waveSpeed().isDefined());
    // By the index theorem, endemic states come in pairs, with one more above the threshold.
    assertEquals(invades ? 0 : 1, all.size() % 2);
    for (Equilibrium equilibrium : all) {
      assertEquals(
          equilibrium.stability() == Stability.STABLE,
          equilibrium.routhHurwitz().get().stream().allMatch(Equilibrium.Condition::holds));
    }
  }

  @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
  void resultsDependNeitherOnOrderNorOnNames(@ForAll long seed) {
    List<String> statements = statements(seed);
    UnaryOperator<String> rename =
        text ->
            text.replaceAll("\\bS\\b", "zeta")
                .replaceAll("\\bV\\b", "A")
                .replaceAll("\\bI(\\d)", "β$1x")
                .replaceAll("\\bk(\\d)", "Ω$1");
    List<String> changed = new ArrayList<>(statements.stream().map(rename).toList());
    Collections.shuffle(changed, new Random(seed));
    assertSameResults(analyse(statements), analyse(changed), rename);
  }

  @Property(tries = 25, seed = "5", shrinking = ShrinkingMode.OFF)
  void equationsGiveWhatFlowsGive(@ForAll long seed) {
    List<String> statements = statements(seed);
    Model flows = analyse(statements).model();
    List<String> equations =
        new ArrayList<>(statements.stream().filter(line -> !line.startsWith("flow")).toList());
    for (int i = 0; i < flows.states().size(); i++) {
      equations.add(flows.stateNames().get(i) + "' = " + ExprPrinter.print(flows.rates().get(i)));
    }
    assertSameResults(Analysis.of(flows), analyse(equations), UnaryOperator.identity());
  }

  private static void assertSameResults(
      Analysis one, Analysis other, UnaryOperator<String> rename) {
    assertClose(one.r0().get(), other.r0());
    assertClose(
        one.waveSpeed().value().map(WaveSpeed::speed).orElse(0.0),
        other.waveSpeed().value().map(WaveSpeed::speed).orElse(0.0),
        1e-10);
    assertEquals(Analyses.verdicts(one), Analyses.verdicts(other));
    for (int k = 0; k < one.equilibria().get().all().size(); k++) {
      List<Double> values = other.equilibria().get().all().get(k).state().values();
      Analyses.assertState(
          one.equilibria().get().all().get(k).state(),
          one.model().stateNames().stream()
              .mapToDouble(name -> values.get(other.model().stateIndex(rename.apply(name))))
              .toArray());
    }
  }

  @Property(tries = 5, seed = "6", shrinking = ShrinkingMode.OFF)
  void theFormulaOfR0HoldsFarFromWhereItWasDerived(@ForAll long seed) {
    Analysis analysis = analyse(statements(seed));
    Random random = new Random(seed);
    Analysis far =
        analysis.with(
            analysis.model().parameters().stream()
                .collect(Collectors.toMap(Parameter::name, p -> random.nextDouble(0.01, 5))));
    assertClose(far.r0().get(), far.model().evaluate(analysis.formulas().r0().get()), 1e-9);
  }

  /**
   * The endemic states of this model are the positive roots of a quadratic in the force of
   * infection.
   */
  @Property(tries = 80, seed = "7", shrinking = ShrinkingMode.OFF)
  void findsExactlyTheRootsOfTheEndemicQuadratic(@ForAll long seed) {
    Random random = new Random(seed);
    double sigma = random.nextDouble(0.01, 0.9);
    double theta = Math.pow(10, random.nextDouble(-5, 0));
    double phi = Math.pow(10, random.nextDouble(-4, 0));
    double beta =
        (theta + phi)
            / (theta + sigma * phi)
            * (1 + random.nextGaussian() * Math.pow(10, random.nextDouble(-5, -0.7)));
    double b = theta + sigma * phi + sigma * (1 - beta);
    double root = Math.sqrt(b * b - 4 * sigma * (theta + phi - beta * (theta + sigma * phi)));
    double[] expected =
        DoubleStream.of(-b - root, -b + root)
            .filter(x -> x > 0)
            .map(x -> 1000 * x / (2 * sigma * beta))
            .toArray();
    List<Equilibrium> all =
        VACCINATION
            .with(Map.of("σ", sigma, "θ", theta, "φ", phi, "β", beta))
            .equilibria()
            .get()
            .all();
    assertEquals(1 + expected.length, all.size());
    for (int k = 0; k < expected.length; k++) {
      assertClose(expected[k], all.get(k + 1).state().values().get(2), 1e-6);
    }
  }
}
