package org.epifront.report.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.Strata;

/** The names that can be plotted: states, totals over strata, and {@code let} values. */
public final class Quantities {
  private Quantities() {}

  /** The plain states, and each indexed family once. */
  static List<String> families(Model model) {
    return model.stateNames().stream().map(Strata::family).distinct().toList();
  }

  /** The families, then their members. */
  static List<String> states(Model model) {
    return Stream.concat(families(model).stream(), model.stateNames().stream()).distinct().toList();
  }

  static List<String> plainLets(Model model) {
    return model.lets().stream()
        .map(Let::name)
        .filter(name -> Strata.labelsOf(name).isEmpty())
        .toList();
  }

  static List<String> all(Model model) {
    return Stream.of(
            families(model),
            plainLets(model),
            model.stateNames(),
            model.lets().stream().map(Let::name).toList())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Whether a name is that of a declaration, or of its family. */
  static boolean covers(String name, String declared) {
    return declared.equals(name) || Strata.family(declared).equals(name);
  }

  /** The indices of the states that a name stands for; none for a {@code let} value. */
  static int[] members(Model model, String name) {
    List<String> names = model.stateNames();
    return IntStream.range(0, names.size()).filter(i -> covers(name, names.get(i))).toArray();
  }

  /** The sum of the states that a name stands for. */
  static double total(Model model, String name, List<Double> state) {
    int[] members = members(model, name);
    return members.length == 0 ? Double.NaN : Arrays.stream(members).mapToDouble(state::get).sum();
  }

  /** The infected families, the infectious by custom first. */
  static List<String> infected(Model model) {
    return model.states().stream()
        .filter(State::infected)
        .map(state -> Strata.family(state.name()))
        .distinct()
        .sorted(Comparator.comparing(name -> !name.regionMatches(true, 0, "I", 0, 1)))
        .toList();
  }

  /**
   * The names that a figure shows, and a sentence for its caption if some did not fit.
   *
   * @param remark empty, or starts with a space
   */
  record Selection(List<String> names, String remark) {}

  /** The reader's choice, or else the usual names, of which the infected are the last to go. */
  static Selection shown(Model model, List<String> chosen, List<String> usual, int most) {
    List<String> wanted = chosen.isEmpty() ? usual : chosen;
    if (wanted.size() <= most) {
      return new Selection(wanted, "");
    }
    Set<String> kept =
        Stream.concat(
                wanted.stream().limit(1),
                Stream.concat(infected(model).stream().filter(wanted::contains), wanted.stream()))
            .distinct()
            .limit(most)
            .collect(Collectors.toSet());
    return new Selection(
        wanted.stream().filter(kept::contains).toList(),
        only(most, wanted.size(), "quantities are shown"));
  }

  /** The remark that there are more things than fit; empty if there are not. */
  public static String only(int most, int count, String predicate) {
    return count > most ? " Only " + most + " of the " + count + " " + predicate + "." : "";
  }
}
