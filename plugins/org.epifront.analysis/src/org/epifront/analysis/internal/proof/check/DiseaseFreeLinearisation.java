package org.epifront.analysis.internal.proof.check;

import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Van den Driessche and Watmough's theorem: if the disease-free state is stable among the
 * uninfected states, it is locally asymptotically stable for r0 < 1, and unstable for r0 > 1. Both
 * hold on the {@link Surface} of the totals.
 */
public final class DiseaseFreeLinearisation {
  private final InvasionThreshold threshold;
  private final Certificate certificate;
  private final Surface surface;

  /**
   * A proof that the uninfected blocks are stable.
   *
   * @param totals by the uninfected state that each eliminates
   * @param conditions on the parameters; the theorem holds only where they do
   * @param steps they know of the parameters and the threshold's setup alone
   * @param factors of the blocks' characteristic polynomials; see {@link StableBlocks}
   */
  public record Certificate(
      Map<String, Expr> totals,
      List<Expr> conditions,
      List<ProofStep> steps,
      List<List<Expr>> jacobian,
      Map<List<Integer>, List<List<Expr>>> factors) {}

  /** Checks the certificate. */
  public DiseaseFreeLinearisation(InvasionThreshold threshold, Certificate certificate) {
    this.threshold = threshold;
    this.certificate = certificate;
    Deduction known = deduction();
    List<String> infected = InvasionThreshold.infected(threshold.premises());
    surface = new Surface(threshold.premises(), known, certificate.totals());
    Rejection.unless(surface.free().containsAll(infected), "A total eliminates an infected state.");
    surface.requireJacobian(known, threshold::atDiseaseFree, certificate.jacobian());
    for (List<Integer> block : StableBlocks.of(certificate.jacobian())) {
      if (!infected.containsAll(block.stream().map(surface.free()::get).toList())) {
        requireStable(known, block);
      }
    }
  }

  private void requireStable(Deduction known, List<Integer> block) {
    StableBlocks.require(
        known, certificate.jacobian(), block, certificate.factors().getOrDefault(block, List.of()));
  }

  /** A new deduction that knows of the parameters and the steps, but not of r0. */
  public Deduction deduction() {
    return withSteps(threshold.premises().deduction().follow(threshold.certificate().setup()));
  }

  private Deduction withSteps(Deduction known) {
    for (Expr condition : certificate.conditions()) {
      Rejection.unless(
          threshold.premises().parameters().containsAll(Exprs.names(condition)),
          "A condition is not on the parameters.");
      known.assume(condition);
    }
    return known.follow(certificate.steps());
  }

  /** A new deduction that knows of r0 too, and that it is below 1. */
  public Deduction belowThreshold() {
    return withSteps(threshold.deduction()).assume(Exprs.call(Op.LT, threshold.r0(), Expr.ONE));
  }

  /** The theorem does not need this, but a reader is shown the conditions of small blocks. */
  public void requireStableBelowThreshold(List<List<Integer>> blocks, List<ProofStep> steps) {
    Deduction known = belowThreshold().follow(steps);
    blocks.forEach(block -> requireStable(known, block));
  }

  public InvasionThreshold threshold() {
    return threshold;
  }

  public Certificate certificate() {
    return certificate;
  }

  public Surface surface() {
    return surface;
  }
}
