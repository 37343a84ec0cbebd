package org.epifront.analysis.internal.symbolic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.LeadingRoot;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.invasion.AbsentStrain;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;

/**
 * The reproduction number of a strain at an endemic state without it.
 *
 * @param numbers the provisional names of the strains' basic reproduction numbers
 */
record InvasionNumberFormula(
    OdeProblem problem, SteadyState state, AbsentStrain strain, List<Expr> numbers) {
  // The keys of the formula in the resident's states, and of that in the parameters.
  static final String IN_STATES = "states";
  static final String IN_PARAMETERS = "parameters";

  /** Names up to which the formula in the parameters is worth a line. */
  private static final int LONGEST_INVASION = 16;

  FormulaKind<FormulaDraft> kind() {
    return FormulaKind.draft(this::derive, this::check);
  }

  private FormulaDraft derive(Derivation derivation) {
    SteadyState near = derivation.counterpart(state);
    Expr inStates =
        number(
            derivation,
            derivation.balance(near, Premises::endemicName).forms().namingPopulations());
    FormulaDraft open = FormulaDraft.of(Map.of(IN_STATES, inStates));
    Map<Integer, Factored> closed =
        derivation.abbreviates ? null : derivation.closedForm(near).value().orElse(null);
    if (closed == null) {
      return open;
    }
    derivation.algebra.renew();
    return Undefined.orValue(
            () -> {
              var forms =
                  new RationalForms(
                      derivation,
                      i -> closed.getOrDefault(i, Factored.ZERO),
                      derivation.assumptions.foldsDecimals());
              var root = ReproductionTerms.Radical.of(number(derivation, forms));
              Expr whole =
                  LeadingRoot.root(
                      ReproductionTerms.of(derivation, numbers).write(forms.apply(root.radicand())),
                      root.degree());
              return Typesetter.length(whole) > LONGEST_INVASION || whole.equals(inStates)
                  ? open
                  : new FormulaDraft(
                      Map.of(IN_STATES, inStates, IN_PARAMETERS, whole),
                      Expr.ZERO,
                      List.of(),
                      derivation.writeEndemic(closed, near, derivation.typesetter::write));
            })
        .value()
        .orElse(open);
  }

  private Expr number(Derivation derivation, RationalForms forms) {
    InvasionFormulas formulas = new InvasionFormulas(derivation);
    SymbolicMatrix f =
        derivation.slopes(strain.newCases(), strain.states(), strain.absent(), forms);
    SymbolicMatrix v =
        derivation
            .slopes(strain.transitions(), strain.states(), strain.absent(), forms)
            .map(Factored::negate);
    return formulas
        .number(f, formulas.withRates(v), problem.structure().names(strain.states()))
        .total();
  }

  /** The formula in states holds at any state that keeps the strain out, steady or not. */
  private Outcome<Boolean> check(FormulaChecks checks, FormulaDraft draft) {
    double[] here = state.toArray();
    Outcome<Boolean> inStates =
        strain
            .number(checks.problem(), here)
            .map(
                number ->
                    FormulaChecks.close(
                        checks.value(draft.value(IN_STATES), checks.asEndemic(here)), number));
    double[] there = checks.state(draft.aside(), Map.of());
    if (draft.aside().isEmpty()
        || !inStates.value().orElse(true)
        || Arrays.stream(there).anyMatch(value -> value < 0)) {
      return inStates;
    }
    boolean resident =
        checks.problem().equals(problem)
            ? checks.state(draft.aside(), state)
            : checks.steady(there).get();
    return strain
        .number(checks.problem(), there)
        .map(
            number ->
                resident
                    && FormulaChecks.close(
                        checks.problem().evaluate(draft.value(IN_PARAMETERS)), number));
  }
}
