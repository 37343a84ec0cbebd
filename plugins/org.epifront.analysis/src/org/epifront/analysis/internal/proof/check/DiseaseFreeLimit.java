package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Solutions tend to the disease-free state. The limit set of a bounded solution consists of whole
 * bounded solutions. Each stage shows that along all of these some more quantities have their
 * disease-free values, until all states have. Such a state is also stable, since no other whole
 * solution stays near it in the past.
 */
public final class DiseaseFreeLimit {
  private final InvasionThreshold threshold;
  private final BoundedSolutions solutions;
  private final Certificate certificate;
  private final Premises premises;
  private final Deduction known;
  private final List<String> startPositive = new ArrayList<>();

  /** What is assumed besides the premises. */
  public enum Hypothesis {
    R0_BELOW_ONE,
    R0_AT_MOST_ONE
  }

  /** The steps of a stage come before its own claim, and remain known after it. */
  public sealed interface Stage {
    List<ProofStep> steps();

    /** What has its disease-free value after this stage. */
    List<Expr> settled(InvasionThreshold threshold);

    /** Checks the claim of this stage. */
    void checkIn(DiseaseFreeLimit limit);
  }

  /**
   * With d for the distances of some quantities from their disease-free values, d' = -A d. Either A
   * is a regular M-matrix of constants, or one positive function. Or else the distances have the
   * sum 0, and A only moves matter between them, from each in the end to the last.
   */
  public record Decay(
      List<ProofStep> steps, List<Expr> quantities, List<List<Expr>> a, boolean closed)
      implements Stage {
    @Override
    public List<Expr> settled(InvasionThreshold threshold) {
      return quantities;
    }

    @Override
    public void checkIn(DiseaseFreeLimit limit) {
      limit.requireDecay(this);
    }
  }

  /**
   * A compartment y has y' = g y (y0 - y) with g > 0, so on a limit set it is y0 throughout or 0
   * throughout. The second cannot be if y starts above 0: everywhere y' >= h y, and h > 0 there.
   */
  public record Logistic(
      List<ProofStep> steps,
      String state,
      Expr g,
      Expr h,
      List<ProofStep> anywhere,
      List<ProofStep> atZero)
      implements Stage {
    @Override
    public List<Expr> settled(InvasionThreshold threshold) {
      return List.of(Exprs.name(state));
    }

    @Override
    public void checkIn(DiseaseFreeLimit limit) {
      limit.requireLogistic(this);
    }
  }

  /**
   * The {@link #lyapunov} function L of some strains never rises, and only solutions without them
   * keep it constant. By LaSalle's principle, a whole bounded solution comes from where L = 0, so
   * it has L = 0 throughout.
   *
   * @param change equal to L'
   */
  public record Extinction(
      List<ProofStep> steps, List<Integer> strains, Expr change, List<Absence> absences)
      implements Stage {
    @Override
    public List<Expr> settled(InvasionThreshold threshold) {
      List<String> infected = InvasionThreshold.infected(threshold.premises());
      return strains.stream()
          .flatMap(k -> threshold.strains().get(k).states().stream())
          .map(i -> Exprs.name(infected.get(i)))
          .toList();
    }

    @Override
    public void checkIn(DiseaseFreeLimit limit) {
      limit.requireExtinction(this);
    }
  }

  /**
   * A state is 0 while L is constant. If it were positive, L would fall, or a state that is absent
   * would rise.
   *
   * @param split something that is not negative; the cases that it is 0 and is not are taken apart
   */
  public record Absence(
      String state, Optional<String> rising, List<ProofStep> steps, Optional<Expr> split) {}

  /** The stages, in their order. */
  public record Certificate(Hypothesis hypothesis, List<Stage> stages, List<ProofStep> end) {}

  /** Checks the certificate. */
  public DiseaseFreeLimit(
      InvasionThreshold threshold, BoundedSolutions solutions, Certificate certificate) {
    this.threshold = threshold;
    this.solutions = solutions;
    this.certificate = certificate;
    premises = threshold.premises();
    Rejection.unless(
        solutions.staysDefined(),
        "It has not been shown that solutions keep away from where the rates are undefined.");
    known = assumed(threshold, solutions.region(), certificate.hypothesis());
    for (Stage stage : certificate.stages()) {
      known.follow(stage.steps());
      stage.checkIn(this);
      stage.settled(threshold).forEach(e -> known.assume(Sign.ZERO.statement(distance(e))));
    }
    known.follow(certificate.end());
    InvasionThreshold.active(premises)
        .forEach(state -> known.require(distance(Exprs.name(state)), Sign.ZERO));
  }

  /** A new deduction with what is known before the first stage. */
  public static Deduction assumed(
      InvasionThreshold threshold, InvariantRegion region, Hypothesis hypothesis) {
    Op relation = hypothesis == Hypothesis.R0_BELOW_ONE ? Op.LT : Op.LE;
    return threshold.within(region).assume(Exprs.call(relation, threshold.r0(), Expr.ONE));
  }

  /** The sum of the states of some strains, each with its Perron weight. */
  public static Expr lyapunov(InvasionThreshold threshold, List<Integer> strains) {
    List<String> infected = InvasionThreshold.infected(threshold.premises());
    List<Expr> terms = new ArrayList<>();
    for (int k : strains) {
      InvasionThreshold.Strain strain = threshold.strains().get(k);
      for (int i = 0; i < strain.states().size(); i++) {
        terms.add(
            Forms.times(strain.weights().get(i), Exprs.name(infected.get(strain.states().get(i)))));
      }
    }
    return Forms.sum(terms);
  }

  /** Of a sum of states that affect a rate, which are bounded. */
  private Expr distance(Expr quantity) {
    Rejection.unless(
        Forms.terms(quantity).stream()
            .allMatch(
                term ->
                    term.expr() instanceof Expr.Name name
                        && InvasionThreshold.active(premises).contains(name.name())),
        "What settles is no sum of states.");
    return threshold.distance(quantity);
  }

  private void requireDecay(Decay decay) {
    List<List<Expr>> a = decay.a();
    int n = decay.quantities().size();
    Rejection.unless(
        n > 0 && a.size() == n && a.stream().allMatch(row -> row.size() == n),
        "A matrix has the wrong size.");
    List<Expr> distances = decay.quantities().stream().map(this::distance).toList();
    for (int i = 0; i < n; i++) {
      Expr rate = Expr.ZERO;
      for (int j = 0; j < n; j++) {
        Expr entry = known.writtenOut(a.get(i).get(j), premises.states());
        Rejection.unless(n == 1 || !premises.holdsState(entry), "A matrix is not constant.");
        rate = Forms.minus(rate, Forms.times(entry, distances.get(j)));
      }
      requireRate(decay.quantities().get(i), rate);
    }
    if (decay.closed()) {
      known.require(Forms.sum(distances), Sign.ZERO);
      MMatrices.closedConditions(a).forEach(known::require);
    } else {
      MMatrices.require(known, a);
    }
  }

  private void requireLogistic(Logistic logistic) {
    Expr y = Exprs.name(logistic.state());
    known.require(known.writtenOut(logistic.g(), premises.states()), Sign.POSITIVE);
    known.require(threshold.atDiseaseFree(y), Sign.POSITIVE);
    requireRate(y, Exprs.neg(Forms.times(Forms.times(logistic.g(), y), distance(y))));
    Deduction anywhere = solutions.start().deduction();
    Expr h = logistic.h();
    Rejection.unless(
        Exprs.names(h).stream().allMatch(anywhere::knows)
            && h.equals(anywhere.writtenOut(h, premises.states())),
        "A rate per head holds other names than the rates do.");
    anywhere.follow(logistic.anywhere()).require(y, Sign.NOT_NEGATIVE);
    anywhere.require(Forms.minus(premises.change(y), Forms.times(h, y)), Sign.NOT_NEGATIVE);
    Deduction empty = known.copy().assume(Sign.ZERO.statement(y));
    empty.follow(logistic.atZero()).require(h, Sign.POSITIVE);
    startPositive.add(logistic.state());
  }

  private void requireExtinction(Extinction extinction) {
    Rejection.unless(
        extinction.strains().stream().allMatch(k -> k >= 0 && k < threshold.strains().size()),
        "There is no such strain.");
    requireRate(lyapunov(threshold, extinction.strains()), extinction.change());
    known.require(extinction.change(), Sign.NOT_POSITIVE);
    Deduction level = known.copy();
    List<Expr> absent = new ArrayList<>();
    for (Absence absence : extinction.absences()) {
      Expr state = Exprs.name(absence.state());
      level.require(state, Sign.NOT_NEGATIVE);
      Deduction present =
          level.copy().assume(Sign.POSITIVE.statement(state)).follow(absence.steps());
      Optional<Expr> rising = absence.rising().map(Exprs::name);
      Rejection.unless(rising.stream().allMatch(absent::contains), "A state may be present.");
      for (Deduction within : cases(present, absence.split())) {
        within.require(
            rising.map(premises::change).orElse(extinction.change()),
            rising.isPresent() ? Sign.POSITIVE : Sign.NEGATIVE);
      }
      level.assume(Sign.ZERO.statement(state));
      absent.add(state);
    }
    Rejection.unless(
        absent.containsAll(extinction.settled(threshold)), "An infected state may remain.");
  }

  /** The deduction itself, or new ones in which the split is positive and is 0. */
  public static List<Deduction> cases(Deduction deduction, Optional<Expr> split) {
    if (split.isEmpty()) {
      return List.of(deduction);
    }
    deduction.require(split.get(), Sign.NOT_NEGATIVE);
    return Stream.of(Sign.POSITIVE, Sign.ZERO)
        .map(sign -> deduction.copy().assume(sign.statement(split.get())))
        .toList();
  }

  private void requireRate(Expr quantity, Expr rate) {
    Rejection.unless(
        known.areEqual(premises.change(quantity), rate),
        () -> "The rate of " + ExprPrinter.print(quantity) + " is another.");
  }

  public InvasionThreshold threshold() {
    return threshold;
  }

  /** It holds for all that start in their first region. */
  public BoundedSolutions solutions() {
    return solutions;
  }

  public Certificate certificate() {
    return certificate;
  }

  public Hypothesis hypothesis() {
    return certificate.hypothesis();
  }

  /** It holds only for solutions in which these do not start at 0. */
  public List<String> startPositive() {
    return List.copyOf(startPositive);
  }
}
