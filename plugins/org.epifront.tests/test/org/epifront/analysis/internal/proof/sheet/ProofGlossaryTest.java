package org.epifront.analysis.internal.proof.sheet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class ProofGlossaryTest {
  private final Model model =
      Models.parse(
          """
          index g = young
          compartments S[g] parameter a = 1 parameter b = 2 parameter k_2 = 3 parameter r0 = 1
          S' = r0*a - (b + k_2)*S
          """);
  private final ProofGlossary glossary = new ProofGlossary(model, List.of());
  private final ProofText text = new ProofText(model);

  /** The definition of k1, under its final name. */
  private String define(String value) {
    Proof proof =
        new Proof(
            ProofFixtures.premises(model),
            ProofLine.prose("%s", Exprs.name("k1")),
            List.of(),
            List.of(),
            Optional.empty(),
            Map.of("k1", Models.expression(model, value)),
            List.of(),
            Optional.empty());
    Proof renamed = glossary.rename(proof);
    String name = text.of(renamed.statement());
    return name + " = " + text.of(Objects.requireNonNull(renamed.where().get(name)));
  }

  @Test
  void anAbbreviationMeansOneThing() {
    assertEquals("k1 = a + b", define("a + b"));
    assertEquals("k3 = a·b", define("a*b"));
    assertEquals("k1 = b + a", define("b + a"));
    assertEquals("k3 = b·a", define("b*a"));
  }

  @Test
  void resultsKeepApartFromTheModelsNames() {
    List<Expr> names =
        Stream.of("r0", "r0_1", "endemic(S[young])", "S[young]'").map(Exprs::name).toList();
    Expr product = names.stream().reduce(Exprs::mul).orElseThrow();
    Expr renamed =
        glossary
            .rename(List.of(ProofLine.chain(product)))
            .get(0)
            .expressions()
            .findFirst()
            .orElseThrow();
    assertEquals("r0·R0·S[young]*·S[young]'", text.of(renamed));
    assertEquals("r0*(a/b)*endemic(S[young])", text.source(Exprs.arg(renamed, 0), "(a/b)"));
  }
}
