package org.epifront.sbml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.epifront.analysis.Analysis;
import org.epifront.model.Model;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.simulation.ode.Runs;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;

/** An import answers as the file would when its values are set, or its R0 is asked for. */
class MeaningKeptTest {
  private static final String SEIR =
      """
      <listOfCompartments><compartment id='c' size='1'/></listOfCompartments>
      <listOfSpecies><species id='S' compartment='c'/>
      <species id='E' compartment='c' initialAmount='0'/>
      <species id='I' compartment='c' initialAmount='0.001'/></listOfSpecies>
      <listOfInitialAssignments>
      <initialAssignment symbol='S'>{(minus 1 I)}</initialAssignment></listOfInitialAssignments>
      <listOfRules>
      <rateRule variable='S'>{(minus (minus 0.01 (times 0.01 S)) (plus (times 0.5 S I) 0.002))}</rateRule>
      <rateRule variable='E'>{(minus (times 0.5 S I) (times 0.2 E))}</rateRule>
      <rateRule variable='I'>{(minus (times 0.2 E) (times 0.1 I))}</rateRule></listOfRules>""";

  private static ImportedModel fault(String name) throws IOException {
    return SbmlReader.read(Repository.resource("faults/sbml/" + name + ".xml"));
  }

  @Test
  void anInitialAssignmentFollowsItsParameterButNoEvent() throws IOException {
    String text = fault("frozen-assignment").text().replace("beta = 0.3", "beta = 0.6");
    Trajectory run = Runs.run(text, "0 .. 100 every 1");
    assertEquals(0.516, Arrays.stream(run.series("I").values()).max().orElseThrow(), 5e-4);
    RoundTripTest.assertKept(run, "0 .. 100 every 1");
  }

  @Test
  void anInitialValueFollowsAnother() {
    Model model = Models.parse(Sbml.read(Sbml.document(SEIR)).text());
    assertEquals(0.75, model.with(Map.of("I", Exprs.num(0.25))).initialState()[0]);
  }

  @Test
  void aRateThatCanBeNegativeLeavesAnEpidemicItsR0() throws IOException {
    ImportedModel imported = fault("all-variables");
    assertEquals(0.3 * 0.8 / 0.1, r0(imported, "I"), 1e-9);
    assertTrue(imported.notes().toString().contains("keeps `S` from going negative"));
    assertEquals(0.5 * 0.8 / 0.1, r0(Sbml.read(Sbml.document(SEIR)), "E, I"), 1e-9);
  }

  private static double r0(ImportedModel imported, String infected) {
    return Analysis.of(Models.parse(imported.text() + "infected " + infected)).r0().get();
  }

  /** These are the defaults of Java 25. */
  @Test
  void theLimitsOfTheJdkDoNotApply() throws IOException {
    Map<String, String> limits =
        Map.of(
            "jdk.xml.maxElementDepth", "100",
            "jdk.xml.totalEntitySizeLimit", "100000",
            "jdk.xml.maxGeneralEntitySizeLimit", "100000");
    limits.forEach(System::setProperty);
    try {
      assertTrue(fault("deep").text().contains("x' ="));
      String notes = "<notes>" + "&amp;".repeat(200_000) + "</notes>";
      assertTrue(Sbml.read(Sbml.document(notes + SEIR)).text().contains("S' ="));
    } finally {
      limits.keySet().forEach(System::clearProperty);
    }
  }

  @Test
  void aMarkOfInfectionSurvivesARoundTrip() {
    String text =
        """
        compartments X, Y infected Y let cases = infection(2*X*Y)
        X' = 1 - X - cases  Y' = cases + infection(X*Y) - Y initial X = 1, Y = 0.1""";
    String range = "0 .. 3 every 1";
    Model back = RoundTripTest.assertKept(Runs.run(text, range), range).model();
    assertEquals("infection(2*X*Y)", ExprPrinter.print(back.lets().get(0).value()));
    assertEquals("cases + infection(X*Y) - Y", ExprPrinter.print(back.equations().get(1).rate()));
  }

  @Test
  void anEventThatIsMovedIntoThePastDoesNotFire() {
    String text =
        """
        variables x x' = 0 parameter day = 2.5
        event move at 2 { day = 1 } event late at day { x = 1 } event due at 4*day { x = x + 2 }""";
    String range = "0 .. 5 every 5";
    assertEquals(2, RoundTripTest.assertKept(Runs.run(text, range), range).series("x").value(1));
  }
}
