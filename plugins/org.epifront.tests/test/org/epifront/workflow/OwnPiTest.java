package org.epifront.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The number π and a name of the model that looks like it never turn into each other. */
class OwnPiTest {
  private static String text(String declared, String number) {
    return """
        model M compartments S, I infected I
        parameter %1$s = 0.3 parameter g = 0.1 parameter m = 0.2
        S' = %1$s - %2$s*g*S*I - m*S
        I' = %2$s*g*S*I - 2*m*I
        initial S = 1, I = 0.1
        """
        .formatted(declared, number);
  }

  @ParameterizedTest
  @CsvSource({"pi, π", "π, pi", "e, pi", "pi, 3.141592653589793"})
  void whatTheAnalysisPrintsReadsBackToItsValue(String declared, String number) {
    Model model = Models.parse(text(declared, number));
    Map<String, ?> json = AnalyzeOperation.analyze(model, Progress.NONE).json();
    Map<?, ?> r0 = (Map<?, ?>) json.get("r0");
    List<?> terms = (List<?>) ((Map<?, ?>) json.get("reading")).get("terms");
    double incidence = Math.PI * 0.1 * 1 * 0.1;
    assertEquals(Math.PI * 0.1 * (0.3 / 0.2) / 0.4, value(model, r0.get("formula")), 1e-12);
    assertEquals(incidence, value(model, ((Map<?, ?>) r0.get("newInfections")).get("I")), 1e-12);
    assertEquals(incidence, value(model, ((Map<?, ?>) terms.get(0)).get("rate")), 1e-12);
  }

  private static double value(Model model, Object formula) {
    return model.evaluate(Models.expression(model, (String) formula));
  }

  @Test
  void theEditorKeepsThemApart() {
    String text = text("pi", "π");
    var editor = EditorServices.of(new SourceText(null, text));
    assertTrue(editor.hover(text.indexOf("I'")).orElseThrow().markdown().contains("I' = 3.14159"));
    assertTrue(
        editor
            .hover(text.indexOf("π"))
            .orElseThrow()
            .markdown()
            .contains("not the model's own `pi`"));
    assertFalse(
        editor.completions(text.indexOf("g*S")).stream()
            .anyMatch(each -> each.detail().startsWith("3.14")));
    assertThrows(ModelException.class, () -> editor.rename(text.indexOf("pi"), "π"));
  }
}
