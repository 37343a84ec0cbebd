package org.epifront.simulation.wave;

import static org.epifront.simulation.wave.Runs.assertNote;
import static org.epifront.simulation.wave.Runs.assertSays;
import static org.epifront.simulation.wave.Runs.runSmall;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import org.epifront.model.source.Diagnostic;
import org.junit.jupiter.api.Test;

/** Smooth changes in time that are shorter than the step, against their integrals. */
class PulsesTest {
  private static final double ROOT_PI = Math.sqrt(Math.PI);
  private static final String SPACE = "space x = 0 .. 10 step 1 time 0 .. 100 ";
  private static final List<String> STEPS =
      List.of("", "step 0.25", "method implicit", "step 1 method implicit");

  private static final Map<String, Double> DOSES =
      Map.of(
          "exp(-((t - 70)/w)^2)/w",
          ROOT_PI,
          "exp(-(t - 70.123)^2/(2*w^2))/(w*sqrt(2*pi))",
          1.0,
          "1/(w*(1 + ((t - 33.3)/w)^2))",
          Math.PI,
          "(tanh((t - 50.01)/w) - tanh((t - 50.06)/w))*10",
          1.0,
          "if(t > 20.1, exp(-(t - 20.1)/w)/w, 0)",
          1.0,
          "exp(-t/w)/w",
          1.0,
          "max(0, 1 - abs(t - 41.7)/w)/w",
          1.0,
          "exp(-((mod(t, 10) - 3.3)/w)^2)/w",
          10 * ROOT_PI,
          "exp(-(sin(pi*(t - 3.3)/20)/w)^2)/w",
          100 / ROOT_PI,
          "exp(-((t - 70.3)^2 + (x - 3)^2)/w^2)/w",
          ROOT_PI);

  @Test
  void eachShapeGivesItsWholeDose() {
    DOSES.forEach(
        (rate, dose) -> {
          for (String steps : STEPS) {
            WaveResult result =
                runSmall(
                    "compartments u parameter w = 0.001 u' = " + rate,
                    SPACE + steps + " start zero");
            assertEquals(1, Runs.last(result, 0)[3] / dose, 0.015, rate + " " + steps);
            assertNote("brief pulse", result);
          }
        });
  }

  @Test
  void aCampaignTakesItsShareHoweverItIsWritten() {
    for (String rate :
        List.of(
            "S*campaign",
            "S*exp(-z^2)/w",
            "if(V < 2, campaign*S, 0)",
            "S/(w*exp(min(z^2, 500)))")) {
      for (String steps : STEPS) {
        WaveResult result =
            runSmall(
                "compartments S, V parameter w = 0.002 parameter day = 1000 let z = (t - day)/w let campaign = exp(-z^2)/w diffusion S = 1 event plan at 10 { day = 70.1 } flow S -> V : "
                    + rate,
                SPACE + steps + " start S = 1");
        assertEquals(Math.exp(-ROOT_PI), Runs.last(result, 0)[3], 0.003, rate + " " + steps);
      }
    }
  }

  @Test
  void aStateThatCountsTimeIsAClock() {
    for (String steps : STEPS) {
      WaveResult result =
          runSmall(
              "variables u, c c' = 2 u' = 200*exp(-((c - 70.3)/0.01)^2)",
              SPACE + steps + " start u = 0, c = 5");
      assertEquals(ROOT_PI, Runs.last(result, 0)[3], 0.01);
    }
  }

  @Test
  void slowSeasonsTakeNoMoreSteps() {
    for (String method : List.of("ftcs", "implicit")) {
      WaveResult result =
          runSmall(
              "compartments u u' = 1 + sin(t/5) + exp(-((t - 50)/10)^2) + sqrt(t) + if(t > 30, t, 0)",
              SPACE + "step 0.1 every 10 start zero method " + method);
      assertEquals(1000, result.steps());
    }
  }

  @Test
  void aPulseThatTravelsIsNotedUnlessTheStepResolvesIt() {
    for (String rate : List.of("exp(-((t - 20 - x)/0.05)^2)", "if(abs(t - 20 - x) < 0.05, 1, 0)")) {
      String model = "compartments u u' = " + rate;
      assertNote("travels", runSmall(model, SPACE + "step 0.5 start zero"));
      assertFalse(
          runSmall(model, SPACE + "step 0.005 start zero").notes().toString().contains("travels"));
    }
  }

  @Test
  void aConstantFlowThatEmptiesACompartmentIsBlamedByEitherMethod() {
    for (String method : List.of("ftcs", "implicit")) {
      for (String start : List.of("S = 1", "S = 1e6", "S = 1 + x/7, I = 1e-40", "I = 1")) {
        Diagnostic fault =
            Runs.failure(
                "compartments I, S, V infected I flow S -> V : 3e4 flow V -> I : V*I/1e7 diffusion S = 1",
                SPACE + "method " + method + " start " + start);
        assertEquals("went-negative", fault.code(), fault.message());
        assertSays("goes on taking from S", fault.message());
      }
    }
  }
}
