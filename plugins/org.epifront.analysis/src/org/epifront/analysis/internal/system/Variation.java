package org.epifront.analysis.internal.system;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Mentions;

/** How a model's rates change with time, position and events, and what that means for results. */
public final class Variation {
  private static final String EVENTS =
      "Events are left out: this holds with the parameter values of the start, for as long as no event fires.";

  private final boolean time;
  private final boolean ratesUsePosition;
  private final boolean position;
  private final boolean events;
  private final Lazy<Functions> varying;

  private Variation(Structure structure) {
    Model model = structure.model();
    time = model.dependsOnTime();
    ratesUsePosition = model.rates().stream().anyMatch(model::usesPosition);
    position = model.dependsOnPosition();
    events = !model.events().isEmpty();
    varying = new Lazy<>(() -> Functions.plain(model, varyingParts(structure)));
  }

  public static Variation of(Structure structure) {
    return structure.part(Variation.class, Variation::new);
  }

  /** For results that are given at the start even so. */
  public List<String> caveatsAtStart() {
    List<String> caveats = new ArrayList<>();
    if (time) {
      caveats.add(
          "The rates depend on time. This holds with every rate kept at its value at t = 0, and does not tell whether infection persists as they change.");
    }
    if (ratesUsePosition) {
      caveats.add("The rates depend on position. This holds with their values at position 0.");
    }
    caveats.addAll(eventCaveats());
    return caveats;
  }

  public List<String> eventCaveats() {
    return events ? List.of(EVENTS) : List.of();
  }

  public void requireEquilibria() {
    if (time) {
      throw new Undefined(
          Cause.TIME_DEPENDENT, "The rates depend on time, so the model has no equilibria.");
    }
    if (ratesUsePosition) {
      throw new Undefined(
          Cause.POSITION_DEPENDENT,
          "The rates depend on position, so no state is an equilibrium everywhere.");
    }
  }

  /** The result is named as the subject of a sentence, such as "the theoretical speed". */
  public void requireUniform(String result) {
    if (time) {
      throw new Undefined(
          Cause.TIME_DEPENDENT, "The rates depend on time, so " + result + " does not apply.");
    }
    if (position) {
      throw new Undefined(
          Cause.POSITION_DEPENDENT,
          "The rates or the diffusion depend on position, so " + result + " does not apply.");
    }
  }

  /** Equal for two times and places only if the model is the same at both. */
  public List<Double> fingerprint(Setting setting, double t, double x, double y) {
    double[] given = setting.given().clone();
    System.arraycopy(new double[] {t, x, y}, 0, given, given.length - 3, 3);
    return Dense.boxed(varying.get().at(new double[setting.structure().size()], given).values());
  }

  /** The largest subexpressions that use time or position but no state. */
  private static List<Expr> varyingParts(Structure structure) {
    Model model = structure.model();
    Deque<Expr> open = new ArrayDeque<>(structure.rates());
    model
        .states()
        .forEach(s -> open.addAll(List.of(model.inline(s.diffusion()), model.inline(s.initial()))));
    Set<Expr> seen = new HashSet<>();
    List<Expr> parts = new ArrayList<>();
    Mentions states = Mentions.states(model, state -> true);
    while (!open.isEmpty()) {
      Expr e = open.pop();
      if ((model.usesTime(e) || model.usesPosition(e)) && seen.add(e)) {
        if (states.test(e)) {
          open.addAll(e.children());
        } else {
          parts.add(e);
        }
      }
    }
    return parts;
  }
}
