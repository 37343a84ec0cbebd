package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The invariant surface on which each population with {@code N' = Λ - μN} has the size Λ/μ, and
 * each state that nothing enters is empty. Every equilibrium lies on it.
 */
final class SteadySizes {
  private final ProofDraft setup;
  private final Premises premises;
  private final List<Expr> held;
  private final ProofDraft inside;
  private final Map<String, Expr> empty = new LinkedHashMap<>();

  /** The setup knows of the parameters alone. */
  SteadySizes(ProofDraft setup, InvariantRegion whole) {
    this.setup = setup;
    premises = setup.premises();
    held = whole.certificate().bounds();
    inside = setup.branch(whole.deduction());
    for (int before = -1; before != empty.size(); ) {
      before = empty.size();
      InvasionThreshold.active(premises).stream()
          .filter(state -> premises.value(Exprs.name(state)) == 0 && isUnfed(state))
          .forEach(state -> empty.put(state, Expr.ZERO));
    }
  }

  private Expr change(Expr e) {
    return Exprs.substitute(premises.change(e), empty);
  }

  private boolean isUnfed(String state) {
    return inside.knows(change(Exprs.name(state)), Sign.NOT_POSITIVE);
  }

  /** Ends the search if it is no smaller than the whole region. */
  RegionProof region(List<Expr> populations) {
    List<Expr> guesses = new ArrayList<>(held);
    empty.keySet().forEach(state -> guesses.add(Sign.ZERO.statement(Exprs.name(state))));
    Set<String> taken =
        Exprs.names(
            Forms.sum(guesses.stream().filter(bound -> Exprs.isCall(bound, Op.EQ)).toList()));
    for (Expr population : populations) {
      List<String> states =
          Exprs.names(population).stream().filter(state -> !taken.contains(state)).toList();
      if (states.size() > 1) {
        Expr total = Forms.sum(states.stream().map(Exprs::name).toList());
        size(total, states.get(0)).ifPresent(size -> guesses.add(Exprs.call(Op.EQ, total, size)));
      }
    }
    RegionProof found = guesses.equals(held) ? null : RegionProof.among(setup, guesses);
    if (found == null || held.containsAll(found.region().certificate().bounds())) {
      throw new Undefined(Cause.NO_FORMULA, "No population keeps a steady size.");
    }
    return found;
  }

  private Optional<Expr> size(Expr total, String first) {
    Expr growth = inside.simplify(change(total));
    Expr slope = inside.simplify(Forms.slope(growth, first));
    if (premises.holdsState(slope) || Exprs.is(slope, 0)) {
      return Optional.empty();
    }
    return Optional.of(inside.simplify(Forms.minus(total, Exprs.div(growth, slope))))
        .filter(size -> !premises.holdsState(size) && premises.value(size) > 0);
  }
}
