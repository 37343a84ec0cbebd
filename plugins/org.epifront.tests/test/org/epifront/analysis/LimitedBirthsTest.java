package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;

import org.junit.jupiter.api.Test;

/** Births to the infected that crowding lessens. */
class LimitedBirthsTest {
  @Test
  void aShareOfThemCountsAsAWhole() {
    Analysis analysis =
        Analyses.of(
            """
            compartments X, Y infected Y let N = X + Y
            parameter δ = 0.5 parameter c = 0.001 parameter q = 0.3
            parameter b = 0.1 parameter α = 0.4 parameter β = 0.002
            X' = (δ - c*N)*(X + q*Y) - b*X - β*X*Y
            Y' = (δ - c*N)*(1 - q)*Y + β*X*Y - (b + α)*Y
            initial X = 400, Y = 1
            """);
    // Without infection X = 400, and births per head equal b.
    assertClose((0.8 + 0.7 * 0.1) / 0.5, analysis.r0());
    assertClose(
        0.8 / (0.5 - 0.7 * 0.1), analysis.reproduction().get().alternatives().get(0).r0(), 1e-9);
  }
}
