package org.epifront.simulation.wave;

import static org.epifront.simulation.wave.Runs.FISHER;
import static org.epifront.simulation.wave.Runs.assertNote;
import static org.epifront.simulation.wave.Runs.runSmall;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is said of runs in which something other than a plain front happens. */
class VerdictTest {
  private static final String LOGISTIC = "compartments u u' = u*(1 - u) diffusion u = 1";
  private static final String TURING =
      """
      compartments S, I
      infected I
      flow -> S : 1
      flow S -> I : 35*S*I^2
      flow I -> : 1.8*I
      flow S, I -> : 1 per capita
      diffusion S = 6
      diffusion I = 1
      initial S = 0.35, I = 0.24
      """;
  private static final String BRUSSELATOR =
      "compartments u, v u' = 2 - (B + 1)*u + u^2*v v' = B*u - u^2*v diffusion u = 1 ";

  private static WaveResult noFront(String statements, String block, String note) {
    WaveResult result = runSmall(statements, block);
    assertEquals(Front.Fate.NONE, result.front().fate(), result.notes()::toString);
    assertTrue(result.speeds().measured().isEmpty());
    assertNote(note, result);
    return result;
  }

  /** The spacing of the local maxima of a state at the end. */
  private static double peakSpacing(WaveResult result, int state) {
    double[] field = Runs.last(result, state);
    int[] peaks =
        IntStream.range(1, field.length - 1)
            .filter(i -> field[i] > field[i - 1] && field[i] > field[i + 1])
            .toArray();
    return (peaks[peaks.length - 1] - peaks[0]) * result.grid().axis(0).step() / (peaks.length - 1);
  }

  @Test
  void saturationIsNoFront() {
    for (String model : List.of(LOGISTIC, FISHER)) {
      for (String start :
          List.of(
              "u = 0.5 + 0.4*sin(2*pi*x)",
              "u = 0.5 + 0.5*cos(2*pi*x)",
              "u = 1000 where x < 0.1 start u = 0",
              "u = 0.1")) {
        WaveResult result =
            noFront(
                model,
                "space x = 0 .. 1 step 0.05 time 0 .. 20 boundary periodic start " + start,
                "the same everywhere, and had settled at 1");
        assertTrue(result.pattern().isEmpty());
      }
    }
  }

  @Test
  void growthEverywhereIsNoFront() {
    String block =
        "space x = 0 .. 100 step 0.5 time 0 .. 4 start u = 0.5 where x < 5 start u = 0.1";
    noFront(LOGISTIC, block, "In the end u lay between 0.858 and");
    noFront("compartments u u' = u diffusion u = 1", block, "everywhere at once");
  }

  @Test
  void decayToAPositiveLevelIsNotDyingOut() {
    for (String infected : List.of("", " infected u")) {
      for (String end : List.of("8", "40")) {
        noFront(
            "compartments u u' = 1e-4 - u diffusion u = 1" + infected,
            "space x = 0 .. 60 step 0.5 time 0 .. %s start u = 5 where x < 5 start u = 1e-4"
                .formatted(end),
            "In the end u");
      }
    }
    noFront(
        "compartments u u' = 0 diffusion u = 1",
        "space x = 0 .. 100 step 0.5 time 0 .. 50 start u = 1 where x < 2 start u = 0",
        "did not die out");
  }

  @Test
  void susceptiblesThatRecoverHaveNotDiedOut() {
    String sis =
        "compartments S, I infected I flow S -> I : 0.5*S*I flow I -> S : I diffusion S, I = 1 initial S = 1";
    String block =
        "space x = 0 .. 100 step 0.5 time 0 .. 30 start S = 0.5, I = 0.5 where x < 5 start S = 1";
    noFront(sis, block + " track S", "had settled at 1");
    assertEquals(Front.Fate.DIED, runSmall(sis, block).front().fate());
  }

  @Test
  void aTroughBetweenEpidemicsIsNotDyingOut() {
    noFront(
        "compartments S, I infected I S' = 0.002*(1 - S) - 3*S*I I' = 3*S*I - I diffusion S, I = 1 initial S = 1",
        "space x = 0 .. 10 step 0.5 time 0 .. 60 start S = 1, I = 0.01*(2 + cos(x))",
        "still falling");
  }

  @Test
  void aPatchTooSmallDiesOutThoughTheReactionGrows() {
    // The critical length is π.
    WaveResult result =
        runSmall(
            FISHER,
            "space x = 0 .. 2 step 0.1 time 0 .. 20 boundary dirichlet u = 0 start u = 0.5");
    assertEquals(Front.Fate.DIED, result.front().fate());
  }

  @Test
  void aSeedThatDiesBesideOneThatLivesIsNotDyingOut() {
    noFront(
        "compartments u u' = u*(1 - u)*(u - 0.5) diffusion u = 1",
        "space x = 0 .. 200 step 0.5 time 0 .. 60 start u = 1 where x < 30 or abs(x - 90) < 0.6 start u = 0",
        "did not die out");
  }

  @Test
  void aUniformOscillationIsNoFront() {
    noFront(
        "variables u, v u' = u - v - u*(u^2 + v^2) v' = u + v - v*(u^2 + v^2) diffusion u, v = 1",
        "space x = 0 .. 3 step 0.25 time 0 .. 40 start u = 1 + 0.2*cos(pi*x/3), v = 0",
        "the same everywhere, and oscillated between -1 and 1");
  }

  @Test
  void aTuringPatternOnALineHasTheSpacingOfItsPeaks() {
    WaveResult result =
        noFront(
            TURING,
            "space x = 0 .. 60 step 0.25 time 0 .. 80 start endemic with I = I*(1 + 0.05*sin(x^2))",
            "a stationary pattern");
    assertEquals(peakSpacing(result, 1), result.pattern().orElseThrow().wavelength(), 0.05);
  }

  @Test
  void aTuringPatternOnAPlaneHasAWavelengthThatCanGrow() {
    WaveResult result =
        noFront(
            TURING,
            "space x = 0 .. 30 step 0.5 space y = 0 .. 30 step 0.5 time 0 .. 80 step 0.008 every 80 start endemic with I = I*(1 + 0.05*sin(x*y))",
            "a stationary pattern");
    // Linear theory: waves from 4.34 to 13.6 long grow, and those of 6.9 fastest.
    assertEquals(6.9, result.pattern().orElseThrow().wavelength(), 0.8);
  }

  @Test
  void stripesAndSpotsHaveTheirWavelengthInAnyDirection() {
    for (String shape :
        List.of(
            "cos(k*x)",
            "cos(k*(0.6*x + 0.8*y))",
            "exp(cos(k*x) + cos(k*(x + sqrt(3)*y)/2) + cos(k*(x - sqrt(3)*y)/2))/10")) {
      for (double wavelength : new double[] {3, 11}) {
        WaveResult result =
            noFront(
                "variables u u' = 0 parameter k = 2*pi/" + wavelength,
                "space x = 0 .. 70 step 0.25 space y = 0 .. 50 step 0.5 time 0 .. 1 step 0.1 every 1 start u = 2 + "
                    + shape,
                "a stationary pattern");
        assertEquals(1, result.pattern().orElseThrow().wavelength() / wavelength, 0.04, shape);
      }
    }
  }

  @Test
  void aWaveTrainIsAMovingPattern() {
    WaveResult result =
        noFront(
            "variables u, v parameter k = 2*pi/20 u' = u - v - u*(u^2 + v^2) v' = u + v - v*(u^2 + v^2) diffusion u, v = 1",
            "space x = 0 .. 100 step 0.5 time 0 .. 30 boundary periodic start u = cos(k*x), v = sin(k*x)",
            "a moving or changing pattern");
    assertEquals(20, result.pattern().orElseThrow().wavelength(), 0.01);
  }

  @Test
  void ripplesThatFadeAreNotStationary() {
    WaveResult result =
        noFront(
            "compartments u u' = 0 diffusion u = 1",
            "space x = 0 .. 60 step 0.25 time 0 .. 1 start u = 2 + cos(pi*x/3)",
            "It was fading");
    assertFalse(result.pattern().orElseThrow().stationary());
  }

  @Test
  void aFrontCanLeaveAPatternBehind() {
    // Near the onset at B = (1 + 2/√8)², the wave number is (4/8)^¼.
    for (String end : List.of("100", "400")) {
      WaveResult result =
          runSmall(
              BRUSSELATOR + "parameter B = 3.3 diffusion v = 8",
              "space x = 0 .. 250 step 0.5 time 0 .. %s step 0.01 start u = 2.5, v = 1.65 where x < 2 start u = 2, v = 1.65"
                  .formatted(end));
      assertEquals(
          end.equals("100") ? Front.Fate.TRAVELLING : Front.Fate.REACHED_WALL,
          result.front().fate(),
          result.notes()::toString);
      assertNote("left behind a stationary pattern", result);
      assertEquals(7.47, result.pattern().orElseThrow().wavelength(), 0.6);
    }
  }

  @Test
  void twoPulsesThatPartAreNoPattern() {
    WaveResult result =
        runSmall(
            Runs.SIR,
            "space x = -100 .. 100 step 0.5 time 0 .. 48 start S = 1, I = 0.1 where abs(x) < 3 start S = 1");
    assertTrue(result.speeds().measured().isPresent());
    assertTrue(result.pattern().isEmpty());
  }

  @Test
  void aFrontThatLeftEarlyInALongRunReachedTheBoundary() {
    WaveResult result =
        runSmall(
            FISHER,
            "space x = 0 .. 50 step 1 time 0 .. 8000 step 0.1 start u = 1 where x < 5 start u = 0");
    assertEquals(Front.Fate.REACHED_WALL, result.front().fate());
    assertNote("end the run earlier", result);
  }

  @Test
  void aPulseThatLeftEarlyDidNotDieOnTheWay() {
    WaveResult result =
        runSmall(
            Runs.SIR,
            "space x = 0 .. 100 step 1 time 0 .. 10000 step 0.1 start S = 1, I = 0.1 where x < 3 start S = 1");
    assertEquals(Front.Fate.REACHED_WALL, result.front().fate());
  }

  @Test
  void aRetreatToAPositiveLevelKeepsItsSpeed() {
    WaveResult result =
        runSmall(
            "variables u u' = -(u - 1)*(u - 2.4)*(u - 3) diffusion u = 1",
            "space x = 0 .. 100 step 0.25 time 0 .. 200 step 0.01 start u = 3 where x < 50 start u = 1");
    assertEquals(Front.Fate.REACHED_WALL, result.front().fate());
    assertEquals((1 + 3 - 2 * 2.4) / Math.sqrt(2), result.speeds().measured().orElseThrow(), 0.01);
  }

  @Test
  void aRangeThatHoldsOneWaveHasThatWavelength() {
    WaveResult result =
        noFront(
            "compartments u, v u' = 0.1 - u + u^2*v v' = 0.9 - u^2*v diffusion u = 1 diffusion v = 40",
            "space x = 0 .. 10 step 0.5 time 0 .. 100 start u = 1 + 0.01*cos(pi*x/5), v = 0.9",
            "a stationary pattern");
    assertEquals(10, result.pattern().orElseThrow().wavelength());
  }

  @Test
  void aSeedThatSinksIntoImportedCasesIsNoFront() {
    noFront(
        "compartments u infected u u' = 1e-3*(1 + x/50) - u diffusion u = 1",
        "space x = 0 .. 50 step 0.5 time 0 .. 8 start u = 10 where x < 5 start u = 0",
        "did not die out");
  }

  @Test
  void aFrontThatRetreatsSaysSoUntilNothingIsLeft() {
    String model = "compartments u u' = u*(1 - u)*(u - 0.7) diffusion u = 1";
    String start = " start u = 1 where x < 30 start u = 0";
    assertNote("retreats", runSmall(model, "space x = 0 .. 80 step 0.5 time 0 .. 50" + start));
    assertEquals(
        Front.Fate.DIED,
        runSmall(model, "space x = 0 .. 80 step 0.5 time 0 .. 200" + start).front().fate());
  }
}
