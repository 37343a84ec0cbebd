package org.epifront.simulation.wave;

import static org.epifront.simulation.wave.Runs.assertNote;
import static org.epifront.simulation.wave.Runs.runSmall;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Equalities that a wave must honour: of proportions, and with time. */
class InvariantWavesTest {
  private static final String PROPORTIONS =
      """
      compartments s, i, r
      infected i
      s' = 0.05 - 0.05*s + 0.1*r - 1.2*s*i + 0.05*s*r
      i' = -0.65*i + 1.5*s*i + 0.3*i^2 + 0.05*i*r
      r' = -0.2*r + 0.3*i + 0.3*i*r + 0.05*r^2
      initial s = 0.99, i = 0.01
      """;
  private static final String SPACE = "space x = 0 .. 20 step 1 ";

  @Test
  void proportionsStayOnTheirSumAndSettle() {
    for (String method : List.of("step 0.1", "step 1 method implicit")) {
      for (String seed : List.of("s = 0.9, i = 0.1", "s = 1, i = 0.001")) {
        WaveResult result =
            runSmall(
                PROPORTIONS + "diffusion s, i, r = 1",
                SPACE
                    + "time 0 .. 3000 %s start %s where x < 5 start s = 1".formatted(method, seed));
        // The equilibrium on the simplex, to three digits.
        assertEquals(0, Runs.error(result, 0, (x, y) -> 0.383), 1e-3);
        assertEquals(0, Runs.error(result, 1, (x, y) -> 0.181), 1e-3);
        assertEquals(seed.contains("0.001"), result.notes().toString().contains("scaled to fit"));
      }
    }
  }

  @Test
  void aSumThatCannotBeKeptIsNamed() {
    String block = SPACE + "time 0 .. %s start s = %s, i = 0.1 where x < 5 start s = 1";
    assertNote(
        "s + i + r = 1, but its states diffuse at different rates",
        runSmall(PROPORTIONS + "diffusion i = 1", block.formatted(5, 0.9)));
    Runs.assertSays(
        "s + i + r = 1, but at the start that is off by up to 10%",
        Runs.failure(PROPORTIONS + "diffusion s, i, r = 1", block.formatted("1000 step 0.01", 1))
            .message());
  }

  @Test
  void anEqualityWithTimeFiresEventsAndMovesNobodyInARate() {
    for (String method : List.of("ftcs", "implicit")) {
      WaveResult result =
          runSmall(
              "compartments u, n u' = if(t == 3 or t == 3.25, 5, 0) n' = 0 event week when mod(t, 1/52) == 0 { n = n + 1 }",
              SPACE + "time 0 .. 20.005 step 0.5 every 5 start zero method " + method);
      assertEquals(0, Runs.last(result, 0)[0]);
      assertEquals(1040, Runs.last(result, 1)[0]);
    }
  }
}
