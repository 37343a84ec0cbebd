package org.epifront.analysis.internal.proof.threshold;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Assumptions on the parameters that would make an expression positive: that each of its factors
 * keeps its present sign, or each coefficient of a factor that holds states or roots.
 */
public final class NeededSigns {
  private NeededSigns() {}

  /**
   * Those that cannot be shown; none if one fails at the model's values.
   *
   * @param e without defined names
   * @param sign positive, or not negative
   */
  public static List<Expr> of(ProofDraft draft, Expr e, Sign sign) {
    Premises premises = draft.premises();
    Factored function = draft.read(e);
    Set<Expr> needed = new LinkedHashSet<>();
    int whole = function.number().signum();
    for (Map.Entry<Polynomial, Integer> factor : function.powers().entrySet()) {
      List<Polynomial> coefficients = coefficients(draft, factor.getKey());
      boolean turned =
          coefficients.stream().mapToDouble(c -> c.value(draft.algebra()::value)).sum() < 0;
      whole *= turned && factor.getValue() % 2 != 0 ? -1 : 1;
      for (Polynomial coefficient : coefficients) {
        Polynomial positive = turned ? coefficient.negate() : coefficient;
        Expr value = draft.write(draft.algebra().factor(positive));
        if (draft.branch().show(value, sign).isEmpty()) {
          needed.add(sign.statement(value));
        }
      }
    }
    return whole > 0 && needed.stream().allMatch(statement -> premises.value(statement) == 1)
        ? List.copyOf(needed)
        : List.of();
  }

  /** What multiplies each product of the variables that are no parameters. */
  private static List<Polynomial> coefficients(ProofDraft draft, Polynomial polynomial) {
    for (int v : polynomial.variables()) {
      if (!draft.premises().parameters().containsAll(Exprs.names(draft.algebra().meaning(v)))) {
        return IntStream.rangeClosed(0, polynomial.degree(v))
            .mapToObj(k -> polynomial.coefficient(v, k))
            .filter(coefficient -> !coefficient.isZero())
            .flatMap(coefficient -> coefficients(draft, coefficient).stream())
            .toList();
      }
    }
    return List.of(polynomial);
  }
}
