package org.epifront.dsl.internal.lexer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keywords of the language, by the place where they stand. */
public final class Keywords {
  /** A keyword that opens a statement or a setting, with an example and its meaning. */
  public record Opener(String word, String example, String meaning) {}

  public static final Map<String, Opener> STATEMENTS =
      table(
          """
          model Sir "title" | Names the model. It comes first.
          compartments S, I, R: person | States that cannot be negative.
          variables v, w | States of either sign.
          infected E, I | The compartments that carry infection.
          parameter β: 1/day = 0.5 "text" | A value that does not depend on the states.
          let N = S + I + R | A named expression, and a column of the output.
          flow S -> I : β*S*I | A transfer at a total rate. An empty side is the outside world.
          infection S -> E : β*S*I | A flow that counts as new infection.
          diffusion S, I = D | How fast states spread in space.
          initial S = 990, I = 10 | The states at the start. Those not listed are 0.
          index age = young, adult, old | Labels by which states and parameters are split.
          event lockdown when I > 1000 { β = 0.1 } | A sudden change, at a time or on a condition.
          scenario mild { β = 0.1, γ = 0.2 } | Other values for some parameters.
          simulation outbreak { time 0 .. 100 } | A run over time.
          wave front { … } | A run in space and time.
          stochastic chance { time 0 .. 100 } | Random runs of the flows.
          fit cases { … } | Estimates parameters from data.
          sweep grid { … } | Records results over a grid of parameter values.
          sensitivity ranking { … } | Ranks parameters by their influence.
          continuation branch { vary β in 0 .. 1 } | Follows the equilibria as a parameter varies.
          """);

  public static final Map<String, Opener> SETTINGS =
      table(
          """
          time 0 .. 100 step 0.01 every 1 | The times of a run; in a fit, the column of times.
          date "2020-03-02" | The calendar date of t = 0.
          space x = 0 .. 400 step 0.1 | An axis of the grid.
          start endemic where x <= 50 | The first line that matches gives a point its state.
          boundary left dirichlet I = 1 | What happens at the edge: zero_flux, periodic or dirichlet.
          track I | The state whose front is measured.
          method ftcs | The numerical method.
          runs 1000 | The number of random runs.
          seed 1 | Fixes the random numbers.
          data "cases.csv" | The data file, relative to the model file.
          sheet "Cases" | The sheet of a workbook.
          dates day_first | How to read 03/04/2020: day_first or month_first.
          decimal comma | The decimal mark of the data: point or comma.
          from "2020-03-01" | The first time that is kept.
          to "2020-06-30" | The last time that is kept.
          where "Country" = "Indonesia" | Keeps the rows that have this text in a column.
          observe I = "cases" | Compares an expression with a column.
          estimate β in 0 .. 1 | A parameter or an initial value to estimate, with its bounds.
          loss poisson | What is minimised: squares, relative, poisson or negative_binomial.
          population 100 | The size of a generation, for the genetic method.
          generations 100 | The number of generations, for the genetic method.
          crossover 0.5 | The crossover rate, for the genetic method.
          mutation 0.05, 0.1 | The mutation rates to try, for the genetic method.
          repeats 7 | The runs for each mutation rate, for the genetic method.
          vary β in 0.1 .. 3 points 30 | A parameter and its values.
          record r0, peak(I) | What is recorded at each point.
          samples 1000 | The size of the sample.
          """);

  /** The settings of each kind of experiment block. */
  public static final Map<String, List<String>> BLOCKS =
      Map.of(
          "simulation", words("time date"),
          "wave", words("space time start boundary track method"),
          "stochastic", words("time method runs seed"),
          "fit",
              words(
                  "data observe estimate loss method seed sheet time dates decimal from to where"
                      + " population generations crossover mutation repeats"),
          "sweep", words("vary record"),
          "sensitivity", words("vary record method samples seed"),
          "continuation", words("vary"));

  public static final Set<String> BOUNDARIES = Set.of("zero_flux", "periodic", "dirichlet");

  /** Keywords that take no value. */
  public static final Set<String> FLAGS =
      Set.copyOf(words("per capita once at_start log zero_flux periodic dirichlet"));

  /** Keywords that join two parts of a statement. */
  public static final Set<String> JOINERS =
      Set.copyOf(words("and or in at when every step points with"));

  private Keywords() {}

  public static boolean isKeyword(String word) {
    return STATEMENTS.containsKey(word)
        || SETTINGS.containsKey(word)
        || FLAGS.contains(word)
        || JOINERS.contains(word);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  private static Map<String, Opener> table(String rows) {
    Map<String, Opener> table = new LinkedHashMap<>();
    for (String row : rows.split("\n")) {
      String word = row.substring(0, row.indexOf(' '));
      int bar = row.indexOf(" | ");
      table.put(word, new Opener(word, row.substring(0, bar), row.substring(bar + 3)));
    }
    return Collections.unmodifiableMap(table);
  }
}
