package org.epifront.dsl.internal.translate;

import java.util.Optional;
import org.epifront.dsl.epi.UnitFactor;
import org.epifront.dsl.epi.UnitProduct;
import org.epifront.model.Limits;
import org.epifront.model.expr.Expr;
import org.epifront.model.unit.Exponent;
import org.epifront.model.unit.Unit;
import org.jspecify.annotations.Nullable;

/** Translates declared units. */
final class UnitReader {
  private UnitReader() {}

  /** Null if there is none, or it has an error. */
  static @Nullable Unit read(@Nullable UnitProduct written, Expressions expressions) {
    if (written == null) {
      return null;
    }
    try {
      return expressions.context.unlessFaulty(() -> product(written, expressions)).orElse(null);
    } catch (ArithmeticException e) {
      expressions.context.error(
          "bad-unit", "The exponents of this unit must be small fractions.", written);
      return null;
    }
  }

  private static Unit product(UnitProduct product, Expressions expressions) {
    if (product.getFactors().size() > Limits.NESTING) {
      expressions.context.error(
          "too-large", "A unit may have " + Limits.NESTING + " factors at most.", product);
      return Unit.ONE;
    }
    Unit unit = factor(product.getFactors().get(0), expressions);
    for (int i = 1; i < product.getFactors().size(); i++) {
      Unit next = factor(product.getFactors().get(i), expressions);
      unit = product.getOperators().get(i - 1).equals("*") ? unit.times(next) : unit.per(next);
    }
    return unit;
  }

  private static Unit factor(UnitFactor factor, Expressions expressions) {
    Context context = expressions.context;
    if (factor.getNumber() != null && !factor.getNumber().equals("1")) {
      context.error(
          "bad-unit",
          "The only number in a unit is 1, as in `1/day`. Put any factor in the value.",
          factor);
    }
    Unit base =
        factor.getBase() != null
            ? Unit.base(factor.getBase())
            : factor.getInner() != null ? product(factor.getInner(), expressions) : Unit.ONE;
    if (factor.getExponent() == null) {
      return base;
    }
    Optional<Expr> written = context.unlessFaulty(() -> expressions.setting(factor.getExponent()));
    Optional<Exponent> exponent = written.flatMap(Exponent::of);
    if (exponent.isEmpty() && written.isPresent()) {
      context.error(
          "bad-unit",
          "The exponent of a unit is a number or a fraction, as in `km^2` or `day^(1/2)`.",
          factor.getExponent());
    }
    return exponent.map(base::pow).orElse(base);
  }
}
