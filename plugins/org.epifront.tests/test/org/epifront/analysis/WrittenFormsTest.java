package org.epifront.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.epifront.model.Model;
import org.epifront.testing.EpidemicText;
import org.epifront.testing.EpidemicText.Form;
import org.epifront.testing.Models;
import org.epifront.testing.RandomEpidemic;
import org.epifront.testing.RandomEpidemic.Demography;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a model is written, it has the same R0 and equilibria, or the analysis says why not. */
class WrittenFormsTest {
  private static final int SEEDS = Integer.getInteger("epifront.seeds", 100);

  /** A search for equilibria costs as much as this many values of R0. */
  private static final int SEARCH_COST = 4;

  /** The share of the models for which a reason or a caveat may stand in for the right result. */
  private static final double RARE = 0.05;

  private static final double TOLERANCE = 1e-6;

  private final List<String> wrong = new ArrayList<>();
  private final List<String> excused = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(Form.class)
  void r0IsThatOfTheGeneratorsOwnMatrices(Form form) {
    for (long seed = 0; seed < SEEDS; seed++) {
      var epidemic = new RandomEpidemic(seed);
      String text = new EpidemicText(epidemic, form).text();
      Outcome<Double> r0 = Analysis.of(Models.parse(text)).r0();
      double right = epidemic.r0();
      String report = "R0 is " + right + ", not " + r0 + "\n" + text;
      if (!r0.isDefined()) {
        excused.add(report);
      } else if (!(Math.abs(r0.get() / right - 1) < TOLERANCE)) {
        // Another choice of the new infections must be owned up to, and keeps the threshold.
        boolean choice = r0.caveats().stream().anyMatch(caveat -> caveat.contains("infection("));
        (choice && form != Form.MARKED && (r0.get() > 1) == (right > 1) ? excused : wrong)
            .add(report);
      }
    }
    judge(SEEDS);
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void equilibriaAreThoseOfTheFlowsAndBalanceTheGeneratorsOwnRates(Form form) {
    LongStream.range(0, SEEDS / SEARCH_COST)
        .forEach(seed -> compareEquilibria(new RandomEpidemic(seed), form));
    judge(SEEDS / SEARCH_COST);
  }

  /** An equilibrium with hosts in it, in the generator's own states. */
  private record Rest(Map<String, Double> state, double hosts, Stability stability) {
    double share(String name) {
      return state.getOrDefault(name, 0.0) / hosts;
    }
  }

  private void compareEquilibria(RandomEpidemic epidemic, Form form) {
    var written = new EpidemicText(epidemic, form);
    Outcome<List<Rest>> found = rests(epidemic, written);
    if (!found.isDefined()) {
      excused.add(found + "\n" + written.text());
      return;
    }
    List<Rest> rests = found.get();
    List<Rest> ofFlows =
        form == Form.FLOWS
            ? rests
            : rests(epidemic, new EpidemicText(epidemic, Form.FLOWS)).value().orElse(rests);
    // Endemic states come in pairs, with one more above the threshold.
    boolean invades = epidemic.r0() > 1;
    boolean right =
        rests.size() == ofFlows.size()
            && !rests.isEmpty()
            && rests.size() % 2 == (invades ? 0 : 1)
            && rests.get(0).stability == (invades ? Stability.UNSTABLE : Stability.STABLE);
    for (int k = 0; right && k < rests.size(); k++) {
      right =
          epidemic.imbalance(rests.get(k).state) < TOLERANCE
              && agree(epidemic, rests.get(k), ofFlows.get(k));
    }
    if (!right) {
      wrong.add(
          "R0 is "
              + epidemic.r0()
              + "; found "
              + found
              + "\nthe flows have "
              + ofFlows
              + "\n"
              + written.text());
    }
  }

  private static boolean agree(RandomEpidemic epidemic, Rest one, Rest other) {
    return one.stability == other.stability
        && (epidemic.demography() == Demography.GROWING
            || Math.abs(one.hosts / other.hosts - 1) < TOLERANCE)
        && epidemic.states().stream()
            .allMatch(name -> Math.abs(one.share(name) - other.share(name)) < TOLERANCE);
  }

  /** By the share that is infectious. An empty population has no proportions, so it is left out. */
  private static Outcome<List<Rest>> rests(RandomEpidemic epidemic, EpidemicText written) {
    Model model = Models.parse(written.text());
    Analysis analysis = Analysis.of(model);
    return analysis
        .inProportions()
        .orElse(analysis)
        .equilibria()
        .map(
            found ->
                found.all().stream()
                    .map(
                        each -> {
                          Map<String, Double> state =
                              written.numbers(
                                  name -> each.state().values().get(model.stateIndex(name)));
                          return new Rest(state, epidemic.population(state), each.stability());
                        })
                    .filter(rest -> rest.hosts > TOLERANCE)
                    .sorted(Comparator.comparingDouble(rest -> rest.share("I")))
                    .toList());
  }

  private void judge(int models) {
    assertEquals(0, wrong.size(), () -> shortest(wrong));
    assertTrue(
        excused.size() <= RARE * models,
        () -> excused.size() + " have an excuse. " + shortest(excused));
  }

  private static String shortest(List<String> reports) {
    return reports.stream().min(Comparator.comparing(String::length)).orElseThrow();
  }
}
