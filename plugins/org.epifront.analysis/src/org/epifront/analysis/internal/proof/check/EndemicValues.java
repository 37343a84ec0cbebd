package org.epifront.analysis.internal.proof.check;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** An endemic equilibrium that is written down. Its values are put into the rates and bounds. */
public final class EndemicValues implements EndemicExistence {
  private final InvasionThreshold threshold;
  private final Certificate certificate;
  private final InvasionThreshold.Strain strain;
  private final List<Expr> bounds;
  private final Set<String> positive = new LinkedHashSet<>();

  /**
   * The equilibrium of one strain.
   *
   * @param steps they may use that the strain's number exceeds 1
   * @param state for each {@link #resting} state, a positive constant or 0
   */
  public record Certificate(int strain, List<ProofStep> steps, Map<String, Expr> state) {}

  /** Checks the certificate. */
  public EndemicValues(InvasionThreshold threshold, List<Expr> bounds, Certificate certificate) {
    this.threshold = threshold;
    this.certificate = certificate;
    Premises premises = threshold.premises();
    Rejection.unless(
        certificate.strain() >= 0 && certificate.strain() < threshold.strains().size(),
        "There is no such strain.");
    strain = threshold.strains().get(certificate.strain());
    Deduction known = EndemicExistence.above(threshold, strain.number());
    this.bounds = bounds.stream().map(b -> known.writtenOut(b, premises.states())).toList();
    known.follow(certificate.steps());
    List<String> resting = EndemicExistence.resting(premises, this.bounds);
    Map<String, Expr> values = certificate.state();
    Rejection.unless(values.keySet().equals(Set.copyOf(resting)), "The states are not all given.");
    values.forEach(
        (state, value) -> {
          Rejection.unless(
              !premises.holdsState(known.writtenOut(value, premises.states())),
              "An endemic value is no constant.");
          if (!Exprs.is(value, 0)) {
            known.require(value, Sign.POSITIVE);
            positive.add(state);
          }
          known.require(Exprs.substitute(premises.change(Exprs.name(state)), values), Sign.ZERO);
        });
    this.bounds.forEach(bound -> known.require(Exprs.substitute(bound, values)));
    List<String> infected = InvasionThreshold.infected(premises);
    Rejection.unless(
        strain.states().stream().map(infected::get).allMatch(positive::contains),
        "The strain is absent from the equilibrium.");
  }

  public Certificate certificate() {
    return certificate;
  }

  @Override
  public InvasionThreshold threshold() {
    return threshold;
  }

  @Override
  public Expr number() {
    return strain.number();
  }

  @Override
  public List<Expr> bounds() {
    return bounds;
  }

  @Override
  public Set<String> positive() {
    return Collections.unmodifiableSet(positive);
  }
}
