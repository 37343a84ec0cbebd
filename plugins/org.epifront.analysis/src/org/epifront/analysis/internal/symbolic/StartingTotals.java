package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.epifront.analysis.internal.algebra.Abbreviations.Kind;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Shorthand;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;

/**
 * The values at which conserved totals are held. One that the model gives in its parameters, as by
 * S = N - 1 and I = 1, is written in those. One that it gives as a number gets a name, unless it is
 * the 1 that shares add up to.
 */
final class StartingTotals {
  /** The last digits of a weight are rounding, which would spoil a short decimal. */
  private static final int WEIGHT_DIGITS = 13;

  /** A larger factor, as in 1000*m, is the size of a population. */
  private static final double LARGEST_FACTOR = 10;

  private final Shorthand shorthand;
  private final Model model;
  private final RationalForms forms;

  StartingTotals(Derivation derivation) {
    shorthand = derivation.shorthand;
    model = derivation.guide.model();
    forms = new RationalForms(derivation, this::initial, true);
  }

  private Factored initial(int state) {
    return forms.apply(model.inline(model.states().get(state).initial()));
  }

  Factored weighted(double[] weights, IntFunction<Factored> states) {
    List<Factored> terms = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        terms.add(Factored.decimal(rounded(weights[i])).times(states.apply(i)));
      }
    }
    return shorthand.algebra().sum(terms);
  }

  private static double rounded(double weight) {
    return Double.parseDouble(Numbers.rounded(weight, WEIGHT_DIGITS));
  }

  /**
   * The weighted sum of the initial values. If it needs a name, that is made from the given one.
   */
  Factored total(double[] weights, String name) {
    Factored written = weighted(weights, this::initial);
    double value = written.value(shorthand.algebra()::value);
    double number = written.value(parameter -> 0);
    boolean shares = number == 1 && value <= 1 + Tolerances.ROUNDING;
    List<Expr> terms = new ArrayList<>();
    boolean varies = false;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        Expr state = Exprs.name(model.states().get(i).name());
        Expr term = Exprs.mul(Exprs.num(Math.abs(rounded(weights[i]))), state);
        terms.add(weights[i] < 0 ? Exprs.neg(term) : term);
        varies |= model.usesPosition(model.states().get(i).initial());
      }
    }
    boolean added = number != 0 && Double.isFinite(number) && !shares;
    boolean multiplied = Math.abs(written.number().doubleValue()) > LARGEST_FACTOR;
    return varies || !(added || multiplied)
        ? written
        : shorthand.variable(Kind.TOTAL, name, Exprs.sum(terms), value);
  }
}
