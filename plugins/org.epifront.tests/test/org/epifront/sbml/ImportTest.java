package org.epifront.sbml;

import static org.epifront.simulation.ode.Runs.assertFollows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.epifront.model.Flow;
import org.epifront.model.State;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
  private static final String RANGE = "0 .. 4 every 0.25";

  /** The attributes of species A, further content, and the rate of a reaction A -> B. */
  private static String decay(String attributes, String more, String rate) {
    return """
        <listOfCompartments><compartment id='V' size='2'/></listOfCompartments>
        <listOfSpecies>
          <species id='A' compartment='V' %s/> <species id='B' compartment='V' initialAmount='0'/>
        </listOfSpecies>
        %s
        <listOfReactions><reaction id='r'>
          <listOfReactants><speciesReference id='used' species='A' stoichiometry='1'/></listOfReactants>
          <listOfProducts><speciesReference id='made' species='B' stoichiometry='1'/></listOfProducts>
          <kineticLaw>{%s}</kineticLaw>
        </reaction></listOfReactions>"""
        .formatted(attributes, more, rate);
  }

  @Test
  void anEpidemicReadsAsOneWouldTypeIt() throws IOException {
    ImportedModel imported = SbmlReader.read(Repository.resource("sbml/village.xml"));
    assertEquals(Files.readString(Repository.resource("sbml/village.txt")), imported.text());
    assertEquals(1, Sbml.run(imported, "0 .. 100").firings().size());
  }

  @Test
  void aShortPulseMayEmptyASpeciesAndGoOn() {
    String pulse = "(piecewise (piece 8 (lt 1.5 $time 1.75)) (otherwise 0))";
    assertFollows(
        Sbml.run(decay("initialAmount='1'", "", pulse), RANGE), "A", t -> t > 1.6 ? -1 : 1, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "(minus k 2)"})
  void anEventMayReverseAReaction(String value) {
    String event =
        """
        <listOfParameters><parameter id='k' value='1'/></listOfParameters>
        <listOfEvents><event><trigger>{(geq $time 1)}</trigger><listOfEventAssignments>
          <eventAssignment variable='k'>{%s}</eventAssignment>
        </listOfEventAssignments></event></listOfEvents>"""
            .formatted(value);
    assertFollows(
        Sbml.run(decay("initialAmount='1'", event, "(times k V A)"), RANGE),
        "A",
        t -> Math.exp(Math.abs(t - 1) - 1),
        1e-8);
  }

  @Test
  void aSpeciesHoldsItsAmountAndFormulasSeeItsConcentration() {
    assertFollows(
        Sbml.run(decay("initialConcentration='3'", "", "A"), RANGE),
        "A",
        t -> 6 * Math.exp(-t / 2),
        1e-9);
    assertFollows(
        Sbml.run(decay("initialAmount='3'", "", "(times V A)"), RANGE),
        "A",
        t -> 3 * Math.exp(-t),
        1e-9);
    assertFollows(
        Sbml.run(decay("initialConcentration='3' hasOnlySubstanceUnits='true'", "", "A"), RANGE),
        "A",
        t -> 6 * Math.exp(-t),
        1e-9);
  }

  @Test
  void aPiecewiseNeedsNoOtherwise() {
    String rate = "(piecewise (piece 1 (lt $time 2)) (piece 0 (geq $time 2)))";
    assertFollows(
        Sbml.run(decay("initialAmount='3'", "", rate), RANGE), "B", t -> Math.min(t, 2), 1e-12);
  }

  @Test
  void aFactorialOfAStateChangesInSteps() {
    String rule = "<listOfRules><rateRule variable='A'>{0.5}</rateRule></listOfRules>";
    Trajectory run =
        Sbml.run(
            decay(
                "initialAmount='0' boundaryCondition='true'",
                rule,
                "(factorial (ceiling (times 2 A)))"),
            RANGE);
    assertEquals(1 + 2 + 6 + 24, run.series("B").last(), 1e-9);
  }

  @Test
  void aSpeciesWithAnAssignmentRuleIsAColumnOfAmounts() {
    String rule =
        "<listOfRules><assignmentRule variable='A'>{(plus 1 $time)}</assignmentRule></listOfRules>";
    Trajectory run = Sbml.run(decay("boundaryCondition='true'", rule, "A"), RANGE);
    assertFollows(run, "A", t -> 2 + 2 * t, 1e-12);
    assertFollows(run, "B", t -> t + t * t / 2, 1e-12);
  }

  @Test
  void aBoundarySpeciesIsNotUsedUp() {
    Trajectory run = Sbml.run(decay("initialAmount='3' boundaryCondition='true'", "", "A"), RANGE);
    assertFollows(run, "A", t -> 3, 0);
    assertFollows(run, "B", t -> 1.5 * t, 1e-12);
  }

  @Test
  void aGrowingCompartmentDilutes() {
    String growth = "<listOfRules><rateRule variable='V'>{1}</rateRule></listOfRules>";
    assertFollows(
        Sbml.run(decay("initialConcentration='3'", growth, "A"), RANGE),
        "A",
        t -> 12 / (2 + t),
        1e-9);
  }

  @Test
  void aRateRuleGovernsTheConcentration() {
    String rules =
        "<listOfRules><assignmentRule variable='V'>{(plus 1 (times $time $time))}</assignmentRule><rateRule variable='A'>{2}</rateRule></listOfRules>";
    assertFollows(
        Sbml.run(decay("initialConcentration='3' boundaryCondition='true'", rules, "0"), RANGE),
        "A",
        t -> (3 + 2 * t) * (1 + t * t),
        1e-9);
  }

  @Test
  void conversionFactorsAndChangingStoichiometry() {
    String more =
        """
        <listOfParameters><parameter id='f' value='3'/><parameter id='g' value='5'/></listOfParameters>
        <listOfRules><assignmentRule variable='made'>{$time}</assignmentRule></listOfRules>""";
    String xml =
        Sbml.document(decay("initialAmount='1' conversionFactor='f'", more, "1"))
            .replace("id='M'", "id='M' conversionFactor='g'");
    Trajectory run = Sbml.run(Sbml.read(xml), RANGE);
    assertFollows(run, "A", t -> 1 - 3 * t, 1e-9);
    assertFollows(run, "B", t -> 2.5 * t * t, 1e-9);
    assertEquals(
        List.of(false, true), run.model().states().stream().map(State::compartment).toList());
  }

  @Test
  void aReversibleReactionBecomesTwoFlows() {
    Trajectory run =
        Sbml.run(decay("initialAmount='1'", "", "(times V (plus A (times -3 B)))"), RANGE);
    assertEquals(
        List.of("A -> B", "B -> A"), run.model().flows().stream().map(Flow::label).toList());
    assertFollows(run, "B", t -> (1 - Math.exp(-4 * t)) / 4, 1e-9);
  }

  @Test
  void anInitialAssignmentHoldsOnlyAtTheStart() {
    String more =
        """
        <listOfParameters><parameter id='k'/><parameter id='j' value='1'/><parameter id='seen'/></listOfParameters>
        <listOfInitialAssignments>
          <initialAssignment symbol='k'>{(plus (divide A 8) (times j 0.5) $time)}</initialAssignment>
          <initialAssignment symbol='V'>{A}</initialAssignment>
        </listOfInitialAssignments>
        <listOfRules><assignmentRule variable='seen'>{(plus r ($rateOf A))}</assignmentRule></listOfRules>
        <listOfEvents>%s</listOfEvents>"""
            .formatted(event("", "", "(gt $time 1)", "j", "100"));
    Trajectory run = Sbml.run(decay("initialConcentration='4'", more, "(times k V A)"), RANGE);
    assertFollows(run, "A", t -> 16 * Math.exp(-t), 1e-9);
    assertFollows(run, "seen", t -> 12 * Math.exp(-t), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time",
        "pi",
        "exp",
        "if",
        "flow",
        "model",
        "d",
        "dt",
        "data",
        "in",
        "sum",
        "per",
        "at",
        "once",
        "at_start",
        "when",
        "x",
        "_",
        "e5",
        "steps",
        "initial"
      })
  void anyIdCanBeKept(String id) {
    String more =
        "<listOfEvents>"
            + event("", "", "(lt -1 (minus A))", "A", "(times 0 A)")
            + "</listOfEvents>";
    String content =
        decay("initialAmount='8'", more, "(times (cos <pi/>) -2 (exp 0) A)")
            .replaceAll("\\bA\\b", id);
    assertFollows(Sbml.run(content, RANGE), id, t -> t < Math.log(4) ? 8 * Math.exp(-t) : 0, 1e-9);
  }

  @Test
  void aSpeciesCalledTIsRenamedAndTheNotesSaySo() {
    ImportedModel imported =
        Sbml.read(
            Sbml.document(
                decay("initialAmount='1'", "", "(times $time A)").replaceAll("\\bA\\b", "t")));
    assertFollows(Sbml.run(imported, RANGE), "t_", t -> Math.exp(-t * t / 4), 1e-9);
    assertTrue(imported.notes().get(0).contains("`t_`"));
  }

  private static String event(
      String attributes, String triggerAttributes, String trigger, String target, String value) {
    return "<event %s><trigger %s>{%s}</trigger><listOfEventAssignments><eventAssignment variable='%s'>{%s}</eventAssignment></listOfEventAssignments></event>"
        .formatted(attributes, triggerAttributes, trigger, target, value);
  }

  private static String withPriority(int priority, String event) {
    return event.replace("</trigger>", "</trigger><priority>{" + priority + "}</priority>");
  }

  /** The final amounts of A and B, which start at 2 and 0 and only events change. */
  private static List<Double> afterEvents(String... events) {
    Trajectory run =
        Sbml.run(
            decay(
                "initialAmount='2'",
                "<listOfEvents>" + String.join("", events) + "</listOfEvents>",
                "0"),
            RANGE);
    return List.of(run.series("A").last(), run.series("B").last());
  }

  @Test
  void aTriggerThatHoldsAtTheStartFiresOnlyIfTheFileSaysSo() {
    assertEquals(
        List.of(2.0, 0.0),
        afterEvents(event("", "initialValue='true'", "(geq $time 0)", "B", "5")));
    assertEquals(
        List.of(2.0, 10.0), afterEvents(event("", "initialValue='false'", "true", "B", "5")));
  }

  @Test
  void simultaneousEventsFollowPriorityAndTheTimeOfTheirValues() {
    String first = withPriority(2, event("", "", "(geq $time 1)", "A", "7"));
    String early =
        withPriority(1, event("useValuesFromTriggerTime='true'", "", "(geq $time 1)", "B", "A"));
    assertEquals(List.of(14.0, 2.0), afterEvents(early, first));
    assertEquals(List.of(14.0, 14.0), afterEvents(early.replace("'true'", "'false'"), first));
  }

  @Test
  void anEventThatIsNotPersistentCanBeCalledOff() {
    String first = withPriority(2, event("", "", "(geq $time 1)", "A", "7"));
    String second =
        withPriority(1, event("", "persistent='false'", "(and (geq $time 1) (lt A 5))", "B", "1"));
    assertEquals(List.of(14.0, 0.0), afterEvents(second, first));
    assertEquals(List.of(14.0, 2.0), afterEvents(second.replace("'false'", "'true'"), first));
  }

  @Test
  void anEventThatResizesACompartmentKeepsTheAmounts() {
    assertEquals(
        List.of(2.0, 2.0),
        afterEvents(
            event("", "", "(geq $time 1)", "V", "8"), event("", "", "(lt A 0.5)", "B", "A")));
  }
}
