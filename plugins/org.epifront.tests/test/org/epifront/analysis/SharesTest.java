package org.epifront.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No threshold lies where a share exceeds its whole. */
class SharesTest {
  private static final String SIR =
      """
      compartments S, I infected I
      parameter β = %s parameter c = 0.5 parameter e = 0.6
      S' = 1 - S - (%s) I' = %2$s - I initial S = 1, I = 0.01
      """;

  private static Outcome<Threshold.Crossing> crossing(String text, String name) {
    return Analysis.of(Models.parse(text)).thresholds().get().stream()
        .filter(threshold -> threshold.parameter().equals(name))
        .findFirst()
        .orElseThrow()
        .crossing();
  }

  /** R0 = β (1 - c e), so β = 4 would need c = 1.25 or e = 1.5, and β = 2 needs c = 5/6. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "β*(1 - c*e)*S*I",
        "β*S*I - c*e*β*S*I",
        "(β - e*c*β)*S*I",
        "β*(1 - c + c*(1 - e))*S*I",
        "v*S*I",
      })
  void offersNoCoverageAboveOne(String infection) {
    String derived = " parameter v = β*(1 - c*e)";
    String reason = crossing(SIR.formatted(4, infection) + derived, "c").reason();
    assertTrue(reason.endsWith("no lower than 1.6, which it reaches at c = 1."), reason);
    assertFalse(crossing(SIR.formatted(4, infection) + derived, "e").isDefined());
    assertEquals(5.0 / 6, crossing(SIR.formatted(2, infection) + derived, "c").get().value(), 1e-9);
  }

  /** R0 = 0.9/(0.06 + γ) is 1 but for rounding at four times γ, which the scan tries. */
  @Test
  void findsAThresholdAtARoundMultiple() {
    String text =
        "compartments S, I infected I parameter γ = 0.21 initial S = 850, I = 1"
            + " S' = 17 - 0.02*S - 0.9*S*I/(S + I)"
            + " I' = 0.9*S*I/(S + I) - (0.02 + 0.04)*I - (0.07 + (γ - 0.07)*7/(7 + I))*I";
    assertEquals(0.84, crossing(text, "γ").get().value(), 1e-9);
  }

  /** R0 = 5 (1 - 0.7 p). */
  @ParameterizedTest
  @ValueSource(strings = {"(1 - p)*A", "A - p*A"})
  void vaccinatesNoMoreThanAllTheNewborn(String births) {
    String text =
        "compartments S, V, I infected I parameter A = 1 parameter p = 0.2 initial S = 1, I = 0.1"
            + " S' = %s - 5*S*I - S V' = p*A - 1.5*V*I - V I' = 5*S*I + 1.5*V*I - I";
    String reason = crossing(text.formatted(births), "p").reason();
    assertTrue(reason.endsWith("no lower than 1.5, which it reaches at p = 1."), reason);
  }

  /** R0 = 2 p + 4 q + 8 (1 - p - q), which would be 1 at p = 0.9667, but p + q is at most 1. */
  @Test
  void keepsSharesOfOneWholeWithinIt() {
    String text =
        "compartments S, I infected I parameter p = 0.2 parameter q = 0.3 initial S = 1, I = 0.1"
            + " let f = (2*p + 4*q + 8*(1 - p - q))*S*I S' = 1 - S - f I' = f - I";
    String reason = crossing(text, "p").reason();
    assertTrue(reason.endsWith("no lower than 2.6, which it reaches at p = 0.7."), reason);
  }

  /** R0 = 4 (1 - 0.1 c), where c is a rate. */
  @Test
  void letsAFactorWithAUnitExceedOne() {
    String text =
        SIR.formatted(4, "β*(1 - c*e)*S*I")
            .replace("c = 0.5", "c: 1/day = 0.5")
            .replace("e = 0.6", "e: day = 0.1");
    assertEquals(7.5, crossing(text, "c").get().value(), 1e-9);
  }
}
