package org.epifront.analysis.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.analysis.Formulas.Matrices;
import org.epifront.analysis.NamedMatrix;
import org.epifront.analysis.Outcome;
import org.epifront.model.expr.Expr;

/**
 * One result that has formulas: how they are derived and checked, and which lines they make.
 *
 * @param check whether they agree with the numbers of one problem
 * @param lines the expressions that a reader is shown
 * @param rewrite the same result with every expression rewritten
 * @param structural whether abbreviations bring out a structure, or only save work
 */
record FormulaKind<T>(
    Function<Derivation, T> derive,
    BiFunction<FormulaChecks, T, Outcome<Boolean>> check,
    Function<T, List<Expr>> lines,
    BiFunction<T, UnaryOperator<Expr>, T> rewrite,
    boolean structural) {

  static final FormulaKind<Routes> R0 =
      new FormulaKind<>(
          d -> new InvasionFormulas(d).r0(),
          (checks, r0) -> checks.r0(r0.total()),
          r0 -> List.of(r0.total()),
          Routes::map,
          true);

  static final FormulaKind<Matrices> MATRICES =
      new FormulaKind<>(
          d -> new InvasionFormulas(d).matrices(),
          FormulaChecks::matrices,
          m ->
              Stream.of(m.f(), m.v(), m.nextGeneration())
                  .flatMap(matrix -> matrix.entries().stream().map(NamedMatrix.Entry::value))
                  .toList(),
          (m, rule) ->
              new Matrices(each(m.f(), rule), each(m.v(), rule), each(m.nextGeneration(), rule)),
          true);

  static final FormulaKind<Expr> SPEED =
      new FormulaKind<>(
          d -> new InvasionFormulas(d).minimumSpeed(),
          FormulaChecks::minimumSpeed,
          List::of,
          (speed, rule) -> rule.apply(speed),
          true);

  /** A formula for each state. */
  static FormulaKind<Map<String, Expr>> state(
      Function<Derivation, Map<String, Expr>> derive,
      BiFunction<FormulaChecks, Map<String, Expr>, Outcome<Boolean>> check) {
    return new FormulaKind<>(
        derive, check, state -> List.copyOf(state.values()), FormulaDraft::each, false);
  }

  /** A result that follows from R0. */
  static FormulaKind<FormulaDraft> draft(
      Function<Derivation, FormulaDraft> derive,
      BiFunction<FormulaChecks, FormulaDraft, Outcome<Boolean>> check) {
    return new FormulaKind<>(derive, check, FormulaDraft::lines, FormulaDraft::map, false);
  }

  private static NamedMatrix<Expr> each(NamedMatrix<Expr> matrix, UnaryOperator<Expr> rule) {
    return new NamedMatrix<>(
        matrix.names(),
        matrix.entries().stream()
            .map(e -> new NamedMatrix.Entry<>(e.row(), e.column(), rule.apply(e.value())))
            .toList(),
        matrix.zero());
  }
}
