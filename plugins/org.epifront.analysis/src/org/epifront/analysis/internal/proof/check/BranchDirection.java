package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
 * The theorem of Castillo-Chavez and Song. At the critical value of a parameter that does not move
 * the disease-free state, the Jacobian has a simple eigenvalue 0, and all others have negative real
 * parts: the uninfected blocks are stable, and by Perron and Frobenius the one strain has r0 = 1 if
 * its block has a positive null vector. With b > 0 the bifurcation is then backward if a > 0, and
 * forward if a < 0.
 */
public final class BranchDirection {
  private final Certificate certificate;
  private final Sign sign;

  /**
   * Formulas for the coefficients. The vectors follow {@link Surface#free}.
   *
   * @param conditions on the other parameters; the formulas hold only where they do
   * @param steps they know that the parameter has the critical value
   * @param right w, with J w = 0
   * @param left v, with v J = 0 and v w = 1
   * @param scale positive
   * @param excess a over the scale
   */
  public record Certificate(
      String parameter,
      Expr critical,
      List<Expr> conditions,
      List<ProofStep> steps,
      List<Expr> right,
      List<Expr> left,
      Expr a,
      Expr b,
      Expr scale,
      Expr excess) {}

  /** Checks the certificate. */
  public BranchDirection(DiseaseFreeLinearisation stable, Certificate certificate) {
    this.certificate = certificate;
    InvasionThreshold threshold = stable.threshold();
    Surface surface = stable.surface();
    Deduction known =
        atCritical(
                stable, certificate.parameter(), certificate.critical(), certificate.conditions())
            .follow(certificate.steps());
    requireNullVectors(known, stable);
    List<Expr> w = certificate.right();
    List<Expr> v = certificate.left();
    Rejection.unless(
        known.areEqual(threshold.atDiseaseFree(a(surface, w, v)), certificate.a())
            && known.areEqual(
                threshold.atDiseaseFree(b(surface, w, v, certificate.parameter())), certificate.b())
            && known.areEqual(
                certificate.a(), Forms.times(certificate.scale(), certificate.excess())),
        "The coefficients are not those of the centre manifold.");
    known.require(certificate.b(), Sign.POSITIVE);
    known.require(certificate.scale(), Sign.POSITIVE);
    sign = known.signOf(certificate.excess());
  }

  /** A new deduction in which a parameter, free of all ties, has this value. */
  public static Deduction atCritical(
      DiseaseFreeLinearisation stable, String parameter, Expr critical, List<Expr> conditions) {
    InvasionThreshold threshold = stable.threshold();
    Deduction known = stable.deduction();
    conditions.forEach(known::assume);
    known.signOf(critical);
    Stream<Expr> fixed =
        Stream.of(
                List.of(critical),
                conditions,
                threshold.certificate().state().values(),
                stable.surface().totals(),
                ties(threshold.premises()))
            .flatMap(Collection::stream);
    Rejection.unless(
        threshold.premises().parameters().contains(parameter)
            && fixed.noneMatch(
                e -> Exprs.names(known.writtenOut(e, List.of(parameter))).contains(parameter)),
        "The parameter " + parameter + " cannot vary alone.");
    return known.assume(Exprs.call(Op.EQ, Exprs.name(parameter), critical));
  }

  /** The assumptions that are equations. */
  public static List<Expr> ties(Premises premises) {
    return premises.assumptions().stream().filter(e -> Exprs.isCall(e, Op.EQ)).toList();
  }

  private void requireNullVectors(Deduction known, DiseaseFreeLinearisation stable) {
    Premises premises = stable.threshold().premises();
    List<String> free = stable.surface().free();
    List<List<Expr>> jacobian = stable.certificate().jacobian();
    List<Expr> w = certificate.right();
    List<Expr> v = certificate.left();
    Rejection.unless(
        stable.threshold().strains().size() == 1
            && w.size() == free.size()
            && v.size() == free.size()
            && Stream.concat(w.stream(), v.stream()).noneMatch(premises::holdsState),
        "There must be one strain, and a constant for each state in each vector.");
    for (int i = 0; i < free.size(); i++) {
      int column = i;
      known.require(dot(jacobian.get(i), w), Sign.ZERO);
      known.require(dot(v, jacobian.stream().map(row -> row.get(column)).toList()), Sign.ZERO);
    }
    known.require(Forms.minus(dot(v, w), Expr.ONE), Sign.ZERO);
    List<String> infected = InvasionThreshold.infected(premises);
    for (int state : stable.threshold().strains().get(0).states()) {
      known.require(w.get(free.indexOf(infected.get(state))), Sign.POSITIVE);
    }
  }

  private static Expr dot(List<Expr> a, List<Expr> b) {
    return Forms.sum(
        IntStream.range(0, a.size()).mapToObj(k -> Forms.times(a.get(k), b.get(k))).toList());
  }

  /** The sum of v_k w_i w_j ∂²f_k/∂x_i∂x_j, at any state. */
  public static Expr a(Surface surface, List<Expr> w, List<Expr> v) {
    return projected(surface, w, v, rate -> surface.along(rate, byState(surface, w)));
  }

  /** The sum of v_k w_i ∂²f_k/∂x_i∂φ, at any state. */
  public static Expr b(Surface surface, List<Expr> w, List<Expr> v, String parameter) {
    return projected(surface, w, v, rate -> Forms.slope(rate, parameter));
  }

  private static Expr projected(
      Surface surface, List<Expr> w, List<Expr> v, UnaryOperator<Expr> first) {
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < v.size(); k++) {
      if (!Exprs.is(v.get(k), 0)) {
        Expr slope = first.apply(surface.rate(surface.free().get(k)));
        terms.add(Forms.times(v.get(k), surface.along(slope, byState(surface, w))));
      }
    }
    return Forms.sum(terms);
  }

  private static Map<String, Expr> byState(Surface surface, List<Expr> vector) {
    Map<String, Expr> components = new HashMap<>();
    surface.free().forEach(state -> components.put(state, vector.get(components.size())));
    return components;
  }

  public Certificate certificate() {
    return certificate;
  }

  /** What is known of the sign of a for all values. */
  public Sign sign() {
    return sign;
  }
}
