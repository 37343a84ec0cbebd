package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertCaveat;
import static org.epifront.analysis.Analyses.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.model.Dynamics;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.Division;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.model.internal.reading.Reading;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** R0 of models as papers print them, against values that were derived independently. */
class NewInfectionsTest {
  private static final String PARAMETERS =
      ("β = 0.9, γ = 0.21, δ = 0.55, μ = 0.02, α = 0.07, σ = 0.3, ω = 0.13, φ = 0.04, ε = 0.35, "
              + "b = 0.0011, c = 0.0004, p = 0.25, q = 0.6, n = 7, K = 1000, Λ = 17")
          .replaceAll("(^|, )", " parameter ");
  private static final Set<String> IN_DOUBT =
      Set.of("capasso-cholera", "keeling-plague", "zou-hbv");

  static Stream<Arguments> forms() throws IOException {
    return Files.readAllLines(Repository.resource("reading/forms.txt")).stream()
        .skip(1)
        .map(line -> Arguments.of((Object[]) line.split(" \\| ", -1)));
  }

  static Stream<Arguments> literature() throws IOException {
    return Pattern.compile("\"([\\w-]+)\":\\s*\\{\\s*\"r0\":\\s*([\\d.]+)")
        .matcher(Files.readString(Repository.resource("literature/expected.json")))
        .results()
        .map(found -> Arguments.of(found.group(1), Double.valueOf(found.group(2))));
  }

  private static Model read(String name) {
    return Models.read(Repository.resource(name + ".epi"));
  }

  private static boolean isInDoubt(Outcome<Double> r0) {
    return r0.caveats().stream().anyMatch(caveat -> caveat.contains("infection(...)"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void readsAFormAsItIsMeant(
      String name,
      String states,
      String infected,
      String initial,
      String rates,
      String expected,
      boolean doubt) {
    Model model =
        Models.parse(
            "model M \"%s\" compartments %s infected %s %s initial %s %s"
                .formatted(name, states, infected, PARAMETERS, initial, rates));
    Outcome<Double> r0 = Analysis.of(model).r0();
    assertTrue(r0.isDefined(), r0::toString);
    assertClose(model.evaluate(Models.expression(model, expected)), r0.get(), 1e-8);
    assertEquals(doubt, isInDoubt(r0), r0.caveats()::toString);
    assertAddsUp(model);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("literature")
  void readsTheLiterature(String name, double expected) {
    Model model = read("literature/" + name);
    Outcome<Double> r0 = Analysis.of(model).r0();
    assertClose(expected, r0.get(), 1e-8);
    assertEquals(IN_DOUBT.contains(name), isInDoubt(r0), r0.caveats()::toString);
    assertAddsUp(model);
  }

  /** The terms, and the two parts of each infected rate, give the model's rates again. */
  private static void assertAddsUp(Model model) {
    Reading reading = Reading.of(model);
    Division division = reading.division().orElseThrow();
    double[] state = new Random(1).doubles(model.states().size(), 0.1, 0.9).toArray();
    double[] rates = model.dynamics().evaluator().evaluate(0, state);
    List<Expr> sums = model.stateNames().stream().map(name -> balance(reading, name)).toList();
    double[] ofTerms = values(model, sums, state);
    for (int i = 0; i < rates.length; i++) {
      assertEquals(rates[i], ofTerms[i], 1e-9 * (1 + Math.abs(rates[i])), sums.get(i)::toString);
    }
    double[] infections = values(model, division.infections(), state);
    double[] transitions = values(model, division.transitions(), state);
    for (int k = 0; k < infections.length; k++) {
      double rate = rates[model.infectedIndices()[k]];
      assertEquals(rate, infections[k] + transitions[k], 1e-9 * (1 + Math.abs(rate)));
    }
  }

  private static Expr balance(Reading reading, String state) {
    Expr sum = Expr.ZERO;
    for (RateTerm term : reading.terms()) {
      sum = state.equals(term.target()) ? Exprs.add(sum, term.rate()) : sum;
      sum = state.equals(term.source()) ? Exprs.sub(sum, term.rate()) : sum;
    }
    return sum;
  }

  private static double[] values(Model model, List<Expr> functions, double[] state) {
    return new Dynamics(model, functions).evaluator().evaluate(0, state);
  }

  @ParameterizedTest
  @CsvSource({
    "equal-birth-death, 4.166666666666667",
    "relapse-in-final-size, 6.481481481481482",
    "shedding-counted-as-infection, 10.8",
    "transfer-counted-as-infection, 2.666666666666667"
  })
  void countsNeitherRelapseNorSheddingNorTransfers(String name, double expected) {
    Reproduction reproduction = Analysis.of(read("faults/models/" + name)).reproduction().get();
    assertClose(expected, reproduction.value(), 1e-10);
    assertEquals(List.of("I"), reproduction.newInfections().stream().map(n -> n.state()).toList());
  }

  @ParameterizedTest
  @CsvSource({"0.03", "0.0391304347826087", "0"})
  void crowdingStaysADeathAtAnyRateOfInfection(double rate) {
    Model model = read("literature/courchamp-fiv");
    double expected = rate * 46 / 2.6;
    assertEquals(expected, Analysis.of(model.with("σ", rate)).r0().get(), 1e-10);
    assertEquals(expected, Analysis.of(model).with(Map.of("σ", rate)).r0().get(), 1e-10);
  }

  @Test
  void aDoubtNamesTheTermAndTheOtherValue() {
    Analysis plague = Analysis.of(read("literature/keeling-plague"));
    assertCaveat("`(dR + mR*(1 - gR))*IR*N` in the rate of F is not counted", plague.r0());
    Reproduction.Alternative other = plague.reproduction().get().alternatives().get(0);
    assertClose(Math.sqrt(plague.r0().get()), other.r0(), 1e-10);
  }

  @Test
  void aReasonTellsOfTheReadingThatHasAnR0() {
    Outcome<Double> r0 =
        Analyses.of(
                "compartments S, I, B infected I, B initial S = 1 "
                    + "S' = -S*B I' = S*B - I B' = 3*I + 2*B - B")
            .r0();
    assertTrue(r0.failedBy(Cause.ENDLESS_INFECTION));
    assertTrue(r0.reason().contains("`2*B` in the rate of B is not counted"), r0.reason());
    assertTrue(r0.reason().contains("R0 would be 5."), r0.reason());
  }
}
