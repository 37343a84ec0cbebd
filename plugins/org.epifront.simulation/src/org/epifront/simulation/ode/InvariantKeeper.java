package org.epifront.simulation.ode;

import static org.epifront.model.io.Numbers.readable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.system.Invariant;
import org.epifront.model.Model;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;

/**
 * Keeps one run on invariants such as s + i + r = 1, from which rounding errors would grow. It
 * takes out the solver's errors only: where the rates or an event lead away, the run follows, with
 * a note.
 */
final class InvariantKeeper {
  /** One step misses by less than so many times its tolerance. */
  private static final double STEP_ERROR = 1000;

  /** Enough to tell a sum from a whole that it misses by more than rounding. */
  private static final int DIGITS = 10;

  private final PiecewiseSystem system;
  private final Model model;
  private final double largestError;
  private final List<Invariant> known;
  private final List<Invariant> kept = new ArrayList<>();
  private final Map<Invariant, String> departures = new LinkedHashMap<>();
  private final List<String> adjustments = new ArrayList<>();

  /** The invariants were found at other values, perhaps, so each is tested before it is used. */
  InvariantKeeper(PiecewiseSystem system, List<Invariant> invariants, double tolerance) {
    this.system = system;
    model = system.equations.model;
    largestError = STEP_ERROR * tolerance;
    known = new ArrayList<>(invariants);
  }

  /** Puts a start with rounded shares, or with a seed on top, where it was meant to be. */
  void start(double t, double[] y) {
    known.replaceAll(each -> followingStart(each, t, y));
    kept.addAll(steady(known.stream().filter(each -> each.isNear(y)).toList(), t, y));
    for (Invariant each : known) {
      if (kept.contains(each) && each.miss(y) > Tolerances.SAME_VALUE) {
        adjustments.add(
            "The equations assume %s, but the initial values add up to %s. They were scaled to fit."
                .formatted(each.text(model), sum(each, y)));
      } else if (each.isWeighted()
          && !kept.contains(each)
          && steady(List.of(each), t, y).isEmpty()) {
        departures.put(
            each,
            "At the model's own values the equations keep %s. The weights differ in this run, so it is not held on such a sum, and may drift. Replace one state by the rest of the sum to avoid that."
                .formatted(each.text(model)));
      } else if (!each.isNear(y) && each.value() == 1) {
        departures.put(
            each,
            "The equations assume %s, but the initial values add up to %s, so the states are no proportions."
                .formatted(each.text(model), sum(each, y)));
      }
    }
    kept.stream().filter(each -> hasDrifted(each, y)).forEach(each -> each.restore(y));
  }

  /** A whole that is a parameter moves with it in a sweep or a fit, and so does the start. */
  private Invariant followingStart(Invariant given, double t, double[] y) {
    if (given.total() >= 0 || given.value() == 1 || !steady(List.of(given), t, y).isEmpty()) {
      return given;
    }
    return new Invariant(given.parts(), given.factors(), -1, given.sum(y));
  }

  /** Takes out the error that steps have left; true if the state was changed. */
  boolean afterStep(double t, double[] y) {
    if (kept.isEmpty() || kept.stream().noneMatch(each -> hasDrifted(each, y))) {
      return false;
    }
    List<Invariant> holding =
        steady(kept.stream().filter(each -> each.miss(y) <= largestError).toList(), t, y);
    for (Invariant each : kept) {
      if (!holding.contains(each)) {
        departures.putIfAbsent(
            each,
            "From about t = %s the rates no longer keep %s."
                .formatted(readable(t), each.text(model)));
      }
    }
    kept.retainAll(holding);
    kept.forEach(each -> each.restore(y));
    return true;
  }

  /** What an event does is never undone. */
  void afterEvents(double t, double[] y) {
    for (Invariant each : known) {
      boolean on = each.miss(y) <= Tolerances.SAME_VALUE;
      if (kept.contains(each) && !on) {
        departures.putIfAbsent(
            each,
            "The equations assume %s, but an event at t = %s makes the sum %s, and the run goes on from there. Let the event take from one state what it gives to another."
                .formatted(each.text(model), readable(t), sum(each, y)));
      }
    }
    kept.clear();
    kept.addAll(
        steady(
            known.stream().filter(each -> each.miss(y) <= Tolerances.SAME_VALUE).toList(), t, y));
  }

  private static boolean hasDrifted(Invariant invariant, double[] y) {
    return invariant.miss(y) > Tolerances.ACCUMULATED_ROUNDING;
  }

  /** The most of these that the rates keep, to rounding, once the state is put on them. */
  private List<Invariant> steady(List<Invariant> candidates, double t, double[] y) {
    if (candidates.isEmpty()) {
      return candidates;
    }
    double[] point = y.clone();
    candidates.forEach(each -> each.restore(point));
    double[] rates = new double[y.length];
    double[] sizes = new double[y.length];
    system.rates(t, point, rates);
    system.roundoff(t, point, sizes);
    List<Invariant> left = candidates.stream().filter(each -> each.isSteady(rates, sizes)).toList();
    return left.size() == candidates.size() ? left : steady(left, t, y);
  }

  private static String sum(Invariant invariant, double[] y) {
    return Numbers.rounded(invariant.sum(y), DIGITS);
  }

  /** Where the run has left an invariant, which may be why it fails later. */
  List<String> departures() {
    return List.copyOf(departures.values());
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(adjustments);
    notes.addAll(departures.values());
    return notes;
  }
}
