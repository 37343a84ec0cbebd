package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
  private static final String SEIR =
      """
      compartments S, E, I, R
      infected E, I
      parameter b = 0.5 parameter s = 0.2 parameter g = 0.1 parameter m = 0.01
      let N = S + E + I + R
      S' = m*N - b*S*I/N - m*S
      E' = b*I*S/N - s*E - m*E
      I' = E*s - (g + m)*I
      R' = g*I - m*R
      initial S = 990, I = 10
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          warning may-go-negative | flow S -> R : «5»
          warning may-go-negative | flow S -> R : mu*S + «50»
          warning may-go-negative | flow R -> S : «gamma*I»
          warning may-go-negative | flow S -> R : «doses»; let doses = if(I > 5000, 50, 0)
          warning may-go-negative | flow S -> R : «if(t >= 30 and t < 30.1, 50, 0)»
          warning may-go-negative | flow S -> R : v; parameter v = 0; scenario c { v = «50» }
          warning may-go-negative | flow S -> R : v; parameter v = 0; event e at 9 { v = «50» }
          warning may-go-negative | event e at 9 { S = «S - 100» }
          | flow S -> R : min(S, 50)
          | flow S -> R : if(S > 0, 50, 0)
          | flow S -> R : 50*S/(S + 1)
          | flow S -> R : 50*(1 - exp(-S))
          | flow S -> R : 0.9*A
          | flow S -> R : S^0.7
          | event e when S > 200 { S = S - 100 }
          | event e at 9 { S = S - 0.3*S, R = R + 0.3*S }
          warning no-disease-free-state | flow S -> I : «1e-4*S»
          warning no-disease-free-state | beta*S*I => «beta*S*(I + 1)»
          warning no-disease-free-state | flow -> I : m; parameter m = 0; scenario c { m = «1» }
          warning no-disease-free-state | : A => : «A»; flow S, I, R -> => flow I, R ->
          | flow R -> I : 0.01*R
          warning duplicate-flow | «flow I -> : mu*I»
          warning idle-flow | «flow R -> R : mu*R»
          | flow -> I : if(t < 1, 2, 0)
          warning endless-infection | S, I, R => S, «I», R; gamma = 0.1 => gamma = 0; flow S, «I», R => flow S, R
          warning unused-parameter | parameter a = 1; parameter «c» = 2*a
          warning unused-parameter | parameter «a» = 1; scenario c { a = 2 }
          | parameter T = 9; simulation s { time 0 .. T }
          | parameter share = 0.1; let seen = share*I
          warning isolated-compartment | compartments «V»; let N = S + V
          warning isolated-compartment | compartments «V»; flow V -> : mu per capita
          | compartments V initial V = 3; beta*S*I => beta*S*I/V
          """)
  void judgesFlows(@Nullable String expected, String changes) {
    Checked.expect(expected, Checked.sir(changes));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | let M = N
          warning unbalanced-transfer | b*I*S/N => «b*I*S»
          warning unbalanced-transfer | b*I*S/N => «b*E*S/N»
          warning unbalanced-transfer | b*I*S/N => «s*I*S/N»
          warning unbalanced-transfer | b*I*S/N => «2*b*I*S/N»
          warning unbalanced-transfer | b*I*S/N => «0.5*b*I*S/N»
          warning unbalanced-transfer | b*I*S/N => «b*I*S/N»; - b*S*I/N => + 0
          warning unbalanced-transfer | b*I*S/N => «b*I*S/N»; - b*S*I/N => + b*S*I/N
          warning unbalanced-transfer | E*s => «I*s»
          warning unbalanced-transfer | E*s => «E*s»; - s*E => - 0
          warning unbalanced-transfer | R' = g*I => R' = «d*I»; parameter d = 0.3
          warning unbalanced-transfer | b*I*S/N => «0.5*I*S»; b*S*I/N => 0.5*S*I/N; parameter b = 0.5 =>
          error negative-rate | b = 0.5 => b = -0.5; b*I*S/N => «b*I*S/N»
          warning may-go-negative | S' = m*N - b*S*I/N - m*S => S' = «f»; let f = 10 - b*S*I/N - m*S - s*R
          error negative-rate | b*I*S/N => «b*(1 - e)*S*I/N»; - b*S*I/N => - b*(1 - e)*S*I/N; parameter e = 80
          error negative-rate | b = 0.5 => b = 0.5 + cos(t); b*I*S/N => «b*S*I/N»; simulation y { time 0 .. 9 }
          warning negative-rate | b = 0.5 => b = 0.5 + cos(t); b*I*S/N => «b*S*I/N»; m*N - b*S*I/N => -b*S*I/N + m*N
          | b = 0.5 => b = 1 + cos(t); b*I*S/N => b*S*I/N
          | - m*S => - m*S - m*(S - R); - m*R => - m*R + m*(S - R)
          | m*N => m*S*(1 - N/2000)
          | b*I*S/N => (1 - m)*b*I*S/N
          warning unbalanced-transfer | E*s => «E*g»
          warning unbalanced-transfer | R' = g*I => R' = «g*E»
          warning unbalanced-transfer | R' = g*I => R' = «s*I»
          | b*I*S/N => I*b*S/(R + I + E + S)
          | b*I*S/N => b*I*S/N*exp(-m*3)
          | b*I*S/N => p*b*I*S/N; E*s => E*s + q*b*I*S/N; parameter p = 0.3 parameter q = 0.7
          | R' = g*I => R' = f*g*I; parameter f = 0.9
          | (g + m)*I => k*I; parameter k = g + m
          | compartments W W' = x*I - d*W parameter x = 2 parameter d = 1
          | compartments W W' = x*(I - W) parameter x = 2
          | compartments C C' = b*S*I/N
          | compartments C C' = r*I parameter r = 2
          | m*N => m*N*(1 - 0.5)
          warning may-go-negative | - m*R => - m*R - «2»
          warning may-go-negative | - m*R => - «m*S»
          warning no-disease-free-state | - m*E => - m*E + «0.1»
          warning unlisted-infected | infected E, I => infected I; compartments S, E => compartments S, «E»
          """)
  void judgesEquations(@Nullable String expected, String changes) {
    Checked.expect(expected, Checked.changed(SEIR, changes));
  }

  @Test
  void marksALossThatIsWrittenAsAGain() {
    Checked.expect(
            "warning unbalanced-transfer",
            "compartments S, I, R infected I parameter g = 0.1 parameter m = 0.01 S' = m - S*I - m*S I' = S*I + «g*I» - m*I R' = g*I - m*R initial S = 1, I = 0.1")
        .says("needs a minus sign");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compartments S, I infected I parameter N = 1000 parameter w = 0.1 S' = w*(N - S - I) - 0.001*S*I I' = 0.001*S*I - I initial S = 990, I = 10",
        "compartments S, I infected I parameter N = 1000 parameter w = 0.1 S' = w*N - w*S - w*I - 0.001*S*I I' = 0.001*S*I - I initial S = 990, I = 10",
        "compartments E, I infected E, I parameter b = 2 let S = 1 - E - I E' = b*S*I - E I' = E - I initial I = 0.01",
        "compartments X, Y infected X, Y parameter a = 1 parameter r = 0.1 X' = a*Y*(1 - X) - r*X Y' = a*X*(1 - Y) - r*Y initial X = 0.01",
        "compartments S, I, N infected I parameter a = 0.05 parameter m = 0.01 S' = 10 - S*I/N - m*S I' = S*I/N - (0.1 + m + a)*I N' = 10 - m*N - a*I initial S = 990, I = 10, N = 1000",
        "compartments S, I, N infected I S' = 10 - 0.5*S*I/N - 0.01*S I' = 0.5*S*I/N - 0.16*I N' = 10 - 0.01*N - 0.05*I initial S = 999, I = 1, N = 1000",
        "compartments H, P infected P H' = 0.5*H - 0.2*P P' = 6*H*P/(10 + H) - 1.3*P - 0.3*P^2/H initial H = 10, P = 40",
        "compartments S, I infected I S' = 10 - 0.015*I - 0.001*S*I - 0.01*S I' = 0.001*S*I + 0.015*I - 0.11*I initial S = 990, I = 10",
        "compartments s, i, r infected i s' = 0.05 - 0.05*s - 1.8*s*i i' = 2*s*i - 0.55*i + 0.2*i^2 r' = 0.3*i - 0.05*r + 0.2*i*r initial s = 0.99, i = 0.01",
        "index p = 1 .. 3 compartments X[p] parameter m[p, p] = [[0, 1, 2], [1, 0, 3], [2, 3, 0]] X[a in p]' = sum(b in p, m[a, b]*X[b]) - sum(b in p, m[a, b])*X[a] initial X[1] = 9",
        "compartments u infected u u' = u*(1 - u) initial u = 0.1",
        "compartments u u' = u*(1 - u)*(u - 0.2) initial u = 0.5",
        "compartments x, y parameter a = 1 parameter e = 0.5 x' = x - a*x*y y' = e*a*x*y - y initial x = 1, y = 1",
        "compartments T, I, V infected I, V parameter b = 1e-3 parameter d = 1 parameter n = 50 parameter c = 3 T' = 10 - 0.01*T - b*T*V I' = b*T*V - d*I V' = n*d*I - c*V - b*T*V initial T = 1000, V = 1",
        "compartments S, I infected I parameter b = 2 parameter g = 1 S' = g*I - b*S*I I' = (b*S - g)*I initial S = 0.9, I = 0.1",
        "compartments a, b, c a' = -0.04*a + 1e4*b*c b' = 0.04*a - 1e4*b*c - 3e7*b^2 c' = 3e7*b^2 initial a = 1",
        "compartments S, V, I infected I parameter A = 9 parameter p = 0.5 S' = A - p*A - S*I - S V' = p*A - V I' = S*I - I initial S = 9, I = 1"
      })
  void acceptsTextbookForms(String model) {
    Checked.expect(null, model);
  }

  @Test
  void givesAStateThatShowsTheLoss() {
    Checked.expect("warning may-go-negative", Checked.sir("flow S -> R : «50»"))
        .says("S = 0", "S' is -40");
  }

  @Test
  void marksOnlyTheDeadEndOfAnInfection() {
    String model = "compartments S, E, «I» infected E, I initial S = 9, I = 1\n";
    Checked.expect("warning endless-infection", model + "flow S -> E : S*I flow E -> I : E");
    Checked.expect("warning endless-infection", model + "S' = -S*I E' = S*I - E I' = E");
  }

  @Test
  void findsACycleAmongTheInfected() {
    String model = "compartments S, «E», I infected E, I initial S = 9, I = 1\n";
    Checked.expect(
        "warning endless-infection", model + "flow S -> E : S*I flow E -> I : E flow I -> E : I");
    Checked.expect("warning endless-infection", model + "S' = -S*I E' = S*I - E + I I' = E - I");
  }

  @Test
  void removesAnUnusedParameter() {
    Checked fixed = Checked.of(Checked.sir("parameter a = 1 \"spare\"")).fixed(0);
    assertEquals(Checked.of(Checked.SIR), fixed);
  }

  /** Without a way back, any wrong factor would pass for a weight. */
  @ParameterizedTest
  @CsvSource({", + ω*p/k, - ω*p, k*γ*i", "warning unbalanced-transfer, '', - 0*ω, «k*γ*i»"})
  void aWeightedSumExcusesATransferThatComesBack(
      @Nullable String expected, String gain, String loss, String transfer) {
    Checked.expect(
        expected,
        """
        model M compartments s, i, p infected i initial s = 0.99, i = 0.01
        parameter b = 0.05 parameter ε = 0.3 parameter γ = 0.2 parameter k = 3
        parameter β = 1.5 parameter ω = 0.1
        s' = b - b*s - β*s*i + ε*s*i %s
        i' = β*s*i - (b + ε + γ)*i + ε*i^2
        p' = %s - b*p + ε*i*p %s
        """
            .formatted(gain, transfer, loss));
  }
}
