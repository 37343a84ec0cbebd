package org.epifront.analysis.internal.proof.region;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Shows that the rates point inwards on a face. The regions of one model share most faces, so the
 * steps that were found for one are tried again first.
 */
final class FaceProofs {
  private final Map<Expr, Found> earlier = new HashMap<>();

  private record Found(List<ProofStep> steps, Expr form) {}

  /** The line is about the side that holds the states, such as {@code S' + I' = ... <= 0}. */
  Optional<ProofLine.Chain> pointsInwards(ProofDraft face, Expr statement) {
    return line(face, statement, Optional.empty());
  }

  /** The same with a strict sign, for a bound that was multiplied by a scale above 1. */
  Optional<ProofLine.Chain> pointsStrictlyInwards(ProofDraft face, Expr statement, Expr scale) {
    return line(face, statement, Optional.of(scale));
  }

  private Optional<ProofLine.Chain> line(ProofDraft face, Expr statement, Optional<Expr> scale) {
    Premises premises = face.premises();
    Expr left = Exprs.arg(statement, 0);
    Expr right = Exprs.arg(statement, 1);
    boolean onTheRight = Exprs.is(left, 0);
    Expr moving =
        onTheRight ? right : Forms.minus(left, premises.holdsState(right) ? right : Expr.ZERO);
    Op falls = scale.isPresent() ? Op.LT : Op.LE;
    Op relation = Exprs.isCall(statement, Op.EQ) ? Op.EQ : onTheRight ? Op.GE : falls;
    Expr change = premises.change(moving);
    Sign sign = Sign.of(relation);
    return (onTheRight ? onlyGains(face, change) : Optional.<Expr>empty())
        .or(() -> again(face, statement, change, sign))
        .or(() -> search(face, statement, change, sign, scale))
        .map(
            form ->
                ProofLine.chain(ProofLine.rateOf(moving, premises.states()))
                    .then(Op.EQ, form)
                    .then(Exprs.is(form, 0) ? Op.EQ : relation, Expr.ZERO));
  }

  /** The usual case needs no algebra: the losses of an empty compartment vanish. */
  private static Optional<Expr> onlyGains(ProofDraft face, Expr rate) {
    Expr gains = Expr.ZERO;
    for (Forms.Part term : Forms.terms(rate)) {
      Sign sign = face.deduction().signOf(term.expr());
      if (sign != Sign.ZERO) {
        if (term.count() < 0 || !sign.implies(Sign.NOT_NEGATIVE)) {
          return Optional.empty();
        }
        gains = Forms.plus(gains, term.expr());
      }
    }
    return Optional.of(gains);
  }

  private Optional<Expr> again(ProofDraft face, Expr statement, Expr change, Sign sign) {
    Found found = earlier.get(statement);
    ProofDraft trial = face.branch();
    if (found == null
        || !found.steps().stream().allMatch(trial::tryTo)
        || !trial.knows(change, sign)) {
      return Optional.empty();
    }
    found.steps().forEach(face::take);
    return Optional.of(found.form());
  }

  /** The face is solved for a state on which little else is known. */
  private Optional<Expr> search(
      ProofDraft face, Expr statement, Expr change, Sign sign, Optional<Expr> scale) {
    Set<Expr> facts = face.deduction().facts().keySet();
    face.solve(
        InvariantRegion.margin(statement),
        face.premises().states().stream()
            .sorted(
                Comparator.comparingLong(
                    s -> facts.stream().filter(f -> Exprs.names(f).contains(s)).count()))
            .toList());
    Optional<Expr> shown =
        RegionSigns.show(face, face.restate(change), sign)
            .or(() -> scale.flatMap(factor -> withSpareBirths(face, change, factor)))
            .filter(form -> face.tryTo(new ProofStep.Identity(change, form)));
    shown.ifPresent(form -> earlier.put(statement, new Found(face.steps(), form)));
    return shown;
  }

  /**
   * At K times the size that its births keep up, a population could afford K times those births.
   */
  private static Optional<Expr> withSpareBirths(ProofDraft face, Expr change, Expr scale) {

    return Undefined.orValue(
            () -> face.simplify(Forms.atZero(face.simplify(change), face.premises().states())))
        .value()
        .filter(births -> face.knows(births, Sign.POSITIVE))
        .map(births -> Forms.times(births, Forms.minus(scale, Expr.ONE)))
        .flatMap(
            spare ->
                RegionSigns.show(face, Forms.plus(change, spare), Sign.NOT_POSITIVE)
                    .map(rest -> Forms.minus(rest, spare)));
  }
}
