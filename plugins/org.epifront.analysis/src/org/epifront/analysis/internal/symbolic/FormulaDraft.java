package org.epifront.analysis.internal.symbolic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The formulas of a {@link FormulaText} while their abbreviations are provisional.
 *
 * @param unknown the variable of the polynomial
 * @param coefficients from the constant one upwards; none if there is no polynomial
 * @param aside what is not shown, but needed to check or to word the rest
 */
record FormulaDraft(
    Map<String, Expr> values, Expr unknown, List<Expr> coefficients, Map<String, Expr> aside) {
  static FormulaDraft of(Map<String, Expr> values) {
    return new FormulaDraft(values, Expr.ZERO, List.of(), Map.of());
  }

  Expr value(String name) {
    return Objects.requireNonNull(values.get(name));
  }

  List<Expr> lines() {
    return Stream.concat(values.values().stream(), coefficients.stream()).toList();
  }

  FormulaDraft map(UnaryOperator<Expr> rule) {
    return new FormulaDraft(
        each(values, rule), unknown, coefficients.stream().map(rule).toList(), each(aside, rule));
  }

  static Map<String, Expr> each(Map<String, Expr> lines, UnaryOperator<Expr> rule) {
    Map<String, Expr> rewritten = new LinkedHashMap<>(lines);
    rewritten.replaceAll((name, line) -> rule.apply(line));
    return Collections.unmodifiableMap(rewritten);
  }

  /** From the highest power down. */
  static Expr polynomial(List<Expr> coefficients, Expr unknown) {
    Expr sum = Expr.ZERO;
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      Expr power =
          Exprs.isCall(unknown, Op.POW)
              ? Exprs.pow(Exprs.arg(unknown, 0), Exprs.mul(Exprs.num(k), Exprs.arg(unknown, 1)))
              : Exprs.pow(unknown, Exprs.num(k));
      sum = Exprs.add(sum, k == 0 ? coefficients.get(0) : Exprs.mul(coefficients.get(k), power));
    }
    return sum;
  }
}
