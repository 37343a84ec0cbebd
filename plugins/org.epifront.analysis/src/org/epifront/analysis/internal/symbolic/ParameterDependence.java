package org.epifront.analysis.internal.symbolic;

import java.util.HashMap;
import java.util.Map;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** How formulas with abbreviations depend on one parameter, or on one abbreviation. */
final class ParameterDependence {
  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  final Expr parameter;
  private final Map<Expr, Boolean> depending = new HashMap<>();

  ParameterDependence(OdeProblem problem, Abbreviations abbreviations, Expr parameter) {
    this.problem = problem;
    this.abbreviations = abbreviations;
    this.parameter = parameter;
  }

  /**
   * Of an abbreviation, a derived parameter or an initial value; any other name stands for itself.
   */
  Expr definition(Expr e) {
    if (!(e instanceof Expr.Name own) || e.equals(parameter)) {
      return e;
    }
    Model model = problem.model();
    int state = model.stateIndex(own.name());
    if (state >= 0) {
      Expr initial = model.states().get(state).initial();
      return model.usesPosition(initial) ? e : model.inline(initial);
    }
    return model
        .parameter(own.name())
        .map(Parameter::value)
        .orElseGet(() -> abbreviations.definition(e));
  }

  boolean depends(Expr e) {
    Boolean known = depending.get(e);
    if (known == null) {
      known =
          e.equals(parameter)
              || (!definition(e).equals(e) && depends(definition(e)))
              || e.children().stream().anyMatch(this::depends);
      depending.put(e, known);
    }
    return known;
  }

  /** With all written out that depends on the parameter. */
  Expr exposed(Expr formula) {
    return Exprs.rewrite(
        formula,
        e -> (depends(e) || isState(e)) && !definition(e).equals(e) ? exposed(definition(e)) : e);
  }

  boolean isState(Expr e) {
    return e instanceof Expr.Name n && problem.model().stateIndex(n.name()) >= 0;
  }

  double valueOf(Expr formula, OdeProblem at) {
    return at.evaluate(abbreviations.expand(formula));
  }
}
