package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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
 * Every solution that starts in one invariant region is bounded, and its limit set lies in a
 * smaller one. The further bounds of that, the ceilings, have positive constants on their right.
 * Multiply these by any K > 1. If the rates point strictly inwards on the first face that a state
 * touches, no solution leaves that larger region, and no limit set touches its boundary.
 *
 * <p>A divisor keeps away from zero in a bounded region if its rate is g, or itself times g, where
 * g is continuous up to the zeros of the divisor and positive there.
 */
public final class BoundedSolutions {
  private final InvariantRegion start;
  private final InvariantRegion region;
  private final Certificate certificate;
  private final boolean staysDefined;

  /** The steps on the {@link #face} of a ceiling. */
  public record Ceiling(Expr bound, List<ProofStep> steps) {}

  /** The g of a divisor. */
  public record Floor(Expr divisor, Expr growth) {}

  /**
   * A proof that solutions are bounded.
   *
   * @param scale a new name for K
   */
  public record Certificate(String scale, List<Ceiling> ceilings, List<Floor> floors) {}

  /** Checks the certificate. Both regions must rest on the same premises and setup. */
  public BoundedSolutions(InvariantRegion start, InvariantRegion region, Certificate certificate) {
    this.start = start;
    this.region = region;
    this.certificate = certificate;
    List<Expr> ceilings = certificate.ceilings().stream().map(Ceiling::bound).toList();
    Set<Expr> all = new HashSet<>(start.statements());
    all.addAll(ceilings);
    Rejection.unless(
        start.premises().equals(region.premises())
            && start.certificate().setup().equals(region.certificate().setup())
            && all.equals(Set.copyOf(region.statements())),
        "The regions differ by more than their ceilings.");
    for (int k = 0; k < ceilings.size(); k++) {
      Expr bound = ceilings.get(k);
      face(start, certificate.scale(), ceilings, ceilings.subList(0, k), bound)
          .follow(certificate.ceilings().get(k).steps())
          .require(change(Exprs.arg(bound, 0)), Sign.NEGATIVE);
    }
    List<String> open = unbounded(region);
    Rejection.unless(open.isEmpty(), () -> "The region does not bound " + open.get(0) + ".");
    Deduction closure = start.closure();
    certificate.floors().forEach(floor -> requireFloor(closure, floor));
    staysDefined =
        start.premises().divisors().stream().allMatch(divisor -> isPositive(closure, divisor));
  }

  /**
   * A new deduction for the states at which, with all ceilings multiplied by K > 1, one is reached
   * and the earlier ones are not.
   */
  public static Deduction face(
      InvariantRegion start, String scale, List<Expr> ceilings, List<Expr> earlier, Expr reached) {
    Deduction face = start.deduction();
    Premises premises = start.premises();
    for (Expr ceiling : ceilings) {
      Rejection.unless(
          Exprs.isCall(ceiling, Op.LE)
              && Exprs.names(ceiling).stream().allMatch(face::knows)
              && !premises.holdsState(face.writtenOut(Exprs.arg(ceiling, 1), premises.states())),
          "A ceiling is no constant.");
      face.require(Exprs.arg(ceiling, 1), Sign.POSITIVE);
    }
    Rejection.unless(!face.knows(scale), "The name of the scale has a meaning already.");
    face.assume(Exprs.call(Op.GT, Exprs.name(scale), Expr.ONE));
    face.assume(Sign.POSITIVE.statement(Exprs.name(scale)));
    for (Expr ceiling : ceilings) {
      Sign room = earlier.contains(ceiling) ? Sign.POSITIVE : Sign.NOT_NEGATIVE;
      Expr margin = InvariantRegion.margin(scaled(ceiling, scale));
      face.assume((ceiling.equals(reached) ? Sign.ZERO : room).statement(margin));
    }
    return face;
  }

  public static Expr scaled(Expr ceiling, String scale) {
    return Exprs.call(
        Op.LE, Exprs.arg(ceiling, 0), Forms.times(Exprs.name(scale), Exprs.arg(ceiling, 1)));
  }

  /**
   * The states that affect a rate or a bound, and for which no bound has been seen. A bound holds
   * the compartments that add to its left side, if all else in it is held already.
   */
  public static List<String> unbounded(InvariantRegion region) {
    Premises premises = region.premises();
    Deduction deduction = region.deduction();
    List<Expr> margins =
        region.certificate().bounds().stream()
            .map(bound -> deduction.writtenOut(InvariantRegion.margin(bound), premises.states()))
            .toList();
    Set<String> compartments = Exprs.names(Forms.sum(InvariantRegion.orthant(premises)));
    List<String> active = InvasionThreshold.active(premises);
    Set<String> summed = Exprs.names(Forms.sum(margins));
    List<String> open = new ArrayList<>(premises.states());
    open.removeIf(state -> !active.contains(state) && !summed.contains(state));
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      for (Expr margin : margins) {
        List<String> held = open.stream().filter(Exprs.names(margin)::contains).toList();
        if (compartments.containsAll(held)
            && held.stream().allMatch(s -> deduction.has(Forms.slope(margin, s), Sign.NEGATIVE))) {
          open.removeAll(held);
        }
      }
    }
    return open;
  }

  private void requireFloor(Deduction closure, Floor floor) {
    Premises premises = start.premises();
    Expr divisor = floor.divisor();
    Rejection.unless(premises.divisors().contains(divisor), "A floor is not that of a divisor.");
    Expr growth = closure.writtenOut(floor.growth(), premises.states());
    closure.signOf(growth);
    Deduction defined = start.deduction();
    Rejection.unless(
        defined.areEqual(change(divisor), growth)
            || defined.areEqual(change(divisor), Forms.times(divisor, growth)),
        "The rate of a divisor is another.");
    Deduction empty = closure.copy();
    closure.vanishingWith(divisor).forEach(zero -> empty.assume(Sign.ZERO.statement(zero)));
    empty.require(growth, Sign.POSITIVE);
    closure.assume(Sign.POSITIVE.statement(divisor));
  }

  private static boolean isPositive(Deduction closure, Expr divisor) {
    try {
      return closure.has(divisor, Sign.POSITIVE);
    } catch (Rejection undefined) {
      return false;
    }
  }

  private Expr change(Expr e) {
    return start.premises().change(start.deduction().writtenOut(e, start.premises().states()));
  }

  /** Where solutions may start, if the rates are defined there. */
  public InvariantRegion start() {
    return start;
  }

  /** Where they end. */
  public InvariantRegion region() {
    return region;
  }

  public Certificate certificate() {
    return certificate;
  }

  /**
   * Whether each solution stays in a compact set on which the rates are defined. Otherwise the rest
   * holds only while they are.
   */
  public boolean staysDefined() {
    return staysDefined;
  }
}
