package org.epifront.analysis.internal.proof.existence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.SmallEpidemics;
import org.epifront.analysis.internal.proof.check.EndemicFixedPoint;
import org.epifront.analysis.internal.proof.check.EndemicUniqueness;
import org.epifront.analysis.internal.proof.check.EndemicValues;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExistenceTheoremTest {
  private static final String TWO_GROUPS =
      "S1' = Λ - S1*(β*I1 + c*I2) - μ*S1; I1' = S1*(β*I1 + c*I2) - (μ + γ)*I1;"
          + "S2' = Λ - S2*(κ*I1 + β*I2) - μ*S2; I2' = S2*(κ*I1 + β*I2) - (μ + δ)*I2";

  private static ExistenceTheorem theorem(String equations) {
    Groundwork ground = SmallEpidemics.ground(equations);
    return new ExistenceTheorem(ground.regions(), ground.threshold());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SmallEpidemics.SIRS,
        SmallEpidemics.CROWDED_SIS,
        "S' = ω*R - β*S*I; I' = β*S*I - γ*I; R' = γ*I - ω*R",
        "I' = β*(K - I - R)*I - γ*I; R' = γ*I - ω*R",
        "S' = Λ - β*S*I - μ*S; E' = β*S*I - σ*E - μ*E; I' = σ*E - μ*I - γ*I",
        "S' = Λ - b*S*I/(S + I) - μ*S + γ*I; I' = b*S*I/(S + I) - (μ + γ + δ)*I"
      })
  void theFormulasGiveTheNumericalEquilibrium(String equations) {
    Groundwork ground = SmallEpidemics.ground(equations);
    var theorem = new ExistenceTheorem(ground.regions(), ground.threshold());
    Proof proof = theorem.proof();
    assertTrue(theorem.uniqueness().isPresent());
    int compared = 0;
    for (ProofLine line : proof.lines()) {
      if (line instanceof ProofLine.Chain formula && formula.first() instanceof Expr.Name) {
        double expected = SmallEpidemics.value(ground, proof, formula.first(), Map.of());
        assertEquals(
            expected,
            SmallEpidemics.value(ground, proof, formula.links().get(0).value(), Map.of()),
            1e-7 * expected);
        compared++;
      }
    }
    assertEquals(proof.premises().states().size(), compared);
  }

  @Test
  void aQuadraticWithEndsOfOppositeSignHasOneRoot() {
    ExistenceTheorem theorem = theorem(SmallEpidemics.LEAKY_VACCINE);
    assertEquals(Set.of("S", "V", "I"), theorem.checked().positive());
    assertEquals(
        3, theorem.uniqueness().orElseThrow().certificate().polynomial().coefficients().size());
  }

  @Test
  void aCubicThatMayHaveThreeRootsIsNotCalledUnique() {
    ExistenceTheorem theorem =
        theorem("S' = Λ - β*S*I*(1 + α*I^2) - μ*S; I' = β*S*I*(1 + α*I^2) - (μ + γ)*I");
    assertEquals(Set.of("S", "I"), theorem.checked().positive());
    assertTrue(theorem.uniqueness().isEmpty());
  }

  @Test
  void groupsGetAFixedPoint() {
    ExistenceTheorem theorem = theorem(TWO_GROUPS);
    assertEquals(Set.of("S1", "I1", "S2", "I2"), theorem.fixedPoint().checked().positive());
    assertTrue(theorem.uniqueness().isEmpty());
  }

  @Test
  void competingStrainsAreNotSaidToCoexist() {
    ExistenceTheorem theorem =
        theorem("S' = Λ - S*(β*I1 + κ*I2) - μ*S; I1' = β*S*I1 - γ*I1; I2' = κ*S*I2 - r*I2");
    assertEquals(Set.of(), theorem.checked().positive());
    assertTrue(theorem.proof().statement().template().contains("alone"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S' = -β*S*I; I' = β*S*I - γ*I; R' = γ*I",
        "S' = -β*S*I + γ*I; I' = β*S*I - (γ + δ)*I",
        "S' = r*S*(1 - S/K) - b*S*I/(S + I); I' = b*S*I/(S + I) - δ*I",
        "S' = Λ - β*S*I - μ*S; I' = β*S*I - γ*I; R' = γ*I - R*exp(-R)"
      })
  void nothingIsProvedWhereAnEpidemicMayHaveNoEquilibrium(String equations) {
    assertFalse(Groundwork.attempt(() -> theorem(equations).proof()).isDefined());
  }

  @Test
  void changedValuesAreRejected() {
    for (String equations : List.of(SmallEpidemics.SIRS, SmallEpidemics.LEAKY_VACCINE)) {
      var values = (EndemicValues) theorem(equations).checked();
      var right = values.certificate();
      for (String state : right.state().keySet()) {
        for (Expr wrong :
            List.of(
                Expr.ZERO,
                Exprs.name(state),
                Forms.times(Exprs.num(2), right.state().get(state)))) {
          Map<String, Expr> changed = new HashMap<>(right.state());
          changed.put(state, wrong);
          var certificate = new EndemicValues.Certificate(0, right.steps(), changed);
          assertThrows(
              Rejection.class,
              () -> new EndemicValues(values.threshold(), values.bounds(), certificate));
        }
      }
      var healthy =
          new EndemicValues.Certificate(0, List.of(), values.threshold().certificate().state());
      assertThrows(
          Rejection.class, () -> new EndemicValues(values.threshold(), values.bounds(), healthy));
      List<Expr> tooSmall = List.of(Exprs.call(Op.LE, Exprs.name("I"), Expr.ONE));
      assertThrows(Rejection.class, () -> new EndemicValues(values.threshold(), tooSmall, right));
    }
  }

  @Test
  void uniquenessNeedsEveryPart() {
    EndemicUniqueness only = theorem(SmallEpidemics.LEAKY_VACCINE).uniqueness().orElseThrow();
    var right = only.certificate();
    var nothing = new ProofStep.Root("I", List.of(Expr.ZERO, Expr.ZERO));
    for (var wrong :
        List.of(
            new EndemicUniqueness.Certificate(List.of(), right.polynomial(), right.others()),
            new EndemicUniqueness.Certificate(right.steps(), nothing, right.others()),
            new EndemicUniqueness.Certificate(right.steps(), right.polynomial(), Map.of()),
            new EndemicUniqueness.Certificate(
                right.steps(),
                right.polynomial(),
                Map.of("S", Exprs.name("S"), "V", Exprs.name("V"))))) {
      assertThrows(Rejection.class, () -> new EndemicUniqueness(only.existence(), wrong));
    }
  }

  @Test
  void aFixedPointNeedsEveryHypothesis() {
    EndemicFixedPoint found = theorem(TWO_GROUPS).fixedPoint().checked();
    var c = found.certificate();
    var spreads = c.positivity().spreads();
    var oneSource =
        new EndemicFixedPoint.Positivity(c.positivity().always(), spreads.subList(0, 1));
    var tooEarly = new EndemicFixedPoint.Positivity(spreads.get(0).pushes(), spreads);
    for (var wrong :
        List.of(
            new EndemicFixedPoint.Certificate(
                c.inside(), List.of(), c.entry(), c.directions(), c.positivity()),
            new EndemicFixedPoint.Certificate(
                c.inside(), c.healthy(), c.entry(), List.of(Map.of()), c.positivity()),
            new EndemicFixedPoint.Certificate(
                c.inside(), c.healthy(), c.entry(), List.of(Map.of("I1", 1)), c.positivity()),
            new EndemicFixedPoint.Certificate(
                c.inside(), c.healthy(), c.entry(), c.directions(), oneSource),
            new EndemicFixedPoint.Certificate(
                c.inside(), c.healthy(), c.entry(), c.directions(), tooEarly))) {
      assertThrows(
          Rejection.class, () -> new EndemicFixedPoint(found.threshold(), found.region(), wrong));
    }
    Groundwork ground = SmallEpidemics.ground(TWO_GROUPS);
    InvariantRegion unbounded = RegionProof.among(ground.threshold().setup(), List.of()).region();
    assertThrows(
        Rejection.class, () -> new EndemicFixedPoint(ground.threshold().checked(), unbounded, c));
  }
}
