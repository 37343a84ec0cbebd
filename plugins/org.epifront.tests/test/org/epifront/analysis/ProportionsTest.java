package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertCaveat;
import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertState;
import static org.epifront.analysis.Analyses.diagram;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.verdicts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.model.expr.ExprPrinter;
import org.junit.jupiter.api.Test;

/** Models in proportions. Endemic values are those of the model in numbers, run with SciPy. */
class ProportionsTest {
  private static final double[] ENDEMIC = {0.38266559657, 0.18053953988, 0.43679486355};
  private static final String SIRS =
      """
      compartments s, i, r infected i parameter λ = 1.5
      s' = 0.05 - 0.05*s + 0.1*r - (λ - 0.3)*s*i + 0.05*s*r
      i' = -0.65*i + λ*s*i + 0.3*i^2 + 0.05*i*r
      r' = -0.2*r + 0.3*i + 0.3*i*r + 0.05*r^2
      """;

  private static List<String> invariants(Analysis analysis) {
    return analysis.equilibria().get().invariants().stream()
        .map(total -> ExprPrinter.print(total.sum()) + " = " + Math.round(total.value()))
        .toList();
  }

  private static void assertOneStableEndemicState(Analysis analysis) {
    assertEquals(
        List.of(Stability.STABLE),
        analysis.equilibria().get().all().stream()
            .filter(e -> e.kind() == Equilibrium.Kind.ENDEMIC)
            .map(Equilibrium::stability)
            .toList());
  }

  @Test
  void aPopulationScaledToItsCapacityCanDieOut() {
    Analysis analysis =
        of(
            "compartments S, I infected I initial S = 0.99, I = 0.01"
                + " S' = 0.55*S*(1 - S - I) - 0.9*S*I + 0.21*I I' = 0.9*S*I - 0.21*I");
    assertEquals(List.of(), invariants(analysis));
    List<Equilibrium> others =
        analysis.equilibria().get().all().stream()
            .filter(e -> e.kind() == Equilibrium.Kind.OTHER)
            .toList();
    assertEquals(1, others.size());
    assertState(others.get(0).state(), 0, 0);
    assertState(analysis.endemic().get().state(), 7.0 / 30, 23.0 / 30);
  }

  @Test
  void stabilityIsJudgedWhereTheSumIsOne() {
    Analysis analysis = PublishedEquilibriaTest.published("busenberg-vdd");
    assertEquals(List.of("s + i + r = 1"), invariants(analysis));
    assertOneStableEndemicState(analysis);
    Equilibrium endemic = analysis.endemic().get();
    assertState(endemic.state(), ENDEMIC);
    // A wrong sum grows as fast as the population shrinks.
    assertClose(0.0260016051406, endemic.offInvariants().get(0).re(), 1e-9);
    assertEquals(2, endemic.eigenvalues().size());
  }

  @Test
  void aStartThatNearlyMeetsItIsScaledAndAnotherIsNot() {
    for (String start : List.of("s = 1, i = 1e-6", "s = 0.33, i = 0.33, r = 0.33")) {
      Analysis near = of(SIRS + "initial " + start);
      assertState(near.endemic().get().state(), ENDEMIC);
      assertCaveat("were scaled", near.equilibria());
    }
    Analysis far = of(SIRS + "initial s = 0.5, i = 0.01");
    assertState(far.endemic().get().state(), 0.4, 0.125, 0.25);
    assertCaveat("add up to 0.51", far.equilibria());
  }

  @Test
  void continuationAndRipplesStayOnIt() {
    Analysis analysis =
        of(
            SIRS
                + """
        initial s = 0.99, i = 0.01 diffusion s = 1 diffusion i = 1 diffusion r = 1
        continuation contact { vary λ in 0.1 .. 3 }
        """);
    Bifurcations diagram = diagram(analysis);
    assertEquals(2, diagram.branches().size());
    assertEquals(1, diagram.points().size());
    assertClose(0.65, diagram.points().get(0).at().parameter(), 1e-8);
    assertFalse(analysis.turing().get().unstable());
  }

  @Test
  void aSumThatAttractsKeepsItsEigenvalue() {
    Analysis analysis =
        of(
            """
        compartments s, i, r infected i parameter μ = 0.02
        s' = μ - 0.5*s*i - μ*s i' = 0.5*s*i - (0.1 + μ)*i r' = 0.1*i - μ*r
        initial s = 0.99, i = 0.01
        """);
    assertEquals(List.of(), invariants(analysis));
    assertTrue(analysis.endemic().get().eigenvalues().contains(new Eigenvalue(-0.02, 0)));
  }

  @Test
  void patchesMayKeepTheirSumsOnlyTogether() {
    Analysis analysis =
        of(
            """
        compartments s1, s2, i1, i2 infected i1, i2
        s1' = 0.01 - 0.01*s1 - 0.6*s1*i1 + 0.1*i1 + 0.02*(s2 - s1)
        s2' = 0.01 - 0.01*s2 - 0.6*s2*i2 + 0.1*i2 + 0.02*(s1 - s2)
        i1' = 0.9*s1*i1 - 0.41*i1 + 0.3*i1^2 + 0.02*(i2 - i1)
        i2' = 0.9*s2*i2 - 0.41*i2 + 0.3*i2^2 + 0.02*(i1 - i2)
        initial s1 = 0.99, i1 = 0.01, s2 = 1
        """);
    assertEquals(List.of("s1 + i1 = 1", "s2 + i2 = 1"), invariants(analysis));
    assertOneStableEndemicState(analysis);
    double i = 0.49 / 0.6;
    assertState(analysis.endemic().get().state(), 1 - i, 1 - i, i, i);
  }

  @Test
  void aReservoirIsNoPartOfTheSum() {
    Analysis analysis =
        of(
            SIRS.replace("s, i, r infected i", "s, i, W, r infected i, W")
                    .replace("λ*s*i +", "λ*s*W +")
                    .replace("(λ - 0.3)*s*i", "λ*s*W + 0.3*s*i")
                + "W' = 50*(i - W) initial s = 0.99, i = 0.01");
    assertEquals(List.of("s + i + r = 1"), invariants(analysis));
    assertState(analysis.endemic().get().state(), ENDEMIC[0], ENDEMIC[1], ENDEMIC[1], ENDEMIC[2]);
  }

  @Test
  void theTotalMayBeAStateBesideItsParts() {
    Analysis analysis =
        of(
            """
        compartments S, I, R, N infected I let d = 0.05*N/1000
        S' = 0.05*(S + I + R) - d*S - 0.5*S*I/N
        I' = 0.5*S*I/N - (0.12 + d)*I
        R' = 0.1*I - d*R
        N' = (0.05 - d)*N - 0.02*I
        initial S = 999, I = 1, N = 1000
        """);
    assertEquals(List.of("S + I + R - N = 0"), invariants(analysis));
    assertOneStableEndemicState(analysis);
  }

  @Test
  void aProportionThatWasDroppedCannotBeNegative() {
    Analysis withoutRecovered =
        of(
            """
        compartments s, e, i infected e, i
        s' = 0.03 - 0.03*s - 2.9*i*s e' = 3*i*s - 2.03*e + 0.1*i*e i' = 2*e - 1.13*i + 0.1*i^2
        initial s = 0.99, i = 0.01
        """);
    assertOneStableEndemicState(withoutRecovered);
    assertState(
        withoutRecovered.endemic().get().state(), 0.3814335952, 0.00946441675, 0.01677608603);
    // Its only other root is i = 2.5.
    Analysis withoutSusceptibles =
        of("compartments i infected i i' = 0.1*i*(1 - i) - 0.6*i + 0.3*i^2 initial i = 0.01");
    assertEquals(List.of("disease-free stable node"), verdicts(withoutSusceptibles));
  }

  @Test
  void numbersThatStartBelowABreakpointAreNoProportions() {
    Analysis worms =
        of(
            """
        compartments m, y infected m, y
        m' = 20*y - m y' = 0.5*m^2/(8 + m)*(1 - y) - y initial m = 0.3, y = 0.01
        """);
    assertClose(9 + Math.sqrt(65), worms.endemic().get().state().values().get(0), 1e-9);
  }

  /** The model of {@link #SIRS}, with r = k*p. */
  @Test
  void aSumMayHaveWeights() {
    for (double k : new double[] {2, 0.0137, 1.0 / 3, 400}) {
      Analysis analysis =
          of(
              """
              compartments s, i, p infected i parameter k = %s
              s' = 0.05 - 0.05*s + 0.1*k*p - 1.2*s*i + 0.05*k*s*p
              i' = -0.65*i + 1.5*s*i + 0.3*i^2 + 0.05*i*k*p
              p' = -0.2*p + 0.3*i/k + 0.3*i*p + 0.05*k*p^2
              initial s = 1, i = 0.001
              """
                  .formatted(k));
      assertOneStableEndemicState(analysis);
      assertState(analysis.endemic().get().state(), ENDEMIC[0], ENDEMIC[1], ENDEMIC[2] / k);
      assertEquals(1, invariants(analysis).size());
    }
  }

  @Test
  void soMayASumThatIsAState() {
    Analysis analysis =
        of(
            """
            compartments S, I, R, N infected I parameter k = 4
            S' = 10 - 0.9*S*I/N - 0.03*N + 0.02*S + 0.03*I + 0.03*R/k
            I' = 0.9*S*I/N - 0.26*I
            R' = k*0.2*I - 0.01*R
            N' = 10 - 0.01*N - 0.05*I
            initial S = 990, I = 10, N = 1000
            """);
    // The miss grows at the rate 0.02, so off the sum nothing is stable.
    assertOneStableEndemicState(analysis);
    assertCaveat("S + I + 0.25*R = N", analysis.equilibria());
    assertClose(0.02, analysis.endemic().get().offInvariants().get(0).re(), 1e-9);
    // N + R/(4*k) = 1000 is invariant too, and must not take the place of the sum.
    for (double k : new double[] {1.1, 1.54, 10}) {
      assertOneStableEndemicState(Analysis.of(analysis.model().with("k", k)));
    }
  }
}
