package org.epifront.analysis.internal.proof.lyapunov;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndemicGlobalTest {
  private static final int STATES_TRIED = 30;

  /** Beside the terms of L', which are difference quotients. */
  private static final double ROUNDING = 1e-6;

  static List<Path> models() {
    return Repository.models(Repository.resource("lyapunov"));
  }

  private static Theorem theorem(Model model) {
    return ProofFixtures.theorems(model).get(TheoremKind.ENDEMIC_GLOBAL);
  }

  private static Proof proof(Model model) {
    Outcome<Proof> proof = theorem(model).proof();
    assertTrue(proof.isDefined(), proof::reason);
    return proof.value().orElseThrow();
  }

  /** Quicker than the whole theorem, with the same function. */
  private static Proof withoutExistence(Model model) {
    var search =
        new EndemicGlobal(
            ProofFixtures.theorems(model).groundwork(),
            () -> {
              throw new Rejection("It is not sought.");
            });
    return Stream.<Supplier<Proof>>of(
            search::byVolterra, search::byVolterraOnSurface, search::underConditions)
        .flatMap(method -> Groundwork.attempt(method).value().stream())
        .findFirst()
        .orElseGet(() -> proof(model));
  }

  private static Model named(String name) {
    return Models.read(Repository.resource("lyapunov/" + name + ".epi"));
  }

  private static String text(List<Expr> statements) {
    return String.join(", ", statements.stream().map(ExprPrinter::print).toList());
  }

  /** The model's own rates, a numerical equilibrium and difference quotients: no algebra. */
  @ParameterizedTest
  @MethodSource("models")
  void theFunctionIsPositiveAndFallsAtRandomStates(Path file) {
    Model model = Models.read(file);
    Proof proof = withoutExistence(model);
    OdeProblem problem = proof.premises().problem();
    List<String> states = model.stateNames();
    List<Double> endemic = Analysis.of(model).endemic().value().orElseThrow().state().values();
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < states.size(); i++) {
      values.put("endemic(" + states.get(i) + ")", endemic.get(i));
    }
    Expr function = proof.lyapunov().orElseThrow();
    var random = new Random(1);
    for (int tried = 0; tried < STATES_TRIED; ) {
      IntStream.range(0, states.size())
          .forEach(
              i -> values.put(states.get(i), endemic.get(i) * Math.exp(random.nextGaussian())));
      proof.region().stream()
          .filter(e -> Exprs.isCall(e, Op.EQ))
          .forEach(total -> rescale(total, proof, values));
      if (proof.region().stream()
          .allMatch(e -> Exprs.isCall(e, Op.EQ) || value(e, proof, values) == 1)) {
        tried++;
        assertTrue(value(function, proof, values) > 0);
        double change = 0;
        double size = 0;
        for (int i = 0; i < states.size(); i++) {
          double term =
              slope(function, states.get(i), proof, values)
                  * value(problem.structure().rates().get(i), proof, values);
          change += term;
          size += Math.abs(term);
        }
        assertTrue(change <= ROUNDING * size, values::toString);
      }
    }
  }

  private static void rescale(Expr total, Proof proof, Map<String, Double> values) {
    double wanted = value(Exprs.arg(total, 1), proof, values);
    double scale = wanted == 0 ? 0 : wanted / value(Exprs.arg(total, 0), proof, values);
    Exprs.names(Exprs.arg(total, 0))
        .forEach(state -> values.computeIfPresent(state, (name, x) -> scale * x));
  }

  private static double slope(Expr e, String state, Proof proof, Map<String, Double> values) {
    double x = values.getOrDefault(state, 0.0);
    if (!(x > 0 && Double.isFinite(x))) {
      return 0;
    }
    double step = ROUNDING * x;
    Map<String, Double> moved = new HashMap<>(values);
    moved.put(state, x + step);
    double above = value(e, proof, moved);
    moved.put(state, x - step);
    return (above - value(e, proof, moved)) / (2 * step);
  }

  private static double value(Expr e, Proof proof, Map<String, Double> values) {
    return Tape.valueOf(
        e,
        leaf -> {
          String name = Exprs.names(leaf).iterator().next();
          Double known = values.get(name);
          Expr defined = proof.where().get(name);
          return known != null
              ? known
              : defined != null
                  ? value(defined, proof, values)
                  : proof.premises().problem().evaluate(leaf);
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sir;           r0 > 1; S > 0, I > 0
          seis;          r0 > 1; S > 0, E > 0, I > 0
          svir;          r0 > 1; S > 0, V > 0, I > 0
          saturating-s;  r0 > 1; S > 0, I > 0
          ross;          r0 > 1; 1 - x > 0, 1 - z > 0, x > 0, z > 0
          seir-standard; r0 > 1; S + E + I + R == Λ/μ, S > 0, E > 0, I > 0
          rates-of-zero; r0 > 1; V == 0, Q == 0, S > 0, I > 0
          immigration;   endemic(S) > 0, endemic(E) > 0, endemic(I) > 0; S > 0, E > 0, I > 0
          """)
  void statesAllThatItNeedsAndNoMore(String name, String condition, String region) {
    Proof proof = proof(named(name));
    assertEquals(condition, text(proof.condition()));
    assertEquals(region, text(proof.region()));
  }

  @Test
  void aSignThatDependsOnTheValuesBecomesACondition() {
    Theorem theorem = theorem(named("virus"));
    assertTrue(theorem.applies());
    assertEquals(2, theorem.proof().value().orElseThrow().condition().size());
  }

  @Test
  void isProvedBelowTheThresholdTooButDoesNotApply() {
    Theorem theorem = theorem(named("stages").with("Λ", 0.01));
    assertTrue(theorem.proof().isDefined());
    assertFalse(theorem.applies());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mers", "ebola", "cholera", "dengue", "relapse"})
  void examplesHaveIt(String name) {
    assertEquals("r0 > 1", text(proof(Models.example(name)).condition()));
  }

  /** Two stable states, or a cycle around the endemic one. */
  @ParameterizedTest
  @ValueSource(
      strings = {"vaccination", "turing-patterns", "fox-rabies", "two-strains", "closed-sir"})
  void noVolterraFunctionIsFoundWhereThereIsNone(String name) {
    RegionProof region =
        ProofFixtures.theorems(Models.example(name)).groundwork().regions().meaningful();
    assertFalse(Groundwork.attempt(() -> VolterraSearch.find(region)).isDefined());
  }

  @Test
  void aFailureNamesTheMonomial() {
    RegionProof region =
        ProofFixtures.theorems(Models.example("fox-rabies")).groundwork().regions().meaningful();
    String reason = Groundwork.attempt(() -> VolterraSearch.find(region)).reason();
    assertTrue(
        reason.matches(".*a positive multiple of .*endemic.* that nothing cancels."), reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sir;           diffusion S = 1 diffusion I = 5;    the coefficients may differ
          seir-standard; diffusion S, E, I, R = 2;           diffuse alike
          seir-standard; diffusion S, E, R = 2 diffusion I = 1; does not carry over
          """)
  void saysWhetherItCarriesOverToDiffusion(String name, String diffusion, String verdict)
      throws IOException {
    Model model =
        Models.parse(
            Files.readString(Repository.resource("lyapunov/" + name + ".epi")) + diffusion);
    String said = proof(model).diffusion().orElseThrow().template();
    assertTrue(said.contains(verdict), said);
  }
}
