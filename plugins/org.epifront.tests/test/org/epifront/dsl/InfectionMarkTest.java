package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.dsl.ide.ModelFormatter;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.unit.Units;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The syntax of {@code infection(x)}. Its meaning is tested with the reading. */
class InfectionMarkTest {
  private static final String HEAD =
      "model M\ncompartments S, I: person\ninfected I\nparameter β: 1/(person*day) = 0.3\n";

  @Test
  void leavesRatesAndUnitsAsTheyWere() {
    String text = HEAD + "let new = %s\nS' = -new\nI' = %<s\n";
    Model marked = Models.parse(text.formatted("infection(β*S*I)"));
    Model plain = Models.parse(text.formatted("β*S*I"));
    assertEquals(plain.rates(), marked.rates());
    assertEquals(plain.inline(plain.rates().get(0)), marked.inline(marked.rates().get(0)));
    assertEquals("person/day", Units.of(marked).unitOf("new").orElseThrow().toString());
  }

  @Test
  void isToldFromTheStatement() {
    Model model =
        Models.parse(
            HEAD
                + "let a =\ninfection(β*S)\ninfection S -> I : 2*\ninfection(a*I)\ninfection -> I : 1 flow I -> : I");
    assertEquals(List.of(true, true, false), model.flows().stream().map(Flow::infection).toList());
    assertEquals("2*infection(a*I)", model.print(model.flows().get(0).rate()));
  }

  @Test
  void aDeclaredNameWins() {
    String text = HEAD + "parameter infection = 2\nI' = infection%s(S + I)";
    Model product = Models.parse(text.formatted("*"));
    assertEquals("infection*(S + I)", product.print(product.rates().get(1)));
    assertEquals("missing-operator", Models.read(text.formatted("")).diagnostics().get(0).code());
  }

  @ParameterizedTest
  @CsvSource({
    "parameter a = infection(β)",
    "initial I = infection(1)",
    "event e at 1 { I = infection(S) }"
  })
  void isRefusedWhereItCouldMeanNothing(String line) {
    Diagnostic error = Models.read(HEAD + line).diagnostics().get(0);
    assertTrue(error.isError() && error.message().contains("means nothing here"), error.message());
  }

  @Test
  void isFormattedCompletedAndExplainedAsAFunction() {
    String text = HEAD + "I' = infection(β*S*I) - I\n";
    assertTrue(
        ModelFormatter.format(new SourceText(null, text.replace("infection(", "infection ( ")))
            .contains("= infection(β*S*I) - I"));
    var editor = EditorServices.of(new SourceText(null, text));
    int at = text.indexOf("infection") + "infect".length();
    assertEquals("infection(x)", editor.completions(at).get(0).label());
    assertTrue(editor.hover(at).orElseThrow().markdown().startsWith("Marks a term"));
  }
}
