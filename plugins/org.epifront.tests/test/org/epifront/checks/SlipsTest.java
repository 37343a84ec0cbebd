package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips of the pen, each with the fix that gives back what was meant. */
class SlipsTest {
  private static final String SPELLED_OUT =
      """
      index age = young, old
      compartments S[age], I[age], R[age]
      infected I
      parameter β = 0.001
      parameter γ[age] = [0.2, 0.1]
      parameter μ[age] = [0.01, 0.02]
      let J = sum(I)
      S[young]' = 9 - β*S[young]*J - μ[young]*S[young]
      S[old]' = 9 - β*S[old]*J - μ[old]*S[old]
      I[young]' = J*β*S[young] - γ[young]*I[young] - μ[young]*I[young]
      I[old]' = J*β*S[old] - γ[old]*I[old] - μ[old]*I[old]
      R[young]' = I[young]*γ[young] - μ[young]*R[young]
      R[old]' = I[old]*γ[old] - μ[old]*R[old]
      initial S = 500, I = 1
      """;

  private static final String INDEXED =
      """
      index age = child, adult, senior
      compartments S[age], I[age], R[age]
      infected I
      parameter C[age, age] = [[9, 4, 1], [2, 8, 3], [0.5, 5, 6]]
      parameter γ[age] = [3, 2, 1]
      let N[age] = S + I + R
      S[a in age]' = -S[a]*sum(b in age, C[a, b]*I[b]/N[b])
      I[i in age]' = S[i]*sum(j in age, C[i, j]*I[j]/N[j]) - γ[i]*I[i]
      R' = I[age]*γ[age]
      initial S = 500, I = 1
      """;

  private static void assertMended(String code, String sound, String slip) {
    Checked checked = Checked.expect("warning " + code, Checked.changed(sound, slip));
    assertEquals(Checked.expect(null, sound), checked.fixed(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "J*β*S[young] => J*β*«S[old]»",
        "β*S[young]*J => β*«S[old]»*J",
        "γ[young]*I[young] => «γ[old]»*I[young]",
        "γ[young]*I[young] => γ[young]*«I[old]»",
        "I[young]*γ[young] => I[young]*«γ[old]»",
        "I[old]*γ[old] => «I[young]»*γ[old]",
        "μ[young]*R[young] => «μ[old]»*R[young]",
        "μ[old]*S[old] => μ[old]*«S[young]»"
      })
  void mendsAStratumThatIsSpelledOut(String slip) {
    assertMended("wrong-stratum", SPELLED_OUT, slip);
  }

  @Test
  void mendsBothSidesOfATransferAtTheRateOfAnotherStratum() {
    assertMended("wrong-stratum", SPELLED_OUT, "γ[young]*I => «γ[old]»*I; *γ[young] => *γ[old]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"J*β*Syoung => J*β*«Sold»", "γyoung*Iyoung => «γold»*Iyoung"})
  void mendsAStratumThatEndsAName(String slip) {
    String plain =
        Checked.changed(
                SPELLED_OUT,
                "S[age], I[age], R[age] => Syoung, Sold, Iyoung, Iold, Ryoung, Rold;"
                    + "infected I => infected Iyoung, Iold; sum(I) => Iyoung + Iold;"
                    + "γ[age] = [0.2, 0.1] => γyoung = 0.2 parameter γold = 0.1;"
                    + "μ[age] = [0.01, 0.02] => μyoung = 0.01 parameter μold = 0.02;"
                    + "S = 500, I = 1 => Syoung = 500, Sold = 500, Iold = 1")
            .replaceAll("[\\[\\]]", "");
    assertMended("wrong-stratum", plain, slip);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C[i, j] => «C[j, i]»",
        "S[i]*sum => «S[adult]»*sum",
        "I[j]/N[j] => «I[i]»/N[j]",
        "I[j]/N[j] => I[j]/«N[i]»",
        "γ[i]*I[i] => «γ[senior]»*I[i]",
        "*γ[age] => *«γ[child]»"
      })
  void mendsAnIndex(String slip) {
    assertMended("wrong-stratum", INDEXED, slip);
  }

  @Test
  void offersToTransposeEitherSide() {
    Checked checked = Checked.of(Checked.changed(INDEXED, "C[a, b] => C[b, a]"));
    assertEquals("", checked.fixed(0).summary());
    assertEquals(Checked.of(INDEXED), checked.fixed(1));
    Checked.expect(
        null,
        Checked.changed(
            INDEXED, "C[a, b] => C[b, a]; [2, 8, 3], [0.5, 5, 6] => [4, 8, 3], [1, 3, 6]"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma*I => gamma*«I» per capita",
        "beta*S*I => beta*«S»*I per capita",
      })
  void removesASecondPerCapita(String slip) {
    assertMended("per-capita-twice", Checked.SIR, slip);
  }

  @Test
  void pointsAtEachDoubledFactor() throws IOException {
    String text = Files.readString(Repository.resource("faults/models/per-capita-twice.epi"));
    Checked.expect(
        "warning per-capita-twice, warning per-capita-twice",
        text.replace("beta*S*", "beta*«S»*").replace("gamma*I", "gamma*«I»"));
  }

  @Test
  void tellsCrowdingFromADoubledDeath() {
    String logistic = "compartments N flow -> N : 0.1*N initial N = 900 flow N -> : ";
    Checked.expect(null, logistic + "0.1*N/1000 per capita");
    Checked.expect("warning per-capita-twice", logistic + "0.1*«N» per capita");
  }

  @Test
  void renamesBlocksThatMakeNoFileOfTheirOwn() throws IOException {
    String text =
        Files.readString(Repository.resource("faults/runs/file-names.epi"))
                .replace("base", "«base»")
                .replace("con ", "«con» ")
            + "parameter k = 1 flow S -> : k*S sweep s { vary k in 1, 2 record final(S) in base }";
    Checked checked =
        Checked.expect("warning file-name, warning file-name", text).says("base-2.csv");
    Checked fixed = checked.fixed(0).says("device").fixed(0);
    assertEquals("", fixed.summary());
    assertTrue(fixed.text().contains("final(S) in base_2"));
  }

  @Test
  void checksTheUnitOfABoundaryValue() {
    String wave =
        """
        compartments I: person
        parameter γ: 1/day = 0.1
        parameter held: person = 5
        flow I -> : γ*I
        diffusion I = 1
        initial I = held
        wave w { space x = 0 .. 10 time 0 .. 1 start initial boundary left dirichlet I = %s }
        """;
    Checked.expect(null, wave.formatted("held"));
    Checked.expect("error unit-mismatch", wave.formatted("«γ*held»"));
  }
}
