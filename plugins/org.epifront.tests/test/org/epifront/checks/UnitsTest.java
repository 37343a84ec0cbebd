package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.epifront.model.unit.Units;
import org.epifront.testing.Models;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  private static final String SIR =
      """
      compartments S, I, R: person
      infected I
      parameter beta: 1/day = 0.5
      parameter gamma: 1/day = 0.1
      parameter mu: 1/day = 0.01
      let N = S + I + R
      flow -> S : mu*N
      flow S -> I : beta*S*I/N
      flow I -> R : gamma*I
      flow S, I, R -> : mu per capita
      initial S = 990, I = 10
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          error unit-mismatch | beta*S*I/N => «beta*S*I»
          error unit-mismatch | beta*S*I/N => «force*S»; let force = beta*I
          error unit-mismatch | gamma*I => «gamma»
          error unit-mismatch | gamma*I => «I/gamma»
          error unit-mismatch | gamma*I => «0.5*gamma*I*I»
          error unit-mismatch | gamma: 1/day => gamma: 1/year; gamma*I => «gamma*I»
          error unit-mismatch | mu: 1/day => mu: 1/year; mu*N => «mu*N»
          error unit-mismatch | gamma*I => (gamma + «k»)*I; parameter k: 1/year = 1
          error unit-mismatch | gamma: 1/day = 0.1 => gamma: 1/day = «d»; parameter d: day = 9
          error unit-mismatch | gamma*I => gamma*exp(«-mu»)*I
          error unit-mismatch | gamma*I => if(I > «mu», gamma, mu)*I
          error unit-mismatch | gamma*I => «gamma*sqrt(I)»
          error unit-mismatch | S = 990 => S = «mu»
          error unit-mismatch | diffusion I = «D»; parameter D: km/day = 1
          error unit-mismatch | diffusion I = «D»; parameter D: km^2/year = 1
          error unit-mismatch | diffusion I = «mu»
          error unit-mismatch | simulation s { time 0 .. «T» } parameter T: year = 1
          error unit-mismatch | scenario c { gamma = «1/mu» }
          error unit-mismatch | let odd = S + «mu»
          error unit-mismatch | compartments C: person C' = «I»
          error unit-mismatch, error unit-mismatch | beta*S*I/N => «beta*S*I»; gamma*I => «gamma»
          | gamma*I => gamma*sqrt(I*I)
          | gamma*I => gamma*(I^(1/3))^3
          | gamma*I => 0.1*I + 0*gamma
          | gamma: 1/day = 0.1 => gamma: 1/day = 1/d; parameter d: day = 9
          | mu: 1/day = 0.01 => mu: 1/day = 1/(70*365)
          | gamma: 1/day => gamma
          | gamma*I => gamma*I/(1 + a*I); parameter a = 0.1
          | gamma*I => gamma*(1 + 0.2*cos(2*pi*t/365))*exp(-mu*t)*I
          | gamma*I => gamma*I*k; parameter k: day/year = 1/365; mu*N => mu*N + 0; gamma: 1/day => gamma: year/day^2
          | diffusion I = D; parameter D: km^2/day = 1
          """)
  void judges(@Nullable String expected, String changes) {
    Checked.expect(expected, Checked.changed(SIR, changes));
  }

  @Test
  void showsBothUnits() {
    Checked.of(Checked.changed(SIR, "beta*S*I/N => beta*S*I")).says("person^2/day", "person/day");
  }

  @Test
  void infersTheUnitsThatAreLeftOut() {
    Units units = Units.of(Models.parse(Checked.changed(SIR, "beta: 1/day => beta; /N => *1")));
    assertEquals("person", units.unitOf("N").orElseThrow().toString());
    assertEquals("day", units.time().orElseThrow().toString());
    Units mers = Units.of(Models.example("mers"));
    assertEquals("km", mers.length().orElseThrow().toString());
  }
}
