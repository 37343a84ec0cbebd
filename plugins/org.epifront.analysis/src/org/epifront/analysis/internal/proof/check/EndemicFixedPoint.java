package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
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
import org.epifront.model.expr.Op;

/**
 * For r0 > 1, a compact convex invariant region holds an equilibrium with infection, if it holds
 * only one without. Add ε (c - x) to the rates, for a point c of the region at which the strongest
 * strain is present. The region stays invariant, so by Brouwer's theorem it holds an equilibrium.
 * Near the disease-free state a sum of infected states with positive weights grows, so these
 * equilibria keep away from it, and so does their limit as ε tends to 0.
 */
public final class EndemicFixedPoint implements EndemicExistence {
  private final InvasionThreshold threshold;
  private final Certificate certificate;
  private final InvariantRegion region;
  private final List<Expr> bounds;
  private final List<String> resting;
  private final Set<String> positive = new LinkedHashSet<>();

  /** The margin of a statement of the region would grow if it were 0, and so it is positive. */
  public record Push(Expr statement, List<ProofStep> steps) {}

  /** What follows if one of the {@link #sources} is positive. */
  public record Spread(String state, List<Push> pushes) {}

  /**
   * Why the infection makes states positive.
   *
   * @param always the pushes that need no infection
   * @param spreads none, or one for each source; each but the first must reach an earlier one
   */
  public record Positivity(List<Push> always, List<Spread> spreads) {}

  /**
   * The hypotheses.
   *
   * @param inside steps from the region's closure, which show that no divisor is 0
   * @param healthy steps from {@link #healthyEquilibrium} to the disease-free state
   * @param entry steps on constants, which show that the disease-free state is in the region
   * @param directions for each strain, how the states can move from there to bring it in
   */
  public record Certificate(
      List<ProofStep> inside,
      List<ProofStep> healthy,
      List<ProofStep> entry,
      List<Map<String, Integer>> directions,
      Positivity positivity) {}

  /** Checks the certificate. */
  public EndemicFixedPoint(
      InvasionThreshold threshold, InvariantRegion region, Certificate certificate) {
    this.threshold = threshold;
    this.certificate = certificate;
    this.region = region;
    Premises premises = threshold.premises();
    Deduction within = threshold.within(region);
    bounds =
        region.certificate().bounds().stream()
            .map(bound -> within.writtenOut(bound, premises.states()))
            .toList();
    resting = EndemicExistence.resting(premises, bounds);
    Rejection.unless(
        !threshold.strains().isEmpty()
            && certificate.directions().size() == threshold.strains().size(),
        "Each strain needs a way into the region.");
    Deduction inside = region.closure().follow(certificate.inside());
    premises.divisors().forEach(divisor -> inside.require(divisor, Sign.POSITIVE));
    Rejection.unless(
        Collections.disjoint(BoundedSolutions.unbounded(region), resting)
            && Exprs.names(Forms.sum(bounds)).containsAll(resting),
        "The region is not bounded.");
    Deduction healthy =
        healthyEquilibrium(threshold, region, resting).follow(certificate.healthy());
    for (String state : resting) {
      Expr name = Exprs.name(state);
      healthy.require(Forms.minus(name, threshold.atDiseaseFree(name)), Sign.ZERO);
    }
    Deduction constants =
        premises.deduction().follow(region.certificate().setup()).follow(certificate.entry());
    for (int k = 0; k < threshold.strains().size(); k++) {
      requireEntry(constants, threshold.strains().get(k), certificate.directions().get(k));
      requireClosed(sources(threshold, List.of(threshold.strains().get(k))));
    }
    findPositive(certificate.positivity());
  }

  /** A new deduction for any equilibrium in the region at which all sources are 0. */
  public static Deduction healthyEquilibrium(
      InvasionThreshold threshold, InvariantRegion region, List<String> resting) {
    Deduction known = region.deduction();
    for (String source : sources(threshold, threshold.strains())) {
      known.assume(Sign.ZERO.statement(Exprs.name(source)));
    }
    resting.forEach(
        state -> known.assume(Sign.ZERO.statement(region.premises().change(Exprs.name(state)))));
    return known;
  }

  /** The states of these strains, and the infected states that give rise to them in F - V. */
  public static List<String> sources(
      InvasionThreshold threshold, List<InvasionThreshold.Strain> strains) {
    List<Integer> found = new ArrayList<>();
    strains.forEach(strain -> found.addAll(strain.states()));
    var matrices = threshold.certificate();
    for (int k = 0; k < found.size(); k++) {
      int i = found.get(k);
      for (int j = 0; j < matrices.f().size(); j++) {
        if (!found.contains(j)
            && !(Exprs.is(matrices.f().get(i).get(j), 0)
                && Exprs.is(matrices.v().get(i).get(j), 0))) {
          found.add(j);
        }
      }
    }
    List<String> infected = InvasionThreshold.infected(threshold.premises());
    return found.stream().sorted().map(infected::get).toList();
  }

  /** So near the disease-free state their rates are (F - V) x, but for a small share of x. */
  private void requireClosed(List<String> sources) {

    for (String source : sources) {
      Expr rate = Forms.atZero(threshold.premises().change(Exprs.name(source)), sources);
      // An identity, since the point without them need not lie in the region.
      Deduction free = threshold.deduction();
      resting.forEach(state -> free.assume(Sign.POSITIVE.statement(Exprs.name(state))));
      Rejection.unless(
          free.areEqual(rate, Expr.ZERO), "Infection arises where there is none of its kind.");
    }
  }

  /** A short step in this direction stays within each bound, and brings the strain in. */
  private void requireEntry(
      Deduction constants, InvasionThreshold.Strain strain, Map<String, Integer> direction) {
    List<String> infected = InvasionThreshold.infected(threshold.premises());
    Rejection.unless(
        resting.containsAll(direction.keySet())
            && strain.states().stream()
                .anyMatch(i -> direction.getOrDefault(infected.get(i), 0) > 0),
        "The direction does not bring the strain in.");
    Rejection.unless(
        Stream.concat(InvariantRegion.orthant(region.premises()).stream(), bounds.stream())
            .allMatch(statement -> allows(threshold, constants, statement, direction)),
        "The direction leads out of the region.");
  }

  /** Whether a linear statement holds at the disease-free state, and a short way on from it. */
  public static boolean allows(
      InvasionThreshold threshold,
      Deduction constants,
      Expr statement,
      Map<String, Integer> direction) {
    Map<String, Expr> speeds = new HashMap<>();
    direction.forEach((state, speed) -> speeds.put(state, Exprs.num(speed)));
    Expr margin = InvariantRegion.margin(statement);
    Sign sign = Exprs.isCall(statement, Op.EQ) ? Sign.ZERO : Sign.NOT_NEGATIVE;
    return constants.has(threshold.atDiseaseFree(margin), sign)
        && (constants.has(Forms.change(margin, speeds), sign)
            || constants.has(threshold.atDiseaseFree(margin), Sign.POSITIVE));
  }

  private void findPositive(Positivity positivity) {
    Deduction always = push(region.deduction(), positivity.always());
    List<String> done = new ArrayList<>();
    for (Spread spread : positivity.spreads()) {
      Deduction known =
          push(
              always.copy().assume(Sign.POSITIVE.statement(Exprs.name(spread.state()))),
              spread.pushes());
      List<String> reached =
          resting.stream()
              .filter(state -> known.signOf(Exprs.name(state)) == Sign.POSITIVE)
              .toList();
      if (done.isEmpty()) {
        positive.addAll(reached);
      } else {
        Rejection.unless(!Collections.disjoint(done, reached), "A source reaches no other.");
      }
      done.add(spread.state());
    }
    Rejection.unless(
        done.isEmpty() || done.containsAll(sources(threshold, threshold.strains())),
        "A source is left out.");
  }

  private Deduction push(Deduction known, List<Push> pushes) {
    for (Push push : pushes) {
      Rejection.unless(
          region.statements().contains(push.statement()), "A face is none of the region's.");
      Expr margin = InvariantRegion.margin(push.statement());
      InvariantRegion.face(known, push.statement())
          .follow(push.steps())
          .require(
              region.premises().change(known.writtenOut(margin, region.premises().states())),
              Sign.POSITIVE);
      known.assume(Sign.POSITIVE.statement(margin));
    }
    return known;
  }

  /** It is compact, and the rates are defined throughout. */
  public InvariantRegion region() {
    return region;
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
    return threshold.r0();
  }

  @Override
  public List<Expr> bounds() {
    return bounds;
  }

  /**
   * They are positive wherever a source is, on each solution that stays in the region for all past
   * and future time.
   */
  @Override
  public Set<String> positive() {
    return Collections.unmodifiableSet(positive);
  }
}
