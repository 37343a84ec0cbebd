package org.epifront.simulation.wave.internal.scheme;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.system.Invariant;
import org.epifront.analysis.internal.system.Invariants;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Vectors;
import org.epifront.simulation.wave.internal.grid.FieldArrays;

/**
 * Keeps every point of a wave on sums such as s + i + r = 1, from which the equations would carry a
 * rounding error ever further. A sum is kept only if the true solution keeps it.
 */
public final class KeptInvariants {
  private final Map<String, String> notes = new LinkedHashMap<>();
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private List<Invariant> kept = List.of();
  private Model searched;
  private Invariants invariants;

  public KeptInvariants(Model model) {
    searched = model;
    invariants = Invariants.of(model);
  }

  /** Decides anew, at the start and after each event, and puts the fields on those it keeps. */
  public void choose(Model model, double[][] fields, String when) {
    if (!model.equals(searched)) {
      searched = model;
      invariants = Invariants.of(model);
    }
    List<Invariant> fragile = invariants.fragile();
    kept = fragile;
    double[] diffusion = diffusion(model);
    for (Invariant each : fragile) {
      int worst = Vectors.highest(fields[0].length, p -> each.miss(FieldArrays.state(fields, p)));
      double[] state = FieldArrays.state(fields, worst);
      String text = each.text(model);
      String off = Numbers.rounded(100 * each.miss(state), 2);
      if (!each.movesAsOne(diffusion)) {
        kept = List.of();
        warnings.putIfAbsent(
            text,
            "The equations rely on %s, but its states diffuse at different rates, so the sum changes and may run away. Give them one coefficient, or write the model in numbers."
                .formatted(text));
      } else if (!each.isNear(state)) {
        kept = kept.stream().filter(invariants.startingAt(state)::contains).toList();
        warnings.putIfAbsent(
            text,
            "The equations rely on %s, but %s that is off by up to %s%%, so the sum may run away. Give values that add up."
                .formatted(text, when, off));
      } else if (each.miss(state) > Tolerances.SAME_VALUE) {
        notes.putIfAbsent(
            text,
            "The run keeps %s. As that was off by up to %s%% %s, the states were scaled to fit."
                .formatted(text, off, when));
      }
    }
    fragile.stream()
        .filter(each -> !kept.contains(each))
        .forEach(each -> notes.remove(each.text(model)));
    restore(fields);
  }

  /** One that varies with position gets a negative number of its own. */
  private static double[] diffusion(Model model) {
    List<Expr> all = model.diffusionCoefficients();
    return all.stream()
        .mapToDouble(d -> model.usesPosition(d) ? -1 - all.indexOf(d) : model.evaluate(d))
        .toArray();
  }

  public void restore(double[][] fields) {
    double[] state = new double[fields.length];
    for (int point = 0; point < fields[0].length && !kept.isEmpty(); point++) {
      for (int i = 0; i < state.length; i++) {
        state[i] = fields[i][point];
      }
      for (Invariant each : kept) {
        each.restore(state);
      }
      FieldArrays.setState(fields, point, state);
    }
  }

  /** On values that were changed to fit. */
  public List<String> notes() {
    return List.copyOf(notes.values());
  }

  /** On sums that could not be kept. */
  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }
}
