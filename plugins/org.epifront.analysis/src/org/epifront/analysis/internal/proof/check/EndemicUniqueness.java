package org.epifront.analysis.internal.proof.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * If a number exceeds 1, at most one equilibrium within some bounds has these states positive and
 * the others 0. One state fixes the rest, and solves a polynomial whose coefficients change sign
 * once. By Descartes' rule that has one positive root.
 */
public final class EndemicUniqueness {
  private final EndemicExistence existence;
  private final Certificate certificate;

  /**
   * What holds at every such equilibrium.
   *
   * @param steps from {@link #anyEquilibrium}
   * @param polynomial is zero there; its name is a state
   * @param others the value of each other positive state, in that state and constants
   */
  public record Certificate(
      List<ProofStep> steps, ProofStep.Root polynomial, Map<String, Expr> others) {}

  /** Checks the certificate, for the number, the bounds and the states of the one that exists. */
  public EndemicUniqueness(EndemicExistence existence, Certificate certificate) {
    this.existence = existence;
    this.certificate = certificate;
    Premises premises = existence.threshold().premises();
    String unknown = certificate.polynomial().name();
    Rejection.unless(existence.positive().contains(unknown), "The unknown is no positive state.");
    Deduction known = anyEquilibrium(existence).follow(certificate.steps());
    List<Expr> coefficients = certificate.polynomial().coefficients();
    Rejection.unless(
        coefficients.size() > 1
            && !premises.holdsState(known.writtenOut(Forms.sum(coefficients), premises.states())),
        "The coefficients are no constants.");
    known.require(certificate.polynomial().polynomial(), Sign.ZERO);
    requireOneChange(known, coefficients);
    for (String state : existence.positive()) {
      if (!state.equals(unknown)) {
        Expr value = certificate.others().getOrDefault(state, Expr.ZERO);
        Set<String> names = new HashSet<>(Exprs.names(known.writtenOut(value, premises.states())));
        names.remove(unknown);
        Rejection.unless(
            Collections.disjoint(names, premises.states())
                && known.areEqual(Exprs.name(state), value),
            "One state does not fix the others.");
      }
    }
  }

  /** The coefficient at which the sign changes may itself have any sign. */
  private static void requireOneChange(Deduction known, List<Expr> coefficients) {
    int last = coefficients.size() - 1;
    known.require(coefficients.get(0), Sign.NEGATIVE);
    known.require(coefficients.get(last), Sign.POSITIVE);
    int change = 1;
    while (change < last && known.has(coefficients.get(change), Sign.NOT_POSITIVE)) {
      change++;
    }
    for (int k = change + 1; k < last; k++) {
      known.require(coefficients.get(k), Sign.NOT_NEGATIVE);
    }
  }

  /** A new deduction in which the states stand for any such equilibrium. */
  public static Deduction anyEquilibrium(EndemicExistence existence) {
    Premises premises = existence.threshold().premises();
    Deduction known = EndemicExistence.above(existence.threshold(), existence.number());
    List<String> resting = EndemicExistence.resting(premises, existence.bounds());
    Map<String, Expr> absent = new HashMap<>();
    for (String state : resting) {
      if (existence.positive().contains(state)) {
        known.assume(Sign.POSITIVE.statement(Exprs.name(state)));
      } else {
        absent.put(state, Expr.ZERO);
      }
    }
    Stream.concat(
            existence.bounds().stream(),
            resting.stream().map(state -> Sign.ZERO.statement(premises.change(Exprs.name(state)))))
        .forEach(statement -> known.assume(Exprs.substitute(statement, absent)));
    return known;
  }

  public Certificate certificate() {
    return certificate;
  }

  public EndemicExistence existence() {
    return existence;
  }
}
