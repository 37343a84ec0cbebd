package org.epifront.analysis.internal.proof.kernel;

import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** One line of a certificate. No step can assume anything. */
public sealed interface ProofStep {
  /** Checks this step, and adds what it shows. */
  void takeIn(Deduction deduction);

  /** Gives a new name to an expression. */
  record Definition(String name, Expr value) implements ProofStep {
    @Override
    public void takeIn(Deduction deduction) {
      deduction.define(name, value);
    }
  }

  /** Two expressions are equal, so the left has the sign that the form of the right shows. */
  record Identity(Expr left, Expr right) implements ProofStep {
    @Override
    public void takeIn(Deduction deduction) {
      deduction.equate(left, right);
    }
  }

  /**
   * Names a positive root of c0 + c1 x + ..., which exists since the first and the last coefficient
   * have opposite signs. It need not be the only one.
   */
  record Root(String name, List<Expr> coefficients) implements ProofStep {
    public Expr polynomial() {
      return Forms.sum(
          IntStream.range(0, coefficients.size())
              .mapToObj(
                  k -> Forms.times(coefficients.get(k), Exprs.pow(Exprs.name(name), Exprs.num(k))))
              .toList());
    }

    @Override
    public void takeIn(Deduction deduction) {
      deduction.nameRoot(this);
    }
  }

  /** Solves what is known to be zero for a name in which it is linear, for later identities. */
  record Substitution(Expr zero, String name) implements ProofStep {
    @Override
    public void takeIn(Deduction deduction) {
      deduction.solve(zero, name);
    }
  }
}
