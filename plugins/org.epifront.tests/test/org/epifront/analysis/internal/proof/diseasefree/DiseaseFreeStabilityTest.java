package org.epifront.analysis.internal.proof.diseasefree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiseaseFreeStabilityTest {
  private static Outcome<Proof> search(Model model) {
    Groundwork ground = ProofFixtures.theorems(model).groundwork();
    return Groundwork.attempt(
        () ->
            new DiseaseFreeStability(ground.regions(), ground.threshold()).proof(ground.numbers()));
  }

  private static Model read(String name) {
    return name.contains("/")
        ? Models.read(Repository.resource(name + ".epi"))
        : Models.example(name);
  }

  private static String print(List<Expr> statements) {
    return String.join(", ", statements.stream().map(ExprPrinter::print).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          disease-free/sirs;                   r0 <= 1
          disease-free/sis;                    r0 <= 1
          disease-free/seir-in-numbers;        r0 <= 1
          disease-free/sir-three-death-rates;  r0 < 1
          disease-free/sirs-three-death-rates; r0 <= 1, μI - μ >= 0, μR - μ >= 0
          disease-free/stages-with-return;     r0 <= 1
          disease-free/fast-and-slow;          r0 <= 1
          disease-free/virus;                  r0 < 1
          disease-free/virus-absorbed;         r0 < 1
          disease-free/virus-logistic;         r0 < 1
          disease-free/beddington;             r0 <= 1
          disease-free/media;                  r0 <= 1
          disease-free/water-saturating;       r0 <= 1
          disease-free/logistic-hosts;         r0 < 1
          disease-free/predator;               r0 <= 1
          disease-free/host-and-vector;        r0 < 1
          disease-free/host-and-vector-bites;  r0 < 1
          disease-free/three-groups;           r0 <= 1
          disease-free/vaccinated-at-birth;    r0 < 1
          disease-free/quarantine;             r0 <= 1
          disease-free/partial-immunity;       r0 <= 1, 1 - σ >= 0
          disease-free/vertical-in-proportions; r0 <= 1, 1 - p >= 0, 1 - q >= 0
          disease-free/logistic-vectors;       r0 < 1, r - ν > 0
          disease-free/growing-bacteria;       r0 <= 1, δ - n > 0
          literature/macdonald-latent;         r0 < 1
          vertical-transmission;               r0 <= 1
          two-strains;                         r0 <= 1
          """)
  void theFunctionFallsInTheRegionAtRandomParameters(String name, String condition) {
    Model model = read(name);
    Outcome<Proof> found = search(model);
    assertTrue(found.isDefined(), found::reason);
    Proof proof = found.value().orElseThrow();
    assertEquals(condition, print(proof.condition()));
    Random random = new Random(name.hashCode());
    int tested = 0;
    for (int trial = 0; trial < 200 && tested < 60; trial++) {
      tested += fallsAtRandomStates(model, proof, random);
    }
    assertTrue(tested >= 60, "tested at " + tested + " states");
  }

  /** R0 and the disease-free state are the numerical ones. Gives the number of states tested. */
  private static int fallsAtRandomStates(Model model, Proof proof, Random random) {
    Premises premises = proof.premises();
    Map<String, Double> values = new HashMap<>();
    for (String name : premises.parameters()) {
      if (!premises.constants().containsKey(name)) {
        values.put(name, premises.value(Exprs.name(name)) * Math.exp(random.nextGaussian()));
      }
    }
    Analysis numbers = Analysis.of(model).with(values);
    if (numbers.r0().value().orElse(1.0) >= 1) {
      return 0;
    }
    values.put("r0", numbers.r0().value().orElseThrow());
    List<Double> empty = numbers.diseaseFree().value().orElseThrow().values();
    List<String> states = premises.states();
    states.forEach(s -> values.put(Premises.diseaseFreeName(s), empty.get(states.indexOf(s))));
    proof.where().forEach((name, formula) -> values.put(name, value(formula, values)));
    if (!premises.assumptions().stream().allMatch(statement -> value(statement, values) == 1)) {
      return 0;
    }
    int tested = 0;
    for (int k = 0; k < 40; k++) {
      states.forEach(
          s ->
              values.put(
                  s,
                  Math.pow(random.nextDouble(), 3)
                      * Math.max(Collections.max(empty), 1)
                      * (empty.get(states.indexOf(s)) > 0 ? 1 : 0.1)));
      proof.region().stream()
          .filter(e -> Exprs.isCall(e, Op.EQ))
          .forEach(total -> scaleTo(total, values));
      if (proof.region().stream().allMatch(e -> Exprs.isCall(e, Op.EQ) || value(e, values) == 1)) {
        Expr lyapunov = proof.lyapunov().orElseThrow();
        assertTrue(value(lyapunov, values) > 0);
        assertTrue(
            value(premises.change(lyapunov), values) <= 1e-9 * value(lyapunov, values),
            values::toString);
        tested++;
      }
    }
    return Math.min(tested, 20);
  }

  private static void scaleTo(Expr total, Map<String, Double> values) {
    double factor =
        value(Exprs.div(Exprs.arg(total, 1), Exprs.arg(total, 0)), values) * (1 - 1e-14);
    Exprs.names(Exprs.arg(total, 0)).forEach(s -> values.computeIfPresent(s, (k, v) -> v * factor));
  }

  private static double value(Expr e, Map<String, Double> values) {
    return Exprs.evaluate(e, leaf -> Objects.requireNonNull(values.get(Exprs.nameOf(leaf))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"disease-free/mutation", "disease-free/superinfection", "mers-camels"})
  void aStrainThatAnotherFeedsDiesOutAfterIt(String name) {
    Proof proof = search(read(name)).value().orElseThrow();
    assertEquals("r0 < 1", print(proof.condition()));
    assertEquals(Optional.empty(), proof.lyapunov());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          vaccination;                    needs the rate of I
          literature/feng-tb;             needs the rate of E
          literature/zhang-liu-treatment; needs the rate of I
          turing-patterns;                S and I must return
          closed-sir;                     nothing changes S
          literature/ndairou-covid;       nothing changes S
          """)
  void bistableAndClosedModelsAreNotProved(String name, String reason) {
    Outcome<Proof> found = search(read(name));
    assertFalse(found.isDefined());
    assertTrue(found.reason().contains(reason), found.reason());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          r*S*(1 - S/K)*(S/u - 1) - β*S*I;   0
          r*S*(1 - S/K) - β*S*I - β*S*P;     β*S*P - 0.0001*P
          """)
  void noTheoremWhereTheUninfectedMayEndElsewhere(String susceptibles, String predators) {
    Model model =
        Models.parse(
            """
            compartments S, I, P
            infected I
            parameter r = 1 parameter K = 100 parameter u = 10 parameter β = 0.001
            S' = %s
            I' = β*S*I - I
            P' = %s
            initial S = 90, I = 1
            """
                .formatted(susceptibles, predators));
    assertFalse(search(model).isDefined());
  }

  @Test
  void itSaysWhereSolutionsMayStart() {
    assertEquals(List.of("r0 < 1"), parts("disease-free/virus"));
    assertEquals(List.of("r0 < 1", "S > 0"), parts("disease-free/logistic-hosts"));
  }

  private static List<String> parts(String name) {
    return search(read(name)).value().orElseThrow().statement().parts().stream()
        .map(ExprPrinter::print)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"covid-seirs, It carries over", "mers, This proof does not carry over"})
  void diffusionIsDecidedForTheCaseAtHand(String name, String verdict) {
    String text = search(read(name)).value().orElseThrow().diffusion().orElseThrow().template();
    assertTrue(text.startsWith(verdict), text);
  }
}
