package org.epifront.analysis.internal.proof.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Every equilibrium at which some states are 0 and all others positive is locally asymptotically
 * stable on the {@link Surface} of the totals, since all eigenvalues of its Jacobian have negative
 * real parts. It is not said that there is one.
 */
public final class EndemicLinearisation {
  private final Certificate certificate;

  /**
   * A proof for any such equilibrium.
   *
   * @param setup steps that know of the parameters alone
   * @param totals by the state that each eliminates
   * @param empty the states that are 0
   * @param steps they know the equations of the equilibrium
   * @param signs steps for the conditions; without r0 they know only what {@link #assumeSigns} says
   * @param factors of the blocks' characteristic polynomials; see {@link StableBlocks}
   */
  public record Certificate(
      List<ProofStep> setup,
      Map<String, Expr> totals,
      Set<String> empty,
      List<ProofStep> steps,
      List<List<Expr>> jacobian,
      List<ProofStep> signs,
      Map<List<Integer>, List<List<Expr>>> factors) {}

  /** Checks the certificate for any r0. */
  public EndemicLinearisation(Premises premises, Certificate certificate) {
    this.certificate = certificate;
    Deduction known = premises.deduction().follow(certificate.setup());
    Deduction relaxed = known.copy();
    requireJacobian(premises, known);
    requireStable(assumeSigns(relaxed, known, certificate.jacobian()));
  }

  /** Checks the certificate for r0 > 1. The threshold's setup takes the place of its own. */
  public EndemicLinearisation(InvasionThreshold threshold, Certificate certificate) {
    this.certificate = certificate;
    Deduction known = aboveThreshold(threshold);
    requireJacobian(threshold.premises(), known);
    requireStable(known);
  }

  private void requireJacobian(Premises premises, Deduction known) {
    var surface = new Surface(premises, known, certificate.totals());
    Map<String, Expr> point = point(premises, certificate.empty());
    assumeEquilibrium(known, surface, point).follow(certificate.steps());
    surface.requireJacobian(known, e -> Exprs.substitute(e, point), certificate.jacobian());
  }

  private void requireStable(Deduction known) {
    known.follow(certificate.signs());
    for (List<Integer> block : StableBlocks.of(certificate.jacobian())) {
      StableBlocks.require(
          known,
          certificate.jacobian(),
          block,
          certificate.factors().getOrDefault(block, List.of()));
    }
  }

  /**
   * Adds to a deduction on the parameters that the other names in the Jacobian are positive, as
   * they are at the equilibrium. It learns nothing else of them, which keeps its polynomials short.
   */
  public static Deduction assumeSigns(
      Deduction relaxed, Deduction atEquilibrium, List<List<Expr>> jacobian) {
    for (String name : Exprs.names(Forms.sum(jacobian.stream().map(Forms::sum).toList()))) {
      if (atEquilibrium.signOf(Exprs.name(name)) == Sign.POSITIVE) {
        relaxed.assume(Sign.POSITIVE.statement(Exprs.name(name)));
      }
      Rejection.unless(relaxed.knows(name), "The sign of " + name + " is not known.");
    }
    return relaxed;
  }

  /** A new deduction that knows that r0 > 1. */
  public static Deduction aboveThreshold(InvasionThreshold threshold) {
    return threshold.deduction().assume(Exprs.call(Op.GT, threshold.r0(), Expr.ONE));
  }

  /** The value of each state that affects a rate: 0, or a name such as {@code endemic(S)}. */
  public static Map<String, Expr> point(Premises premises, Set<String> empty) {
    Map<String, Expr> point = new LinkedHashMap<>();
    for (String state : InvasionThreshold.active(premises)) {
      point.put(state, empty.contains(state) ? Expr.ZERO : Premises.endemic(state));
    }
    return point;
  }

  /** Adds that the names of the point are positive, and that it is an equilibrium. */
  public static Deduction assumeEquilibrium(
      Deduction known, Surface surface, Map<String, Expr> point) {
    point.values().stream()
        .filter(Expr.Name.class::isInstance)
        .forEach(value -> known.assume(Sign.POSITIVE.statement(value)));
    List<Expr> equations =
        surface.equations().stream().map(e -> Exprs.substitute(e, point)).toList();
    for (String state : point.keySet()) {
      Sign sign = known.signOf(Exprs.substitute(surface.rate(state), point));
      Rejection.unless(
          !sign.isStrict(),
          "There is no equilibrium at which all states are positive, since %s would always %s there."
              .formatted(state, sign == Sign.POSITIVE ? "rise" : "fall"));
    }
    equations.forEach(equation -> known.assume(Sign.ZERO.statement(equation)));
    return known;
  }

  public Certificate certificate() {
    return certificate;
  }
}
