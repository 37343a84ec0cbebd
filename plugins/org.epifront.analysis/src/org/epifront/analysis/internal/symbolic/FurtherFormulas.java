package org.epifront.analysis.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.model.expr.Expr;

/**
 * What a paper derives from R0, in its abbreviations. Formulas may hold r0 and endemic(S).
 *
 * @param parts the numbers between groups, where R0 has no formula
 * @param polynomial the polynomial of those numbers
 * @param endemic for each endemic equilibrium
 * @param speed the speed in terms of R0, or the equations that it solves
 * @param elasticities those of R0, by parameter
 * @param thresholds the value of each parameter at which R0 is 1
 */
public record FurtherFormulas(
    List<ShortFormulas.Part> parts,
    Optional<FormulaText> polynomial,
    Map<SteadyState, Outcome<FormulaText>> endemic,
    List<Invasion> invasions,
    List<FormulaText> speed,
    Optional<FormulaText> elasticities,
    Optional<FormulaText> thresholds) {
  static final FurtherFormulas NONE =
      new FurtherFormulas(
          List.of(),
          Optional.empty(),
          Map.of(),
          List.of(),
          List.of(),
          Optional.empty(),
          Optional.empty());

  /**
   * The reproduction number of a strain at an equilibrium without it.
   *
   * @param formulas in the states of that equilibrium and then, if that is short, in the parameters
   */
  public record Invasion(
      SteadyState resident,
      List<String> strain,
      Outcome<Double> number,
      List<Expr> formulas,
      List<Definition> where,
      List<String> remarks) {}
}
