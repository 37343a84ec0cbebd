package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertUndefined;
import static org.epifront.analysis.Analyses.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.epifront.model.expr.ExprPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Minimum speeds, and the first-order system of a travelling wave. */
class WaveSpeedTest {
  private static final String PAIR = "compartments u, v infected u, v ";

  private static Outcome<Double> speed(Analysis analysis) {
    return analysis.waveSpeed().map(WaveSpeed::speed);
  }

  @Test
  void needsNoSplitIntoNewInfections() {
    Analysis fisher =
        of(
            "compartments u infected u parameter r = 3 parameter D = 2 u' = r*u*(1 - u) diffusion u = D");
    assertClose(2 * Math.sqrt(6), speed(fisher));
    assertClose(3 / 0.5 + 2 * 0.5, fisher.speedAt(0.5));
    assertEquals("2*sqrt(r*D)", Analyses.text(fisher.formulas().minimumSpeed()));
    assertEquals(Map.of("r", 0.5, "D", 0.5), fisher.elasticities().minimumSpeed().get());
  }

  @Test
  void allowsAStateThatDoesNotMove() {
    // λ (λ - k²) = 1 gives c² = λ³/(λ² - 1), which is least at λ² = 3.
    Analysis analysis = of(PAIR + "u' = v v' = u diffusion u = 1");
    assertClose(Math.sqrt(Math.pow(3, 1.5) / 2), speed(analysis));
    assertUndefined(Cause.NO_FORMULA, analysis.formulas().minimumSpeed());
  }

  @Test
  void isNotSpedUpByAMobileDeadEnd() {
    assertClose(2, speed(of(PAIR + "u' = u*(1 - u) v' = u - v diffusion u = 1 diffusion v = 100")));
  }

  @Test
  void givesIndependentStrainsTheirOwnSpeeds() {
    assertClose(
        2, speed(of(PAIR + "u' = u*(1 - u) v' = 9*v*(1 - v) diffusion u = 1 diffusion v = 1/9")));
  }

  @Test
  void knowsThatASeededStrainCanOutrunBoth() {
    // 1/k + k = 9/k + k/9 at k = 3. Seeding the other way round changes nothing.
    String mobility = " diffusion u = 1 diffusion v = 1/9";
    Analysis seeded = of(PAIR + "u' = u*(1 - u) v' = 9*v*(1 - v) + u" + mobility);
    assertClose(10 / 3.0, speed(seeded).get(), 1e-8);
    assertClose(2, seeded.waveSpeed("u").map(WaveSpeed::speed));
    assertClose(2, speed(of(PAIR + "u' = u*(1 - u) + v v' = 9*v*(1 - v)" + mobility)));
  }

  @Test
  void warnsOfAPushedFront() {
    assertTrue(
        of("compartments u infected u u' = u*(1 - u)*(1 + 5*u) diffusion u = 1")
            .waveSpeed()
            .get()
            .mayBePushed());
    assertTrue(
        of("compartments u infected u u' = u*(1 - u)*(u - 0.3) diffusion u = 1")
            .waveSpeed()
            .reason()
            .contains("push"));
  }

  @Test
  void saysWhyThereIsNoWave() {
    assertUndefined(Cause.NO_MOVEMENT, Analyses.example("covid-sear").waveSpeed());
    assertUndefined(
        Cause.NO_MOVEMENT, of(PAIR + "u' = u*(1 - u) v' = u - v diffusion v = 1").waveSpeed());
    assertUndefined(Cause.NO_GROWTH, Analyses.example("mers").with(Map.of("λ", 1.49)).waveSpeed());
    assertUndefined(
        Cause.INVALID_VALUE, Analyses.example("mers").with(Map.of("D", -1.0)).waveSpeed());
    assertUndefined(Cause.INVALID_VALUE, Analyses.example("mers").travellingWave(0));
  }

  @Test
  void edgeOfMersSolvesAQuadratic() {
    Analysis mers = Analyses.example("mers");
    TravellingWave slow = mers.travellingWave(2).get();
    assertEquals(List.of("S", "I", "Q", "R", "S_z", "I_z", "R_z"), slow.matrix().names());
    assertEquals(
        "(2*I_z - (β*S*I - λ*I - γ1*I - m2*I - m1*I))/D",
        ExprPrinter.print(slow.equations().get(5)));
    assertClose(1, slow.leadingEdge().get(1).re(), 1e-10);
    assertClose(0.3, slow.leadingEdge().get(1).im(), 1e-10);
    assertClose(
        1.5 - Math.sqrt(1.16), mers.travellingWave(3).get().leadingEdge().get(0).re(), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mers", "ebola", "covid-seirs"})
  void oscillatesExactlyBelowTheMinimum(String paper) {
    Analysis analysis = Analyses.example(paper);
    for (double factor : new double[] {0.1, 0.9999, 1, 1.0001, 5}) {
      TravellingWave wave = analysis.travellingWave(factor * speed(analysis).get()).get();
      assertEquals(factor < 1, wave.oscillates());
      for (Eigenvalue edge : wave.leadingEdge()) {
        assertTrue(
            wave.eigenvalues().stream()
                .anyMatch(e -> Math.hypot(e.re() - edge.re(), e.im() - edge.im()) < 1e-6));
      }
    }
  }
}
