package org.epifront.analysis.internal.algebra;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * What an abbreviation stands for.
 *
 * @param atStart whether it is a sum of states at their initial values
 */
public record Definition(String name, Expr formula, boolean atStart) {
  /** Those of the definitions that these formulas need, directly or not, in their order. */
  public static List<Definition> neededBy(Collection<Expr> formulas, List<Definition> all) {
    Set<String> needed = new HashSet<>();
    formulas.forEach(formula -> needed.addAll(Exprs.names(formula)));
    for (int k = all.size() - 1; k >= 0; k--) {
      if (needed.contains(all.get(k).name)) {
        needed.addAll(Exprs.names(all.get(k).formula));
      }
    }
    return all.stream().filter(line -> needed.contains(line.name)).toList();
  }
}
