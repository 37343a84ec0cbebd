package org.epifront.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.report.diagram.Diagram;
import org.epifront.report.document.Block;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.epifront.workflow.EquationsOperation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NotationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "β|\\beta",
        "gamma1|\\gamma_{1}",
        "D_E|D_{E}",
        "Sh|S_{h}",
        "μi|\\mu_{i}",
        "S[young]|S_{{\\mathrm{young}}}"
      })
  void namesAreSetAsAPaperWould(String name, String latex) {
    assertEquals(latex, Latex.name(name).strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a - (b - c)|a-\\left(b-c\\right)",
        "(-a)^2|{\\left(-a\\right)}^{2}",
        "-a^2|-{a}^{2}",
        "(a^b)^c|{\\left({a}^{b}\\right)}^{c}",
        "a*(b + c)/d|\\frac{a\\left(b+c\\right)}{d}",
        "2*3|2\\cdot3"
      })
  void bracketsKeepTheMeaning(String expression, String latex) {
    Model model = Models.parse("model M variables a, b, c, d let y = " + expression);
    assertEquals(latex, Latex.expression(model.lets().get(0).value()).replaceAll(" |\\\\,", ""));
  }

  @Property(seed = "3", tries = 150)
  void anyWordsCanBeTypeset(
      @ForAll
          @StringLength(max = 12)
          @Chars({'\\', '{', '}', '$', '%', '&', '#', '_', '^', '~', 'a', ' ', 'é', 'β', '日', '"'})
          String words) {
    assertTrue(new TypesetFormula(Latex.text(words), 15).isTypeset(), Latex.text(words));
  }

  static List<Path> examples() {
    return Repository.examples();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsTypesetAndItsDiagramHasNoOverlap(Path file) {
    Model model = Models.read(file);
    for (Block block : EquationsOperation.describe(model).blocks()) {
      if (block instanceof Block.Formula formula) {
        assertTrue(new TypesetFormula(formula.latex(), 15).isTypeset(), formula::latex);
      }
    }
    Diagram diagram = Diagram.of(model);
    assertEquals(
        model.stateNames().stream().map(Strata::family).collect(Collectors.toSet()),
        diagram.nodes().stream().map(Diagram.Node::name).collect(Collectors.toSet()));
    List<Rectangle2D.Double> boxes =
        Stream.concat(
                diagram.nodes().stream().map(Diagram.Node::box),
                diagram.arrows().stream().map(Diagram.Arrow::label))
            .map(
                box ->
                    new Rectangle2D.Double(
                        box.centre().x() - box.width() / 2 + 4,
                        box.centre().y() - box.height() / 2 + 4,
                        box.width() - 8,
                        box.height() - 8))
            .toList();
    for (int i = 0; i < boxes.size(); i++) {
      assertTrue(
          boxes.subList(0, i).stream().noneMatch(boxes.get(i)::intersects), boxes.get(i)::toString);
    }
  }

  @Test
  void aFamilyIsOneEquationWithASum() {
    Model model =
        Models.parse(
            "model M index age = young, old compartments S[age], I[age] parameter C[age, age] = [[1, 2], [3, 4]]"
                + " flow S -> I : S*sum(b in age, C[age, b]*I[b])");
    List<String> rows = new ModelLatex(model).ordinaryEquations();
    assertEquals(2, rows.size());
    assertEquals(
        "\\frac{dI_{a}}{dt}&=S_{a}\\sum_{a'}C_{a,a'}I_{a'}", rows.get(1).replaceAll(" |\\\\,", ""));
  }

  @Test
  void wordsInAProductArePartedByDots() {
    Model model = Models.parse("model M variables rate, x, y let z = rate*x*y");
    assertEquals(
        "{\\mathrm{rate}} \\cdot x \\cdot y", Latex.expression(model.lets().get(0).value()));
  }

  @Test
  void equationsBecomeTheFlowsThatTheyBalance() {
    Diagram diagram =
        Diagram.of(
            Models.parse(
                "model M compartments S, I, R infected I parameter b = 1 parameter g = 1 parameter m = 1 S' = -b*S*I I' = b*S*I - (g + m)*I R' = g*I"));
    assertEquals(
        Set.of("S I INFECTION", "I R TRANSFER", "I null TRANSFER"),
        diagram.arrows().stream()
            .map(arrow -> arrow.source() + " " + arrow.target() + " " + arrow.kind())
            .collect(Collectors.toSet()));
  }

  @Test
  void noInfectionEntersAFamilyThatIsDrawnAsUninfected() {
    Diagram diagram =
        Diagram.of(
            Models.parse(
                "index s = a, b compartments S, X[s] infected X[b] flow S -> X[b] : S*X[b]"));
    assertEquals(
        List.of(false, false), diagram.nodes().stream().map(Diagram.Node::infected).toList());
    assertEquals(
        List.of(Diagram.Kind.TRANSFER),
        diagram.arrows().stream().map(Diagram.Arrow::kind).toList());
  }

  @Test
  void relapseFromAnUndeclaredCarrierIsNoInfection() {
    Diagram diagram =
        Diagram.of(
            Models.parse(
                """
                model M compartments S, I, R infected I initial S = 99, I = 1
                S' = 1 - 0.01*S*I - 0.01*S  I' = 0.01*S*I - 0.21*I + 0.05*R  R' = 0.2*I - 0.06*R
                """));
    assertEquals(
        List.of("S I"),
        diagram.arrows().stream()
            .filter(arrow -> arrow.kind() == Diagram.Kind.INFECTION)
            .map(arrow -> arrow.source() + " " + arrow.target())
            .toList());
  }
}
