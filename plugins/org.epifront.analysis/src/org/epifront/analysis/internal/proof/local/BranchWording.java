package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.List;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.io.Numbers;

/** The sentences about a centre manifold, whether it is known in symbols or in numbers. */
final class BranchWording {
  /** As in the tables of results. */
  private static final int SHOWN_DIGITS = 5;

  private BranchWording() {}

  static Expr a(Notation notation) {
    return Exprs.name(notation.free("a", "A"));
  }

  static Expr b(Notation notation) {
    return Exprs.name(notation.free("b", "B"));
  }

  static Expr rounded(double value) {
    return Exprs.num(Double.parseDouble(Numbers.rounded(value, SHOWN_DIGITS)));
  }

  /** From the hypothesis to the definition of the coefficients. */
  static List<ProofLine> vectors(Surface surface, int unit, List<Expr> w, List<Expr> v) {
    return List.of(
        ProofLine.naming(
                "There the Jacobian in %s at the disease-free state has a simple eigenvalue 0, and any other has a negative real part.",
                surface.free())
            .followedBy(
                prose(
                    "Take its right null vector w with 1 for %s, and its left one v with v·w = 1.",
                    Exprs.name(surface.free().get(unit)))),
        new ProofLine.Array("w", List.of(w)),
        new ProofLine.Array("v", List.of(v)),
        prose(
            "Differentiate the rates twice along w, and multiply by v: that is the first coefficient of Castillo-Chavez and Song. For the second, differentiate once along w and once by the parameter."));
  }

  static ProofLine.Prose critical(CriticalPoint.Coefficients numbers) {
    List<Expr> names = Notation.names(numbers.parameters());
    return names.size() == 1
        ? prose("R0 is 1 at %s.", Exprs.call(Op.EQ, names.get(0), rounded(numbers.at())))
        : Notation.listing("The parameter is a common factor on %s.", names)
            .followedBy(prose("R0 is 1 where it is %s.", rounded(numbers.at())));
  }

  /** At the model's values of the other parameters. */
  static ProofLine.Prose verdict(CriticalPoint.Coefficients numbers, Notation notation) {
    String meaning =
        numbers.a() == 0 || numbers.b() == 0
            ? "So the theorem does not tell the direction of the bifurcation."
            : numbers.a() > 0
                ? "So the bifurcation is backward: unstable endemic states exist for R0 just below 1."
                : "So the bifurcation is forward: stable endemic states exist for R0 just above 1.";
    return critical(numbers)
        .followedBy(
            prose(
                "There %s and %s. " + meaning,
                Exprs.call(Op.EQ, a(notation), rounded(numbers.a())),
                Exprs.call(Op.EQ, b(notation), rounded(numbers.b()))));
  }

  /** That a sum is positive, with its negative terms on the other side. */
  static Expr inequality(Expr excess) {
    List<Forms.Part> terms = Forms.terms(excess);
    return Exprs.call(Op.GT, side(terms, 1), side(terms, -1));
  }

  private static Expr side(List<Forms.Part> terms, int sign) {
    return Forms.sum(
        terms.stream().filter(term -> term.count() == sign).map(Forms.Part::expr).toList());
  }
}
