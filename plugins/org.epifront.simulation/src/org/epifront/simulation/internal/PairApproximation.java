package org.epifront.simulation.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.model.internal.reading.Reading;

/**
 * Recognises a model of a network whose new infections are those of pairs, as in {@code SS → SI}.
 * They give the right R0, but their sum is no number of people.
 */
public final class PairApproximation {
  private PairApproximation() {}

  /** The state of susceptible pairs, if infections are taken from one. */
  public static Optional<String> infectedPairs(Model model, Reading reading) {
    Predicate<Expr> holdsInfected =
        Expansion.holdsState(model, state -> model.states().get(state).infected());
    Map<String, List<Expr>> infections = new LinkedHashMap<>();
    Map<String, List<Expr>> losses = new LinkedHashMap<>();
    for (RateTerm term : reading.terms()) {
      String source = term.source();
      if (source == null || model.states().get(model.stateIndex(source)).infected()) {
        continue;
      }
      if (term.kind() == RateTerm.Kind.INFECTION) {
        infections.computeIfAbsent(source, key -> new ArrayList<>()).add(term.rate());
      } else if (term.target() == null && holdsInfected.test(model.inline(term.rate()))) {
        losses.computeIfAbsent(source, key -> new ArrayList<>()).add(term.rate());
      }
    }
    for (var loss : losses.entrySet()) {
      Expr lost = model.inline(Exprs.sum(loss.getValue()));
      boolean needsNobody = !Exprs.names(lost).contains(loss.getKey());
      for (var infection : infections.entrySet()) {
        boolean own = infection.getKey().equals(loss.getKey());
        if (own || needsNobody) {
          Expr rate = model.inline(Exprs.sum(infection.getValue()));
          if (own
              ? isSame(lost, rate)
              : sharesOut(model, loss.getKey(), infection.getKey(), rate)) {
            return Optional.of(infection.getKey());
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A pair is counted in both of its orders, so the source loses each infection a second time. */
  private static boolean isSame(Expr lost, Expr infection) {
    return Expansion.inNames(name -> null).of(Exprs.sub(lost, infection)).isEmpty();
  }

  /**
   * In {@code SS*SI/S}, the divisor is the people among whom the pairs are shared out. A total
   * loses with the infected too, but it is no less than its susceptibles.
   */
  private static boolean sharesOut(Model model, String people, String pairs, Expr infection) {
    double[] start = model.initialState();
    return start[model.stateIndex(people)] < start[model.stateIndex(pairs)]
        && Expansion.inNames(name -> null).of(infection).keySet().stream()
            .allMatch(term -> term.powers().getOrDefault(Exprs.name(people), 0) < 0);
  }
}
