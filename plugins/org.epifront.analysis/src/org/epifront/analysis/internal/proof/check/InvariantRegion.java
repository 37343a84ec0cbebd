package org.epifront.analysis.internal.proof.check;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * A polyhedron in which no compartment is negative, and that no solution leaves while the rates are
 * defined. By Nagumo's theorem that holds if the rates are locally Lipschitz, and point inwards or
 * along each face.
 */
public final class InvariantRegion {
  private final Premises premises;
  private final Certificate certificate;
  private final Deduction closure;
  private final Deduction inside;

  /**
   * A proof of invariance.
   *
   * @param setup steps that know of the parameters alone
   * @param bounds {@code a <= b} or {@code a == b}, linear in the states
   * @param divisors steps within the region, which show that no divisor is negative
   * @param faces for each of the {@link #statements}, steps on its {@link #face}
   */
  public record Certificate(
      List<ProofStep> setup,
      List<Expr> bounds,
      List<ProofStep> divisors,
      Map<Expr, List<ProofStep>> faces) {}

  /** Checks the certificate. */
  public InvariantRegion(Premises premises, Certificate certificate) {
    this.premises = premises;
    this.certificate = certificate;
    premises.rates().values().forEach(rate -> Exprs.walk(rate, this::requireLipschitz));
    inside = premises.deduction().follow(certificate.setup());
    certificate.bounds().forEach(this::requireLinear);
    statements().forEach(inside::assume);
    closure = inside.follow(certificate.divisors()).copy();
    for (Expr divisor : premises.divisors()) {
      inside.require(divisor, Sign.NOT_NEGATIVE);
      inside.assume(Sign.POSITIVE.statement(divisor));
    }
    for (Expr statement : statements()) {
      if (!inside.has(margin(statement), Sign.POSITIVE)) {
        Expr change = premises.change(inside.writtenOut(margin(statement), premises.states()));
        face(inside, statement)
            .follow(certificate.faces().getOrDefault(statement, List.of()))
            .require(change, Exprs.isCall(statement, Op.EQ) ? Sign.ZERO : Sign.NOT_NEGATIVE);
      }
    }
  }

  private void requireLipschitz(Expr e) {
    Rejection.unless(
        e.children().isEmpty()
            || Forms.isProduct(e)
            || Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG, Op.EXP, Op.MIN, Op.MAX)
            || !premises.holdsState(e),
        () ->
            "Proofs need rates without jumps and infinite slopes, and cannot tell that of "
                + ExprPrinter.print(e)
                + ".");
  }

  private void requireLinear(Expr bound) {
    Rejection.unless(Exprs.isCall(bound, Op.LE, Op.EQ), "A bound is neither <= nor ==.");
    Expr margin = inside.writtenOut(margin(bound), premises.states());
    inside.signOf(margin);
    for (String state : premises.states()) {
      Rejection.unless(
          !premises.holdsState(Forms.slope(margin, state)), "A bound is not linear in the states.");
    }
  }

  /** That no compartment is negative, as {@code 0 <= S}. */
  public static List<Expr> orthant(Premises premises) {
    return premises.problem().model().states().stream()
        .filter(State::compartment)
        .map(state -> Exprs.call(Op.LE, Expr.ZERO, Exprs.name(state.name())))
        .toList();
  }

  /** The right side less the left. */
  public static Expr margin(Expr statement) {
    return Forms.minus(Exprs.arg(statement, 1), Exprs.arg(statement, 0));
  }

  /** A new deduction on the part of the region where a statement holds with equality. */
  public static Deduction face(Deduction inside, Expr statement) {
    return inside.copy().assume(Sign.ZERO.statement(margin(statement)));
  }

  public Premises premises() {
    return premises;
  }

  public Certificate certificate() {
    return certificate;
  }

  /** The {@link #orthant}, then the bounds. */
  public List<Expr> statements() {
    return Stream.concat(orthant(premises).stream(), certificate.bounds().stream()).toList();
  }

  /** A new deduction for any state in the region at which the rates are defined. */
  public Deduction deduction() {
    return inside.copy();
  }

  /** A new deduction for any state in the region, even where a divisor is zero. */
  public Deduction closure() {
    return closure.copy();
  }
}
