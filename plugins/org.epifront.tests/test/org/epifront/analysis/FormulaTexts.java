package org.epifront.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epifront.analysis.internal.symbolic.FormulaText;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Works through a text as a reader would. */
final class FormulaTexts {
  private FormulaTexts() {}

  /** The number of each name at the values of an analysis, with its r0 and nothing else given. */
  static Map<String, Expr> values(FormulaText text, Analysis at) {
    Map<String, Expr> open = new LinkedHashMap<>(text.values());
    text.where().forEach(line -> open.put(line.name(), line.formula()));
    Map<String, Expr> known = new HashMap<>(Map.of("r0", Exprs.num(at.r0().get())));
    Map<String, Expr> values = new HashMap<>();
    for (int pass = 0; pass < open.size(); pass++) {
      open.forEach(
          (name, formula) -> {
            Expr line = Exprs.substitute(formula, known);
            if (Exprs.names(line).stream().allMatch(at.model()::declares)) {
              values.put(name, Exprs.num(at.model().evaluate(line)));
              boolean state = at.model().stateIndex(name) >= 0;
              if (state || !at.model().declares(name)) {
                known.put(
                    state ? "endemic(" + name + ")" : name, Exprs.num(at.model().evaluate(line)));
              }
            }
          });
    }
    return values;
  }
}
