package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.Collections;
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
 * An equilibrium that meets the {@link Setting#hypotheses} is stable, and attracts every solution
 * that starts in the region with each Volterra argument positive. So it is the only one there.
 * Counters are left out. That such an equilibrium exists is not shown.
 *
 * <p>This is the theorem of Lyapunov and LaSalle. The terms of L have affine arguments and the
 * region is a polyhedron. So if L is zero only where the core is endemic, the core is bounded where
 * L is, and no Volterra argument comes near 0 there. The other states solve a stable linear system
 * that the core drives; they stay bounded, and converge if the core does.
 */
public final class EndemicAttraction {
  private final Setting setting;
  private final Certificate certificate;
  private final Premises premises;
  private final Deduction known;

  /**
   * What the theorem is about.
   *
   * @param core states that affect a rate, and whose endemic values are positive
   * @param positive the arguments of the Volterra terms
   * @param conditions further statements on the parameters and the endemic values
   */
  public record Setting(
      InvariantRegion region, List<String> core, List<Expr> positive, List<Expr> conditions) {
    /** For an expression without names that stand for states. */
    public Expr atEndemic(Expr e) {
      return region.premises().atEndemic(e);
    }

    /** The states that affect a rate and are outside the core. */
    public List<String> followers() {
      return InvasionThreshold.active(region.premises()).stream()
          .filter(state -> !core.contains(state))
          .toList();
    }

    /** That the endemic state is an equilibrium in the region, with a positive core. */
    public List<Expr> hypotheses() {
      Premises premises = region.premises();
      return Stream.of(
              core.stream().map(Exprs::name).map(Sign.POSITIVE::statement),
              region.statements().stream(),
              premises.divisors().stream().map(Sign.POSITIVE::statement),
              InvasionThreshold.active(premises).stream()
                  .map(state -> Sign.ZERO.statement(premises.change(Exprs.name(state)))))
          .flatMap(statements -> statements)
          .map(this::atEndemic)
          .toList();
    }

    /** A new deduction for any state at which L is finite. It does not assume defined rates. */
    public Deduction deduction() {
      Premises premises = region.premises();
      Deduction known = premises.deduction().follow(region.certificate().setup());
      for (Expr e :
          Stream.of(region.statements(), positive, conditions).flatMap(List::stream).toList()) {
        Rejection.unless(
            Exprs.names(e).stream()
                .filter(name -> !premises.states().contains(name))
                .noneMatch(
                    name ->
                        premises.holdsState(known.writtenOut(Exprs.name(name), premises.states()))),
            "An abbreviation hides a state.");
      }
      Rejection.unless(
          conditions.stream().noneMatch(premises::holdsState), "A condition holds a state.");
      region.statements().forEach(known::assume);
      known.follow(region.certificate().divisors());
      positive.forEach(known::signOf);
      positive.forEach(argument -> known.assume(Sign.POSITIVE.statement(argument)));
      hypotheses().forEach(known::assume);
      conditions.forEach(known::assume);
      return known;
    }

    /** L, as a reader sees it. */
    public Expr function(List<LyapunovTerm> terms) {
      return Forms.sum(terms.stream().map(term -> term.function(this::atEndemic)).toList());
    }

    /** L', with the weights as constants. */
    public Expr change(List<LyapunovTerm> terms) {
      return region.premises().change(function(terms));
    }

    /** The difference of an expression from its endemic value. */
    public Expr gap(Expr e) {
      return Forms.minus(e, atEndemic(e));
    }
  }

  /** Steps on the limit set; then these are known to be zero there, and so are their rates. */
  public record Round(List<ProofStep> steps, List<Expr> constant) {}

  /**
   * A proof of attraction.
   *
   * @param steps from the setting's deduction, for all that does not have steps of its own
   * @param decrease L', in a form that shows its sign and what vanishes with it
   * @param rest what L' differs from that by as a formula, which is evidently zero
   * @param definite steps where each argument has its endemic value
   * @param limit rounds where L' stays zero
   * @param cascade the rate of each follower, affine in the followers with constant slopes
   */
  public record Certificate(
      List<LyapunovTerm> terms,
      List<ProofStep> steps,
      Expr decrease,
      Expr rest,
      List<ProofStep> definite,
      List<Round> limit,
      Map<String, Expr> cascade) {}

  /** Checks the certificate. */
  public EndemicAttraction(Setting setting, Certificate certificate) {
    this.setting = setting;
    this.certificate = certificate;
    premises = setting.region().premises();
    Rejection.unless(
        !setting.core().isEmpty() && InvasionThreshold.active(premises).containsAll(setting.core()),
        "The core is empty, or holds a counter.");
    known = setting.deduction().follow(certificate.steps());
    premises.divisors().forEach(divisor -> known.require(divisor, Sign.POSITIVE));
    certificate.terms().forEach(this::requireTerm);
    Rejection.unless(
        certificate.terms().stream()
            .filter(LyapunovTerm::isVolterra)
            .map(LyapunovTerm::argument)
            .toList()
            .equals(setting.positive()),
        "What is taken to be positive is not what the Volterra terms keep so.");
    requireDefinite();
    known.require(certificate.rest(), Sign.ZERO);
    Rejection.unless(
        known.areEqual(
            setting.change(certificate.terms()),
            Forms.plus(certificate.decrease(), certificate.rest())),
        "The derivative of the Lyapunov function is not what was found.");
    known.require(certificate.decrease(), Sign.NOT_POSITIVE);
    requireLimit();
    requireCascade();
  }

  private void requireTerm(LyapunovTerm term) {
    Rejection.unless(isConstant(term.weight()), "A weight depends on the states.");
    known.require(term.weight(), Sign.POSITIVE);
    Expr argument = term.argument();
    known.signOf(argument);
    requirePlain(argument);
    Rejection.unless(
        premises.states().stream().allMatch(state -> isConstant(Forms.slope(argument, state))),
        "The argument of a term is not affine in the states.");
    if (term.isVolterra()) {
      known.require(setting.atEndemic(argument), Sign.POSITIVE);
    }
    Rejection.unless(
        term.under().stream().allMatch(e -> Exprs.is(e, 1) || setting.positive().contains(e)),
        "A square is divided by something that L does not bound.");
  }

  /** Its names are constants, or states that affect a rate. */
  private void requirePlain(Expr e) {
    List<String> active = InvasionThreshold.active(premises);
    Rejection.unless(
        Exprs.names(e).stream()
            .allMatch(name -> active.contains(name) || isConstant(Exprs.name(name))),
        "A counter or an abbreviation stands where only states and constants may.");
  }

  private boolean isConstant(Expr e) {
    return Exprs.names(e).stream().allMatch(known::knows)
        && !premises.holdsState(known.writtenOut(e, premises.states()));
  }

  private void requireDefinite() {
    Deduction zero = known.copy();
    certificate
        .terms()
        .forEach(term -> zero.assume(Sign.ZERO.statement(setting.gap(term.argument()))));
    requireEndemic(zero.follow(certificate.definite()));
  }

  private void requireLimit() {
    Deduction limit = known.copy();
    known
        .vanishingWith(certificate.decrease())
        .forEach(zero -> limit.assume(Sign.ZERO.statement(zero)));
    for (Round round : certificate.limit()) {
      limit.follow(round.steps());
      for (Expr zero : round.constant()) {
        limit.require(zero, Sign.ZERO);
        limit.assume(
            Sign.ZERO.statement(premises.change(limit.writtenOut(zero, premises.states()))));
      }
    }
    requireEndemic(limit);
  }

  private void requireEndemic(Deduction deduction) {
    setting.core().forEach(state -> deduction.require(setting.gap(Exprs.name(state)), Sign.ZERO));
  }

  private void requireCascade() {
    for (String state : setting.followers()) {
      Expr rate = certificate.cascade().getOrDefault(state, Expr.ZERO);
      requirePlain(rate);
      known.require(Forms.minus(premises.change(Exprs.name(state)), rate), Sign.ZERO);
    }
    List<List<Expr>> decay = decay(setting.followers(), certificate.cascade());
    Rejection.unless(
        decay.stream().flatMap(List::stream).allMatch(this::isConstant),
        "The states outside the core do not follow a linear system.");
    MMatrices.require(known, decay);
  }

  /** The slopes of the followers' rates by the followers, negated. */
  public static List<List<Expr>> decay(List<String> followers, Map<String, Expr> rates) {
    List<List<Expr>> rows = new ArrayList<>();
    for (String state : followers) {
      Expr rate = rates.getOrDefault(state, Expr.ZERO);
      rows.add(
          followers.stream().map(by -> Forms.minus(Expr.ZERO, Forms.slope(rate, by))).toList());
    }
    return Collections.unmodifiableList(rows);
  }

  /**
   * Checks that an equilibrium which is known to exist meets the hypotheses. Then the theorem holds
   * under its condition and its premises.
   */
  public void requireMet(EndemicExistence existence, List<ProofStep> steps) {
    Premises theirs = existence.threshold().premises();
    Rejection.unless(
        theirs.rates().equals(premises.rates())
            && theirs.constants().equals(premises.constants())
            && theirs.assumptions().containsAll(premises.assumptions()),
        "The equilibrium was found under other assumptions.");
    Set<String> shared = new HashSet<>(premises.parameters());
    premises.states().forEach(state -> shared.add(Premises.endemicName(state)));
    Deduction there = existence.deduction().follow(steps);
    for (Expr hypothesis : setting.hypotheses()) {
      Rejection.unless(
          shared.containsAll(Exprs.names(hypothesis)), "An abbreviation may have two meanings.");
      there.require(hypothesis);
    }
  }

  public Setting setting() {
    return setting;
  }

  public Certificate certificate() {
    return certificate;
  }
}
