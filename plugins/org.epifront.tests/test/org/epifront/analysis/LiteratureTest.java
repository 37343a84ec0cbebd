package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertUndefined;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Models in the forms that their authors give them. */
class LiteratureTest {
  @Test
  void susceptiblesMayBeWhatRemainsOfATotal() {
    Analysis ross =
        of(
            """
        compartments x, y infected x, y
        parameter m = 10 parameter a = 0.3 parameter b = 0.5 parameter c = 0.4 parameter r = 0.01 parameter g = 0.1
        x' = m*a*b*y*(1 - x) - r*x
        y' = -g*y + a*c*x*(1 - y)
        """);
    assertClose(Math.sqrt(180), ross.r0());
    assertEquals("sqrt(m*a^2*b*c/(r*g))", text(ross.formulas().r0()));
    assertClose(
        2.5,
        of("""
        compartments E, I, R infected E, I let S = 1000 - E - I - R
        E' = 0.5*I*S/1000 - E I' = E - 0.2*I R' = 0.2*I - 0.01*R
        """)
            .r0());
    // On a network, R0 is β <k²>/(γ <k>).
    assertClose(
        0.1 * 14 / 6 / 0.2,
        of("""
        index k = 1 .. 3 compartments I[k] infected I
        I[k]' = 0.1*k*(1 - I)*sum(j in k, j*I[j])/6 - 0.2*I
        """)
            .r0());
    assertUndefined(Cause.NO_SPLIT, of("compartments u infected u u' = u*(1 - u)*(u - 0.2)").r0());
  }

  @Test
  void aClosedEpidemicWithTravelHasNoEndemicState() {
    Analysis analysis =
        of(
            """
        index p = a, b, c compartments S[p], I[p], R[p] infected I
        parameter β[p] = [0.5, 0.1, 0.3] parameter M[p, p] = [[0, 0.01, 0.02], [0.03, 0, 0], [0, 0.05, 0]]
        flow S -> I : β*S*I/1000 flow I -> R : 0.2*I
        flow S[i in p] -> S[j in p] : M[i, j] per capita
        flow I[i in p] -> I[j in p] : M[i, j] per capita
        flow R[i in p] -> R[j in p] : M[i, j] per capita
        initial S = 1000, I[a] = 1
        """);
    List<Equilibrium> all = analysis.equilibria().get().all();
    assertEquals(
        List.of(Equilibrium.Kind.DISEASE_FREE), all.stream().map(Equilibrium::kind).toList());
    assertFalse(all.get(0).isolated());
  }

  @Test
  void boundaryEquilibriaAreInDoubtOnlyWhereInfectionCanLast() {
    String strata =
        """
        index a = 1 .. 9 compartments S[a], I[a], R[a] infected I initial S = 99, I = 1
        flow S -> I : S*I/100 flow I -> R : 0.2*I
        """;
    assertFalse(doubtsTheBoundary(strata));
    assertTrue(doubtsTheBoundary(strata + "flow R -> S : 0.01*R"));
  }

  private static boolean doubtsTheBoundary(String model) {
    return of(model).equilibria().caveats().stream().anyMatch(text -> text.contains("boundary"));
  }

  @Test
  void aFormulaHasNoDoubleNegative() {
    Analysis analysis =
        of(
            """
        compartments S, E, I, A infected E, I, A initial S = 1
        parameter c = 15 parameter q = 0.1 parameter p = 0.8 parameter f = 0.1 parameter d = 0.1 parameter g = 0.3 parameter h = 0.14
        S' = -c*S*(I + f*A) E' = c*(1 - q)*S*(I + f*A) - E
        I' = p*E - (d + g)*I A' = (1 - p)*E - h*A
        """);
    assertEquals("c*(1 - q)*(p/(d + g) + f*(1 - p)/h)", text(analysis.formulas().r0()));
  }

  @Test
  void parametersFollowALetOfOtherParameters() {
    Analysis analysis =
        of(
            """
        compartments S, I infected I initial S = 1
        parameter β = target*exit let exit = γ + μ
        parameter target = 3 parameter γ = 0.2 parameter μ = 0.05
        flow S -> I : β*S*I flow I -> S : exit*I
        """);
    assertClose(3, analysis.r0());
    assertClose(3, Analysis.of(analysis.model().with("γ", 1)).r0());
    assertEquals(0.75, analysis.model().constantValues()[0], 1e-15);
  }
}
