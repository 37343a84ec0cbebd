package org.epifront.analysis.internal.proof.local;

import java.util.Comparator;
import java.util.Optional;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Shows that a Routh-Hurwitz condition holds at an equilibrium whose relations were put in. */
final class EndemicSigns implements CharacteristicFactors.Signs {
  /** In terms. Rewriting a longer polynomial is slow, and seldom succeeds. */
  private static final int LARGEST_REWRITTEN = 40;

  /** Multiples of r0 - 1 that are taken out of one condition. */
  private static final int MOST_MULTIPLES = 6;

  private final Notation notation;
  private final ProofDraft draft;
  private final Algebra algebra;
  private final Optional<Expr> excess;

  /** After one failure there is no proof, so the slow search is not worth its time. */
  private boolean failed;

  /** The excess is {@code r0 - 1}, if the draft knows that it is positive. */
  EndemicSigns(Notation notation, Optional<Expr> excess) {
    this.notation = notation;
    this.excess = excess;
    draft = notation.draft();
    algebra = draft.algebra();
  }

  @Override
  public Optional<Expr> positive(Expr formula, Factored value) {
    algebra.renew();
    if (Notation.terms(value) > LARGEST_REWRITTEN) {
      return Sums.isEvident(value) ? Optional.of(formula) : Optional.empty();
    }
    return Undefined.orValue(() -> rewrite(formula, Sums.refactored(algebra, value)))
        .value()
        .flatMap(form -> form);
  }

  private Optional<Expr> rewrite(Expr formula, Factored value) {
    Expr plain = notation.write(value);
    if (Sums.isEvident(value) && !Notation.isShort(plain)) {
      return Optional.of(formula);
    }
    Optional<Expr> form =
        Sums.isEvident(value)
            ? Optional.of(plain)
            : excess.isPresent() ? withMultiples(value, excess.get()) : withShares(value, plain);
    return form.filter(
        e ->
            draft.tryTo(new ProofStep.Identity(formula, e)) && draft.knows(formula, Sign.POSITIVE));
  }

  /** Only an assumption such as {@code p < 1} can help here. */
  private Optional<Expr> withShares(Factored value, Expr plain) {
    boolean bounded =
        draft.premises().assumptions().stream()
            .anyMatch(
                e ->
                    !Exprs.isCall(e, Op.EQ)
                        && Exprs.names(plain).stream().anyMatch(Exprs.names(e)::contains));
    if (failed || !bounded || !Sums.isSearched(value)) {
      return Optional.empty();
    }
    Optional<Expr> form = draft.show(plain, Sign.POSITIVE).map(notation::abbreviate);
    failed = form.isEmpty();
    return form;
  }

  /** Cancels the negative terms against those of r0 - 1, with the multiple that leaves fewest. */
  private Optional<Expr> withMultiples(Factored value, Expr known) {
    Factored whole = draft.read(draft.deduction().reduced(known));
    Optional<Polynomial> bound =
        Sums.decidingFactor(whole).filter(p -> p.size() <= LARGEST_REWRITTEN);
    Optional<Polynomial> deciding = Sums.decidingFactor(value);
    if (bound.isEmpty() || deciding.isEmpty()) {
      return Optional.empty();
    }
    Factored unit = algebra.factor(bound.get());
    Factored rest = algebra.factor(deciding.get());
    Factored outside = value.over(rest);
    Factored multiple = Factored.ZERO;
    for (int k = 0; k < MOST_MULTIPLES && losses(rest) > 0; k++) {
      Factored before = rest;
      Optional<Polynomial> mixed = Sums.decidingFactor(before);
      if (mixed.isEmpty()) {
        return Optional.empty();
      }
      Factored loss =
          algebra
              .factor(Sums.losses(mixed.get()).terms().get(0))
              .times(before.over(algebra.factor(mixed.get())));
      Factored best =
          Sums.losses(bound.get()).terms().stream()
              .map(term -> loss.over(algebra.factor(term)))
              .min(
                  Comparator.comparingInt(
                      m -> losses(Sums.add(algebra, before, m.times(unit).negate()))))
              .orElseThrow();
      rest = algebra.subtract(before, best.times(unit));
      multiple = algebra.add(multiple, best);
    }
    return losses(rest) > 0
        ? Optional.empty()
        : Optional.of(
            Forms.plus(
                notation.write(outside.times(rest)),
                Forms.times(
                    notation.write(outside.times(multiple).times(unit).over(whole)), known)));
  }

  private static int losses(Factored function) {
    return function.isZero() || Sums.isEvident(function)
        ? 0
        : Sums.decidingFactor(function).map(p -> Sums.losses(p).size()).orElse(Integer.MAX_VALUE);
  }
}
