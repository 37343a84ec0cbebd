package org.epifront.model.internal.reading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class ReadingTest {
  private static final String FLOWS = "flow S -> I : b*S*I flow I -> R : g*I flow -> I : m*I ";
  private static final String EQUATIONS =
      "S' = -b*S*I/1000 - m*S I' = I*(b*S/1000 - (g + m)) R' = g*I ";

  private static Model model(String rates) {
    return Models.parse(
        "model M compartments S, I, R infected I parameter b = 2 parameter g = 1 parameter m = 0.1 initial S = 9, I = 1 "
            + rates);
  }

  private static List<String> print(List<Expr> rates) {
    return rates.stream().map(ExprPrinter::print).toList();
  }

  private static List<String> labels(List<Flow> flows) {
    return flows.stream().map(f -> f.label() + " : " + ExprPrinter.print(f.rate())).toList();
  }

  @Test
  void pairsTheTermsOfEquationsAndKeepsTheirSpelling() {
    assertEquals(
        List.of("S -> I : I*(b*S/1000)", "I -> R : g*I", "S -> : m*S", "I -> : I*m"),
        labels(Reading.of(model(EQUATIONS)).flows()));
  }

  @Test
  void keepsAShareWholeOnlyAsAFactor() {
    assertEquals(
        List.of("S -> I : (1 - m)*S", "-> I : m/g*I", "I -> : 1/g*I"),
        labels(Reading.of(model("S' = -S*(1 - m) I' = (1 - m)*S - (1 - m)/g*I R' = 0")).flows()));
  }

  @Test
  void theLedgerHasEachSummandWithItsSign() {
    Ledger ledger = Reading.of(model("flow S -> I : b*S*I - m*I flow I -> R : g*I")).ledger();
    assertEquals(
        List.of("1 b*S*I", "-1 m*I", "-1 g*I"),
        ledger.of(1).stream().map(e -> e.sign() + " " + ExprPrinter.print(e.term())).toList());
  }

  @Test
  void marksSettleWhichFlowsAreInfections() {
    assertEquals(
        List.of("S -> I : b*S*I", "-> I : m*I"),
        labels(Reading.of(model(FLOWS)).newInfections().flows()));
    NewInfections marked =
        Reading.of(model(FLOWS.replace("flow S", "infection S"))).newInfections();
    assertEquals(List.of("S -> I : b*S*I"), labels(marked.flows()));
    assertFalse(marked.needsEquations());
    assertEquals(
        List.of("-g*I + m*I"), print(marked.divide(new BitSet()).orElseThrow().transitions()));
  }

  @Test
  void aContactCountsOnlyIfItIsAGain() {
    NewInfections infections =
        Reading.of(model("S' = -b*S*I I' = b*S*I - g*I R' = g*I")).newInfections();
    assertTrue(infections.needsEquations());
    assertEquals(List.of("b*S*I"), print(infections.candidates()));
    assertEquals(Optional.empty(), infections.divide(new BitSet()));
    Division division = infections.divide(BitSet.valueOf(new long[] {1})).orElseThrow();
    assertEquals(List.of("b*S*I"), print(division.infections()));
    assertEquals(List.of("-g*I"), print(division.transitions()));
  }

  @Test
  void takesOtherInfectedStatesThanTheDeclared() {
    Reading reading = new Reading(model(EQUATIONS), state -> state > 0);
    assertEquals(
        List.of(List.of(0, 1), List.of(1, 2)),
        reading.arrivals().stream().map(t -> List.of(t.source(), t.target())).toList());
  }
}
