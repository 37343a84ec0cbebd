package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.epifront.analysis.Analysis;
import org.epifront.model.Model;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.TextEdit;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarksTest {
  private static final String STRAINS =
      """
      compartments S, I, J
      infected I, J
      parameter b = 0.002
      parameter c = 0.003
      S' = I + J - b*S*I - c*S*J
      I' = infection(b*S*I) - I
      J' = infection(c*S*J) - J
      initial S = 990, I = 5, J = 5
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "infection(c*S*J) => «c*S*J»",
        "I) - I => I) - «infection(I)»",
        "infection(b*S*I) => infection(«infection(b*S)»*I)",
        "S' = I => S' = «infection(I)»",
        "let f = «infection(2*S)»",
        "let f = «infection(2*S)»; event e at 1 { I = I + f }"
      })
  void marksAndMendsAMisplacedMark(String slip) {
    Checked checked = Checked.expect("warning misplaced-infection", Checked.changed(STRAINS, slip));
    assertEquals("", checked.fixed(0).summary());
  }

  private static List<Diagnostic> doubts(String text) {
    return ModelChecks.check(Models.parse(text)).stream()
        .filter(d -> d.code().equals("doubtful-infection"))
        .toList();
  }

  /** The R0 that a fix gives, after a test that it leaves no finding and changes no rate. */
  private static double settled(String text, QuickFix fix) {
    String marked = TextEdit.apply(text, fix.edits());
    Model before = Models.parse(text);
    Model after = Models.parse(marked);
    assertEquals(List.of(), ModelChecks.check(after), marked);
    Random random = new Random(1);
    for (String state : before.stateNames()) {
      double value = random.nextDouble();
      before = before.with(state, value);
      after = after.with(state, value);
    }
    for (int i = 0; i < before.states().size(); i++) {
      double rate = before.evaluate(before.rates().get(i));
      assertEquals(rate, after.evaluate(after.rates().get(i)), 1e-12 * Math.abs(rate), marked);
    }
    return Analysis.of(Models.parse(marked)).r0().get();
  }

  @Test
  void eachFixOfADoubtGivesTheValueThatItNames() throws IOException {
    int doubts = 0;
    for (Path file : PublishedFormsTest.published()) {
      String text = Files.readString(file);
      for (Diagnostic doubt : doubts(text)) {
        doubts++;
        assertEquals(2, doubt.fixes().size(), doubt::message);
        for (QuickFix fix : doubt.fixes()) {
          String value = "(R0 = " + Numbers.readable(settled(text, fix)) + ")";
          assertTrue(fix.label().endsWith(value), () -> file + fix.label() + value);
        }
      }
    }
    assertTrue(doubts > 3);
  }

  /** R0 is (b + p B)/m if the infected newborn count, and b/(m - p B) if they do not. */
  @ParameterizedTest
  @ValueSource(strings = {"compartments S, I", "index k = 1 .. 2 compartments S[k], I[k]"})
  void digsATermOutOfAProduct(String states) {
    String text =
        "model M "
            + states
            + " infected I parameter b = 3 parameter p = 0.5 parameter B = 1 parameter m = 2"
            + " S' = 1 - p*B*I - S - b*S*I I' = I*(b*S + p*B - m) initial S = 1, I = 0.1";
    List<QuickFix> fixes = doubts(text).get(0).fixes();
    assertEquals(1.75, settled(text, fixes.get(0)), 1e-9);
    assertEquals(2, settled(text, fixes.get(1)), 1e-9);
  }

  @Test
  void marksFlowsBesideEquations() {
    String text =
        "model M compartments S, I, B infected I, B parameter n = 1 initial S = 0.9, I = 0.1"
            + " flow S -> I : 2*B per capita flow I -> S : I B' = n*B - 4*B + 3*I";
    List<QuickFix> fixes = doubts(text).get(0).fixes();
    assertEquals(2, settled(text, fixes.get(0)), 1e-9);
    assertEquals(1.75, settled(text, fixes.get(1)), 1e-9);
  }

  @Test
  void marksAMarkOnTheLossAlone() {
    Checked.expect(
        "warning misplaced-infection",
        Checked.changed(STRAINS, "infection => ; - b*S*I => - «infection(b*S*I)»"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- b*S*I => - infection(b*S*I)",
        "infection(b*S*I) - I => (infection(b*S) - 1)*I",
        "infection(b*S*I) => f; - b*S*I => - f; let f = infection(b*S*I)",
        "infection(b*S*I) => infection(b*S*I) - infection(0.1*b*S*I); - b*S*I => - 0.9*b*S*I",
        // With hosts and vectors, marking one half of the cycle gives the type reproduction number.
        "b*S*I => b*S*J; infection(c*S*J) => c*S*I; - c*S*J => - c*S*I"
      })
  void acceptsSoundMarks(String changes) {
    Checked.expect(null, Checked.changed(STRAINS, changes));
  }
}
