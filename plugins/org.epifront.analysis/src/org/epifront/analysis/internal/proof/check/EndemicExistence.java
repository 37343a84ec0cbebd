package org.epifront.analysis.internal.proof.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** If {@link #number} exceeds 1, there is an equilibrium with infection that meets the bounds. */
public sealed interface EndemicExistence permits EndemicValues, EndemicFixedPoint {
  InvasionThreshold threshold();

  /** r0, or the number of one among several strains. */
  Expr number();

  /** Statements on the states, such as totals. No compartment is negative either. */
  List<Expr> bounds();

  /** The states that are known to be positive there. */
  Set<String> positive();

  /** When it exists. */
  default Expr condition() {
    return Exprs.call(Op.GT, number(), Expr.ONE);
  }

  /**
   * A new deduction that knows the condition, and the equilibrium under the names {@code
   * endemic(S)}. A counter that is in no bound may be taken to be 0 there.
   */
  default Deduction deduction() {
    Premises premises = threshold().premises();

    Deduction known = above(threshold(), number());
    Stream.of(
            InvariantRegion.orthant(premises).stream(),
            positive().stream().map(Exprs::name).map(Sign.POSITIVE::statement),
            bounds().stream(),
            resting(premises, bounds()).stream()
                .map(state -> Sign.ZERO.statement(premises.change(Exprs.name(state)))))
        .flatMap(statements -> statements)
        .forEach(statement -> known.assume(premises.atEndemic(statement)));
    return known;
  }

  /** A new deduction that knows of the parameters, and that the number exceeds 1. */
  static Deduction above(InvasionThreshold threshold, Expr number) {
    return threshold.deduction().assume(Exprs.call(Op.GT, number, Expr.ONE));
  }

  /**
   * The states that an equilibrium holds still: all but the counters that are in no bound.
   *
   * @param bounds without defined names that hold states
   */
  static List<String> resting(Premises premises, List<Expr> bounds) {
    Set<String> names = new HashSet<>(InvasionThreshold.active(premises));
    bounds.forEach(bound -> names.addAll(Exprs.names(bound)));
    for (int before = -1; before != names.size(); ) {
      before = names.size();
      premises.states().stream()
          .filter(names::contains)
          .forEach(
              state -> names.addAll(Exprs.names(premises.rates().getOrDefault(state, Expr.ZERO))));
    }
    return premises.states().stream().filter(names::contains).toList();
  }
}
