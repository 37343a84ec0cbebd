package org.epifront.analysis.internal.proof.refute;

import static org.epifront.analysis.internal.proof.theorem.TheoremKind.BOUNDED;
import static org.epifront.analysis.internal.proof.theorem.TheoremKind.DISEASE_FREE_GLOBAL;
import static org.epifront.analysis.internal.proof.theorem.TheoremKind.DISEASE_FREE_LOCAL;
import static org.epifront.analysis.internal.proof.theorem.TheoremKind.ENDEMIC_EXISTS;
import static org.epifront.analysis.internal.proof.theorem.TheoremKind.ENDEMIC_GLOBAL;
import static org.epifront.analysis.internal.proof.theorem.TheoremKind.ENDEMIC_LOCAL;
import static org.epifront.analysis.internal.proof.theorem.TheoremKind.POSITIVE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.Theorems;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.Counterexample;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

/** Theorems are written out here, true ones and false ones, as if a check had accepted them. */
class RefutationTest {
  private static final String SIR =
      """
      compartments S, I, R infected I
      parameter Λ = 10 parameter β = 0.003 parameter γ = 0.9 parameter μ = 0.1
      S' = Λ - β*S*I - μ*S
      I' = β*S*I - (γ + μ)*I
      R' = γ*I - μ*R
      initial S = 99, I = 1
      """;

  /** Its endemic states solve β*(1 + α*I)*(1 - I) = 1, so it is bistable where α > 1. */
  private static final String BISTABLE =
      """
      compartments S, I infected I
      parameter β = 0.8 parameter α = 6
      S' = -β*(1 + α*I)*S*I + I
      I' = β*(1 + α*I)*S*I - I
      initial S = 0.9, I = 0.1
      """;

  /** Rosenzweig and MacArthur's equations: S* = m*h/(β - m), unstable where 2*S* < K - h. */
  private static final String CYCLING =
      """
      compartments S, I infected I
      parameter r = 1 parameter K = 10 parameter β = 2 parameter h = 1 parameter m = 1
      S' = r*S*(1 - S/K) - β*S*I/(h + S)
      I' = β*S*I/(h + S) - m*I
      initial S = 5, I = 1
      """;

  private static final String VOLTERRA = "S - endemic(S)*log(S) + I - endemic(I)*log(I)";

  private Model model;
  private Theorems theorems;
  private Premises premises;
  private Refutation refutation;

  private void use(String text) {
    model = Models.parse(text);
    theorems = ProofFixtures.theorems(model);
    premises = theorems.regions().setup().premises();
    refutation = new Refutation(Analysis.of(model), premises, theorems.regions().totals());
  }

  private List<Expr> read(String text) {
    return text.isEmpty() ? List.of() : List.of(Models.expression(model, text));
  }

  private Proof proof(String condition, String region, String lyapunov, Map<String, Expr> where) {
    return new Proof(
        premises,
        ProofLine.prose(""),
        read(condition),
        read(region),
        read(lyapunov).stream().findFirst(),
        where,
        List.of(),
        Optional.empty());
  }

  private String objection(TheoremKind kind, String condition, String region, String lyapunov) {
    Optional<ThresholdProof> threshold = Groundwork.attempt(theorems::threshold).value();
    return refutation
        .objection(kind, proof(condition, region, lyapunov, Map.of()), threshold)
        .orElse("");
  }

  private static void assertSays(String words, String text) {
    assertTrue(text.contains(words), text);
  }

  @Test
  void trueTheoremsStand() {
    use(SIR);
    assertEquals("", objection(POSITIVE, "", "", ""));
    assertEquals("", objection(BOUNDED, "", "S + I + R <= Λ/μ", ""));
    assertEquals("", objection(DISEASE_FREE_LOCAL, "r0 < 1", "", ""));
    assertEquals("", objection(DISEASE_FREE_GLOBAL, "r0 <= 1", "S <= disease_free(S)", "I"));
    assertEquals("", objection(ENDEMIC_EXISTS, "r0 > 1", "", ""));
    assertEquals("", objection(ENDEMIC_LOCAL, "endemic(I) > 0", "", ""));
    assertEquals("", objection(ENDEMIC_GLOBAL, "r0 > 1", "S > 0 and I > 0", VOLTERRA));
  }

  @Test
  void falseOnesAreWithdrawn() {
    use(SIR);
    assertSays(
        "solutions leave S + I + R <= Λ/(2*μ)", objection(BOUNDED, "", "S + I + R <= Λ/(2*μ)", ""));
    assertSays("solutions leave", objection(BOUNDED, "", "S + I == Λ/μ", ""));
    assertSays("is unstable", objection(DISEASE_FREE_LOCAL, "r0 > 1", "", ""));
    assertSays("function grows", objection(DISEASE_FREE_GLOBAL, "r0 < 1", "", "I"));
    assertSays("no endemic state", objection(ENDEMIC_EXISTS, "", "", ""));
    assertSays(
        "function grows",
        objection(ENDEMIC_GLOBAL, "r0 > 1", "", VOLTERRA + " + (I - endemic(I))^2"));
    use(BISTABLE.replace("β*(1 + α*I)", "β"));
    assertSays("lower than", objection(DISEASE_FREE_GLOBAL, "r0 < 1", "", "-(S + I - 1)^2"));
  }

  @Test
  void aTheoremThatHoldsOnlyAtTheModelsValuesIsWithdrawn() {
    use(SIR);
    assertSays("With ", objection(BOUNDED, "", "S + I + R <= 100", ""));
  }

  @Test
  void aTheoremThatCanNeverApplyIsWithdrawn() {
    use(SIR);
    assertSays("no values", objection(ENDEMIC_LOCAL, "r0 > 1 and β*Λ < γ*μ", "", ""));
  }

  @Test
  void theProofMustHaveTheR0AndTheStateOfTheAnalysis() {
    use(SIR.replace("(γ + μ)*I", "(2*γ + μ)*I"));
    Optional<ThresholdProof> other = Optional.of(theorems.threshold());
    use(SIR);
    Proof plain = proof("r0 < 1", "", "", Map.of());
    assertSays("another R0", refutation.objection(DISEASE_FREE_LOCAL, plain, other).orElse(""));
    Proof misplaced = proof("r0 < 1", "", "", Map.of("disease_free(S)", read("Λ/γ").get(0)));
    assertSays(
        "another value",
        refutation.objection(DISEASE_FREE_LOCAL, misplaced, Optional.empty()).orElse(""));
  }

  @Test
  void aConditionIsUndecidedAtItsThreshold() {
    use(SIR);
    assertEquals(Theorem.Verdict.APPLIES, refutation.verdict(proof("r0 < 1", "", "", Map.of())));
    assertEquals(
        Theorem.Verdict.CONDITION_FAILS,
        refutation.verdict(proof("endemic(I) > 0", "", "", Map.of())));
    use(SIR.replace("0.003", "0.01"));
    for (String condition : List.of("r0 < 1", "r0 <= 1", "r0 > 1")) {
      assertEquals(
          Theorem.Verdict.UNDECIDED, refutation.verdict(proof(condition, "", "", Map.of())));
    }
    use(SIR + "event cull at 5 { S = -1 }");
    assertEquals(Theorem.Verdict.EVENTS, refutation.verdict(proof("r0 < 1", "", "", Map.of())));
  }

  @Test
  void anEndemicStateBelowTheThresholdIsACounterexample() {
    use(BISTABLE);
    assertSays("stable endemic state", objection(DISEASE_FREE_GLOBAL, "r0 < 1", "S + I == 1", ""));
    Counterexample found = theorems.get(DISEASE_FREE_GLOBAL).counterexample().orElseThrow();
    assertEquals(Map.of(), found.parameters());
    assertEquals((5 + Math.sqrt(19)) / 12, found.state().get("I"), 1e-9);

    use(BISTABLE.replace("β = 0.8", "β = 3"));
    found = theorems.get(DISEASE_FREE_GLOBAL).counterexample().orElseThrow();
    double beta = found.parameters().getOrDefault("β", 3.0);
    double infected = found.state().getOrDefault("I", 0.0);
    assertTrue(beta < 1);
    assertEquals(
        1,
        beta * (1 + found.parameters().getOrDefault("α", 6.0) * infected) * (1 - infected),
        1e-9);
  }

  @Test
  void anOscillationIsACounterexample() {
    use(CYCLING);
    assertSays("oscillations grow", objection(ENDEMIC_LOCAL, "r0 > 1", "", ""));
    Counterexample found = theorems.get(ENDEMIC_GLOBAL).counterexample().orElseThrow();
    assertSays("oscillations grow", found.sentence());
    assertEquals(1, found.state().get("S"), 1e-9);
  }

  @Test
  void aCompartmentThatTurnsNegativeIsACounterexample() {
    use(SIR.replace("- μ*S", "- μ*S - γ*I"));
    Counterexample found = theorems.get(POSITIVE).counterexample().orElseThrow();
    assertEquals(0, found.state().get("S"), 0);
    assertTrue(0.9 * found.state().getOrDefault("I", 0.0) > 10);
  }

  @Test
  void aSoundModelHasNoCounterexample() {
    use(SIR);
    for (TheoremKind kind : TheoremKind.values()) {
      assertEquals(Optional.empty(), refutation.counterexample(kind, List.of()), kind.label());
    }
  }
}
