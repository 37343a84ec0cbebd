package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          error not-finite | gamma = 0.1 => gamma = 2*(«1/a»); parameter a = 0
          error not-finite | gamma = 0.1 => gamma = «log(mu - 1)»
          error not-finite | gamma = 0.1 => gamma = «exp(1000)»
          error not-finite | gamma*I => «gamma*I/(mu - mu)»
          error not-finite | I = 10 => I = «sqrt(-1)»
          error not-finite | beta*S*I => «beta*S*I/R»
          error not-finite | gamma*I => k*I; let k = «gamma/R»; simulation s { time 0 .. 9 }
          error not-finite | scenario s { mu = 0.1, gamma = «1/0» }
          error not-finite | gamma = 0.1 => gamma = 1/d; parameter d = 9; scenario s { A = 1, d = «0» }
          error negative-initial | I = 10 => I = «n»; parameter n = 5 - 9
          error negative-initial | S = 990 => S = «A - I - 1»
          error negative-initial | S = 990, I = 10 => S = 99*I, I = «-1»
          error negative-initial | I = 10 => I = n; parameter n = 1; scenario s { n = «-1» }
          error negative-diffusion | diffusion S, I = «D»; diffusion R = 2*D; parameter D = 1 - 2
          error negative-diffusion | diffusion I = D; parameter D = 1; scenario s { D = «-1» }
          error negative-rate | gamma = 0.1 => gamma = -0.1; gamma*I => «gamma*I»
          error negative-rate | mu = 0.01 => mu = -0.01; : A => : «A*mu»
          error negative-rate | gamma*I => «k»; let k = (mu - gamma)*I
          error negative-rate | gamma*I => «(1 - p)*gamma*I»; parameter p = 1.5
          error negative-rate | gamma*I => «-gamma*I»; I = 10 => I = 0
          error negative-rate | gamma*I => «gamma*(I - 100)»
          error negative-rate | scenario s { A = 5, gamma = «-1» }
          error negative-rate | event e at 5 { gamma = «-1» }
          error negative-rate | beta*S*I => «beta*(1 + 1.2*cos(t))*S*I»; simulation s { time 0 .. 9 }
          error negative-rate | gamma*I => «gamma*steps(t, 0: 1, 4.001: -1, 4.002: 1)*I»; simulation s { time 0 .. 9 }
          warning negative-rate | gamma*I => «gamma*(1 - t/100)*I»
          warning negative-rate | sweep s { vary gamma in «-1» .. 1 points 5 record r0 }
          error negative-rate, error negative-initial | gamma*I => «-gamma*I»; I = 10 => I = «-1»
          error bad-range | simulation s { time «5 .. 5» }
          error bad-range | simulation s { time 0 .. 5 every «0» }
          error bad-range | simulation s { time 0 .. T } parameter T = 5; scenario c { T = «-5» }
          error bad-range | continuation c { vary beta in «1 .. 0» }
          error too-large | simulation s { time 0 .. 1e9 every «0.001» }
          error bad-event | event e at 1 every «0» { S = S/2 }
          error not-stochastic | I = 10 => I = «0.5»; stochastic s { time 0 .. 9 }
          error not-stochastic | variables v v' = -v; stochastic «s» { time 0 .. 9 }
          """)
  void marks(String expected, String changes) {
    Checked.expect(expected, Checked.sir(changes));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ": A => : A*S/100*(1 - S/500)",
        "flow -> S : S*(S/2000 - 1)*(1 - S/3000)",
        "flow S -> R : mu*(S - 1000*R); I = 10 => I = 10, R = 5",
        "gamma*I => gamma*I + (1 - 0.9 - 0.1)*I",
        "flow I -> : (1 - p - q)*I; parameter p = 0.9 parameter q = 0.1",
        "beta*S*I => beta*(1 + cos(t))*S*I",
        "gamma*I => gamma*(1 - t/100)*I; simulation s { time 0 .. 100 }",
        "gamma*I => gamma*I/t; simulation s { time 1 .. 100 }",
        "beta*S*I => if(R > 0, beta*S*I/R, 0)",
        "let fatality = R/(R + R)",
        "variables v v' = -v initial v = -3",
        "parameter shift = -0.5; gamma*I => gamma*exp(shift)*I",
        "scenario s { beta = 0, A = 0 }"
      })
  void accepts(String changes) {
    Checked.expect(null, Checked.sir(changes));
  }

  @Test
  void namesTheNegativeParameterAndItsOtherUses() {
    Checked.expect("error negative-rate", Checked.sir("mu = 0.01 => mu = -0.01; : A => : «A*mu»"))
        .says("mu = -0.01 (line 6)", "line 10");
  }

  @Test
  void mendsAStrayMinusAndAReversedRange() {
    assertEquals("", Checked.of(Checked.sir("gamma*I => -gamma*I")).fixed(0).summary());
    assertEquals("", Checked.of(Checked.sir("simulation s { time 9 .. 0 }")).fixed(0).summary());
  }

  @Test
  void anEmptyPopulationIsOneMistake() {
    String model =
        """
        compartments S, I infected I parameter b = 2 let N = S + I
        S' = 1 - «b*S*I/N» - S
        I' = b*S*I/N - I
        """;
    Checked.expect("error not-finite", model + "simulation s { time 0 .. 9 }").says("0/0", "S = 0");
    Checked.expect("warning not-finite", model);
  }

  @Test
  void findsANegativeRateInEquations() {
    Checked.expect(
        "error negative-rate",
        """
        compartments S, I, R infected I parameter b = 0.001 parameter g = -0.1
        S' = -b*S*I  I' = b*S*I - g*I  R' = «g*I»  initial S = 990, I = 10
        """);
  }

  @Test
  void comparesStratifiedEquations() {
    String model =
        """
    index age = 1 .. 70
    compartments S[age], E[age], I[age] infected E, I parameter s = 0.2 parameter m = 0.1
    let force = 0.001*sum(I)
    S' = 1 - force*S - m*S  E' = force*S - s*E - m*E  I' = s*E - m*I
    initial S = 100, I = 1
    """;
    Checked.expect(null, model);
    Checked.expect("warning unbalanced-transfer", model.replace("I' = s*E", "I' = «s*I»"));
  }

  @Test
  void reportsStrataOncePerToken() {
    Checked.expect(
        "error negative-rate, warning may-go-negative",
        """
        index age = 1 .. 5
        compartments S[age], I[age] infected I parameter g[age] = [1, 1, -1, -2, 1]
        flow S -> I : 0.01*S*sum(I)
        flow I -> S : «g*I»
        flow S -> : «3»
        initial S = 100, I = 1
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          error unknown-name | gamma*I => «gama»*I
          error unknown-name, error negative-initial | gamma*I => «gama»*I; I = 10 => I = «-1»
          error unknown-name | flow I -> R => flow I -> «Q»
          error unknown-name | scenario s { «betta» = 1 }
          """)
  void addsNothingToAnErrorInTheText(String expected, String changes) {
    Checked.expect(expected, Checked.sir(changes));
  }
}
