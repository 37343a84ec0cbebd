package org.epifront.analysis.internal.proof.check;

import java.util.HashSet;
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

/**
 * For r0 > 1 the endemic equilibrium is stable, and attracts every solution that starts with
 * infection in a compact convex region, if two states have rates of their own and fix the rest.
 *
 * <p>Without infection they move on a segment at most, whose one equilibrium attracts it. That
 * repels infection, so by Butler and McGehee no limit set holds a point without infection. Both
 * states are then positive on it. Dulac's criterion leaves no closed orbit and no loop there, so by
 * Poincaré and Bendixson it is the one equilibrium. An unstable one would have a loop.
 */
public final class PlanarAttraction {
  private final EndemicFixedPoint enclosed;
  private final Certificate certificate;
  private final Premises premises;
  private final Deduction known;

  /**
   * A state outside the plane, in terms of the plane and the states before it.
   *
   * @param decays whether the formula is its rate, which falls with it at a constant slope, or else
   *     its value
   */
  public record Dependent(String state, boolean decays, Expr formula) {}

  /**
   * Dulac's criterion.
   *
   * @param rates of the two states of the plane, in these alone
   * @param steps from {@link #interior}, which show that the {@link #divergence} has one sign
   */
  public record Certificate(
      Map<String, Expr> rates, List<Dependent> others, Expr multiplier, List<ProofStep> steps) {}

  /** Checks the certificate. */
  public PlanarAttraction(
      EndemicFixedPoint enclosed, EndemicUniqueness only, Certificate certificate) {
    this.enclosed = enclosed;
    this.certificate = certificate;
    InvasionThreshold threshold = enclosed.threshold();
    premises = threshold.premises();
    Set<String> resting = Set.copyOf(EndemicExistence.resting(premises, enclosed.bounds()));
    Rejection.unless(
        threshold.strains().size() == 1
            && only.existence().threshold().equals(threshold)
            && enclosed.bounds().containsAll(only.existence().bounds())
            && enclosed.positive().equals(resting)
            && only.existence().positive().equals(resting),
        "It has not been shown that the region holds only one equilibrium with infection.");
    Set<String> plane = certificate.rates().keySet();
    Rejection.unless(
        plane.size() == 2
            && resting.containsAll(plane)
            && plane.containsAll(EndemicFixedPoint.sources(threshold, threshold.strains())),
        "The infection does not move in a plane.");
    known = interior(enclosed, plane).follow(certificate.steps());
    // These must hold on the boundary too.
    Deduction everywhere = threshold.within(enclosed.region());
    certificate
        .rates()
        .forEach(
            (state, rate) -> {
              requireWithin(rate, plane);
              everywhere.require(Forms.minus(premises.change(Exprs.name(state)), rate), Sign.ZERO);
            });
    Set<String> fixed = new HashSet<>(plane);
    certificate.others().forEach(other -> requireDependent(everywhere, other, fixed));
    Rejection.unless(fixed.equals(resting), "The plane does not fix all states.");
    requireWithin(certificate.multiplier(), plane);
    known.require(certificate.multiplier(), Sign.POSITIVE);
    known.require(divergence(certificate.rates(), certificate.multiplier()), Sign.NEGATIVE);
  }

  /** A new deduction for r0 > 1, and any point of the region where these states are positive. */
  public static Deduction interior(EndemicFixedPoint enclosed, Set<String> plane) {
    Deduction known = enclosed.threshold().within(enclosed.region()).assume(enclosed.condition());
    plane.forEach(state -> known.assume(Sign.POSITIVE.statement(Exprs.name(state))));
    return known;
  }

  /** Of the rates times the multiplier. */
  public static Expr divergence(Map<String, Expr> rates, Expr multiplier) {
    return Forms.sum(
        rates.entrySet().stream()
            .map(rate -> Forms.slope(Forms.times(multiplier, rate.getValue()), rate.getKey()))
            .toList());
  }

  private void requireDependent(Deduction everywhere, Dependent other, Set<String> fixed) {
    Expr state = Exprs.name(other.state());
    if (other.decays()) {
      fixed.add(other.state());
      Expr slope = Forms.slope(other.formula(), other.state());
      requireWithin(slope, Set.of());
      everywhere.require(slope, Sign.NEGATIVE);
    }
    requireWithin(other.formula(), fixed);
    everywhere.require(
        Forms.minus(other.decays() ? premises.change(state) : state, other.formula()), Sign.ZERO);
    fixed.add(other.state());
  }

  private void requireWithin(Expr e, Set<String> states) {
    Rejection.unless(
        Exprs.names(e).stream()
            .allMatch(name -> states.contains(name) || premises.parameters().contains(name)),
        "A formula holds more than parameters and the states that it may use.");
  }

  public EndemicFixedPoint enclosed() {
    return enclosed;
  }

  public Certificate certificate() {
    return certificate;
  }
}
