package org.epifront.analysis.internal.proof.planar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.SmallEpidemics;
import org.epifront.analysis.internal.proof.check.EndemicUniqueness;
import org.epifront.analysis.internal.proof.check.PlanarAttraction;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.existence.ExistenceTheorem;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DulacSearchTest {
  private static final String SATURATING_SIR =
      "S' = Λ - b*S*I/(1 + α*S) - μ*S; I' = b*S*I/(1 + α*S) - (μ + γ)*I; R' = γ*I - μ*R";

  private static ExistenceTheorem existence(Groundwork ground) {
    return new ExistenceTheorem(ground.regions(), ground.threshold());
  }

  private static DulacSearch search(ExistenceTheorem existence) {
    return new DulacSearch(existence, existence::fixedPoint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SmallEpidemics.CROWDED_SIS,
        SATURATING_SIR,
        "S' = ω*R - b*S*I/(1 + α*S); R' = γ*I - ω*R; I' = b*S*I/(1 + α*S) - γ*I"
      })
  void aSolutionTendsToTheEndemicState(String equations) {
    Groundwork ground = SmallEpidemics.ground(equations);
    Proof proof = search(existence(ground)).proof();
    assertTrue(proof.lyapunov().isEmpty());
    double[] state = ground.problem().initial().clone();
    for (int step = 0; step < 15_000; step++) {
      double[] rates = ground.problem().rates(state).values();
      Arrays.setAll(state, i -> state[i] + 0.02 * rates[i]);
    }
    for (int i = 0; i < state.length; i++) {
      Expr endemic = Exprs.name(Premises.endemicName(proof.premises().states().get(i)));
      assertEquals(SmallEpidemics.value(ground, proof, endemic, Map.of()), state[i], 1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("org.epifront.analysis.internal.proof.SmallEpidemics#unruly")
  void aModelThatCanOscillateIsNotProved(String equations) {
    Groundwork ground = SmallEpidemics.ground(equations);
    assertFalse(Groundwork.attempt(() -> search(existence(ground))).isDefined());
  }

  @Test
  void changedCertificatesAreRejected() {
    ExistenceTheorem existence = existence(SmallEpidemics.ground(SATURATING_SIR));
    PlanarAttraction found = search(existence).checked();
    EndemicUniqueness only = existence.uniqueness().orElseThrow();
    var c = found.certificate();
    Expr r = Exprs.name("R");
    Map<String, Expr> decaying =
        Map.of("S", Exprs.neg(Exprs.name("S")), "I", Exprs.neg(Exprs.name("I")));
    for (var wrong :
        List.of(
            new PlanarAttraction.Certificate(c.rates(), c.others(), Expr.ONE, c.steps()),
            new PlanarAttraction.Certificate(c.rates(), c.others(), Expr.ZERO, c.steps()),
            new PlanarAttraction.Certificate(c.rates(), List.of(), c.multiplier(), c.steps()),
            new PlanarAttraction.Certificate(decaying, c.others(), Expr.ONE, List.of()),
            new PlanarAttraction.Certificate(
                c.rates(),
                List.of(new PlanarAttraction.Dependent("R", false, r)),
                c.multiplier(),
                c.steps()),
            new PlanarAttraction.Certificate(
                c.rates(),
                List.of(new PlanarAttraction.Dependent("R", true, Exprs.neg(r))),
                c.multiplier(),
                c.steps()))) {
      assertThrows(Rejection.class, () -> new PlanarAttraction(found.enclosed(), only, wrong));
    }
    EndemicUniqueness another =
        existence(SmallEpidemics.ground(SmallEpidemics.SIRS)).uniqueness().orElseThrow();
    assertThrows(Rejection.class, () -> new PlanarAttraction(found.enclosed(), another, c));
  }
}
