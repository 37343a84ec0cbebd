package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Chooses the states of a Jacobian as the numerical one does: no counters, one less per total. */
final class Coordinates {
  private Coordinates() {}

  /** Each total without counters, by the state that it eliminates: its last uninfected one. */
  static Map<String, Expr> totals(RegionTheorems regions, Premises premises) {
    List<String> active = InvasionThreshold.active(premises);
    List<String> infected = InvasionThreshold.infected(premises);
    List<Expr> held =
        regions.totals().stream()
            .filter(total -> active.containsAll(states(premises, total)))
            .toList();
    Map<String, Expr> totals = new LinkedHashMap<>();
    for (Expr total : held) {
      states(premises, total).stream()
          .filter(state -> !totals.containsKey(state))
          .max(
              Comparator.<String, Boolean>comparing(state -> !infected.contains(state))
                  .thenComparingLong(
                      state -> -held.stream().filter(e -> Exprs.names(e).contains(state)).count())
                  .thenComparingInt(active::indexOf))
          .ifPresent(state -> totals.put(state, total));
    }
    return totals;
  }

  private static List<String> states(Premises premises, Expr e) {
    return premises.states().stream().filter(Exprs.names(e)::contains).toList();
  }

  /** Says which states are left out, and why. */
  static List<ProofLine> leftOut(Surface surface) {
    List<ProofLine> lines = new ArrayList<>();
    List<String> active = InvasionThreshold.active(surface.premises());
    List<String> counters =
        surface.premises().states().stream().filter(s -> !active.contains(s)).toList();
    if (!counters.isEmpty()) {
      lines.add(
          ProofLine.naming("We leave out %s, on which the other rates do not depend.", counters));
    }
    if (!surface.totals().isEmpty()) {
      List<String> gone = active.stream().filter(s -> !surface.free().contains(s)).toList();
      lines.add(Notation.listing("Solutions keep %s.", surface.totals()));
      lines.add(ProofLine.naming("That eliminates %s.", gone));
    }
    return lines;
  }

  /** A statement that goes on with the region in which it holds. */
  static ProofLine.Prose statement(List<Expr> region, ProofLine.Prose claim) {
    return region.isEmpty()
        ? claim
        : claim.followedBy(Notation.listing("This holds among the states with %s.", region));
  }

  /**
   * A mode with the eigenvalue -κ of the Laplacian has the Jacobian J - κD. That shifts all
   * eigenvalues to the left if D is a number, and the leading one if each block is cooperative. But
   * such a mode does not keep the totals at each point.
   */
  static Optional<ProofLine.Prose> diffusion(Surface surface, boolean cooperative) {
    if (surface.premises().problem().model().movements().isEmpty()) {
      return Optional.empty();
    }
    if (!surface.totals().isEmpty()) {
      return Optional.of(
          prose(
              "It carries over to diffusion with zero flux if all states have one constant coefficient, and the totals hold at each point."));
    }
    return Optional.of(
        prose(
            cooperative
                ? "It carries over to diffusion with zero flux and any constant coefficients, since no block of the Jacobian has a negative entry off its diagonal."
                : "It carries over to diffusion with zero flux if all states have one constant coefficient. With unequal ones, a Turing instability is not ruled out."));
  }
}
