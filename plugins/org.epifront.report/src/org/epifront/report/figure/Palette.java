package org.epifront.report.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.Strata;

/**
 * One colour for each compartment, the same in every figure of a model: warm for the infected and
 * cool for the rest. The hues are those of Okabe and Ito and of Paul Tol, which readers with
 * colour-blindness can tell apart.
 */
public final class Palette {
  public static final Color INK = new Color(0x222222);
  public static final Color MUTED = new Color(0x6B7280);

  private static final List<Color> WARM =
      colours(0xD55E00, 0xE69F00, 0xCC79A7, 0x882255, 0x8C510A, 0xAA4499);
  private static final List<Color> COOL =
      colours(0x0072B2, 0x009E73, 0x56B4E9, 0x332288, 0x999933, 0x555555);
  private static final List<Color> MIXED =
      colours(
          0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x332288, 0x882255, 0x999933,
          0x555555);

  private final Map<String, Color> families = new HashMap<>();

  public Palette(Model model) {
    boolean anyInfected = model.states().stream().anyMatch(State::infected);
    assign(
        model.states().stream().filter(s -> !s.infected()).map(State::name),
        anyInfected ? COOL : MIXED);
    // By custom the infectious are red and the exposed orange, though E is declared first.
    assign(
        model.states().stream()
            .filter(State::infected)
            .map(State::name)
            .sorted(Comparator.comparing(name -> !name.regionMatches(true, 0, "I", 0, 1))),
        WARM);
    List<Color> rest = new ArrayList<>(MIXED);
    rest.sort(Comparator.comparing(families::containsValue));
    assign(model.lets().stream().map(Let::name), rest);
  }

  private void assign(Stream<String> names, List<Color> colours) {
    List<String> distinct = names.map(Strata::family).distinct().toList();
    for (int i = 0; i < distinct.size(); i++) {
      families.put(distinct.get(i), colours.get(i % colours.size()));
    }
  }

  /** The colour of a state, a {@code let} value or their family; ink for any other name. */
  public Color of(String name) {
    return families.getOrDefault(Strata.family(name), INK);
  }

  /** For series that are not compartments, such as scenarios or strata. */
  public static Color series(int index) {
    return MIXED.get(index % MIXED.size());
  }

  /** A colour mixed with white: none of it at 0, all of it at 1. */
  public static Color tint(Color colour, double strength) {
    return mix(Color.WHITE, colour, strength);
  }

  public static Color mix(Color from, Color to, double fraction) {
    return new Color(
        (int) Math.round(from.getRed() + fraction * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + fraction * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + fraction * (to.getBlue() - from.getBlue())));
  }

  private static List<Color> colours(int... values) {
    return Arrays.stream(values).mapToObj(Color::new).toList();
  }
}
