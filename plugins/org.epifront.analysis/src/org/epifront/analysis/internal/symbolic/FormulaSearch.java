package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.fault.Unforeseen;

/**
 * Derives a formula under as few assumptions as will do, and checks it at the model's values, at
 * three sets nearby and at one far away. One thread only.
 */
final class FormulaSearch {
  // One that took a branch is checked at a share of these spreads, since further away a condition
  // may take its other branch.
  private static final double[] SPREADS = {0.002, 0.03, 0.15};
  private static final double BRANCH_REACH = 0.01;
  private static final double FAR = 0.8;

  /** Each assumption that is put to the test costs a derivation. */
  private static final int MOST_QUESTIONED = 24;

  /** Names and numbers beyond which factoring takes long, and gives nothing that can be read. */
  private static final int LARGEST_FACTORED = 400;

  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  private final Map<Assumptions, Derivation> factoring = new HashMap<>();
  private final Map<Assumptions, Derivation> abbreviating = new HashMap<>();

  /** What the first formula could not do without, the others will hardly. */
  private final List<Assumptions> needed = new ArrayList<>();

  FormulaSearch(OdeProblem problem, Abbreviations abbreviations) {
    this.problem = problem;
    this.abbreviations = abbreviations;
  }

  <T> Outcome<Derived<T>> find(FormulaKind<T> kind) {
    List<Outcome<Derived<T>>> failures = new ArrayList<>();
    for (Assumptions assumptions : ladder()) {
      Outcome<Derived<T>> outcome = inBothForms(kind, assumptions);
      if (outcome.isDefined()) {
        return withFewest(kind, assumptions, outcome);
      }
      failures.add(outcome);
      // A special case is no answer to a general one that was merely too much work.
      if (outcome.failedBy(Cause.TOO_LARGE)) {
        break;
      }
    }
    return failures.get(0);
  }

  /** With abbreviations, and under the assumptions of the formula that it is derived from. */
  <T> Outcome<Derived<T>> findUnder(Assumptions assumptions, FormulaKind<T> kind) {
    return attempt(kind, assumptions, true)
        .map(
            form ->
                new Derived<>(
                    kind, abbreviations, assumptions, Optional.of(form), Optional.empty()));
  }

  /** With abbreviations only, under the first assumptions that will do. */
  <T> Outcome<Derived<T>> findAbbreviated(FormulaKind<T> kind) {
    Outcome<Derived<T>> found = Outcome.undefined(Cause.NO_FORMULA, "");
    for (Assumptions assumptions : ladder()) {
      found = findUnder(assumptions, kind);
      if (!found.failedBy(Cause.NO_FORMULA)) {
        break;
      }
    }
    return found;
  }

  /** A formula in the parameters, factored if that is shorter. */
  Expr tidy(Expr formula) {
    Derivation derivation = derivation(Assumptions.ladder(problem).get(0), false);
    Expr factored = derivation.typesetter.write(derivation.atDiseaseFree.apply(formula));
    return Abbreviations.width(factored) < Abbreviations.width(formula)
            && !derivation.tookBranch
            && FormulaChecks.close(problem.evaluate(factored), problem.evaluate(formula))
        ? factored
        : formula;
  }

  private Derivation derivation(Assumptions assumptions, boolean abbreviate) {
    Derivation derivation =
        (abbreviate ? abbreviating : factoring)
            .computeIfAbsent(
                assumptions, a -> new Derivation(problem, a, abbreviations, abbreviate));
    derivation.algebra.renew();
    return derivation;
  }

  private Set<Assumptions> ladder() {
    Set<Assumptions> ladder = new LinkedHashSet<>(needed);
    ladder.addAll(Assumptions.ladder(problem));
    return ladder;
  }

  /** Frees each parameter that the formula turns out not to need fixed. */
  private <T> Outcome<Derived<T>> withFewest(
      FormulaKind<T> kind, Assumptions all, Outcome<Derived<T>> found) {
    Assumptions kept = all;
    Outcome<Derived<T>> best = found;
    for (String parameter : all.parameters().stream().limit(MOST_QUESTIONED).toList()) {
      Assumptions fewer = kept.freeing(parameter);
      if (!fewer.equals(kept)) {
        Outcome<Derived<T>> outcome = inBothForms(kind, fewer);
        if (outcome.isDefined()) {
          kept = fewer;
          best = outcome;
        }
      }
    }
    if (needed.isEmpty() && !kept.fixed().isEmpty()) {
      needed.add(kept);
    }
    return best;
  }

  private <T> Outcome<Derived<T>> inBothForms(FormulaKind<T> kind, Assumptions assumptions) {
    Outcome<T> first = attempt(kind, assumptions, kind.structural());
    boolean enough =
        kind.structural()
            ? first.value().stream()
                .flatMap(form -> kind.lines().apply(form).stream())
                .anyMatch(line -> abbreviations.size(line) > LARGEST_FACTORED)
            : !first.failedBy(Cause.TOO_LARGE);
    Outcome<T> second =
        enough
            ? Outcome.undefined(Cause.TOO_LARGE, "")
            : attempt(kind, assumptions, !kind.structural());
    Outcome<T> factored = kind.structural() ? second : first;
    Outcome<T> structured = kind.structural() ? first : second;
    var both =
        new Derived<>(kind, abbreviations, assumptions, factored.value(), structured.value());
    if (factored.isDefined() && structured.isDefined()) {
      return Outcome.of(both).withCaveats(factored.caveats()).withCaveats(structured.caveats());
    }
    // Factoring sees all that cancels, so where it got to an end its reason is the better one.
    if (structured.isDefined() || !factored.failedBy(Cause.TOO_LARGE)) {
      return (structured.isDefined() ? structured : factored).map(form -> both);
    }
    return Outcome.undefined(
        kind.structural() ? structured.cause().orElseThrow() : Cause.TOO_LARGE,
        structured.reason());
  }

  private <T> Outcome<T> attempt(FormulaKind<T> kind, Assumptions assumptions, boolean abbreviate) {
    try {
      Derivation derivation = derivation(assumptions, abbreviate);
      return Undefined.attempt(() -> checked(kind, derivation));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      return Outcome.undefined(Cause.NO_FORMULA, Unforeseen.explain("The formula", e));
    }
  }

  private <T> Outcome<T> checked(FormulaKind<T> kind, Derivation derivation) {
    Assumptions assumptions = derivation.assumptions;
    T formula = kind.derive().apply(derivation);
    T expanded = kind.rewrite().apply(formula, abbreviations::expand);
    Function<OdeProblem, Optional<Boolean>> verdict =
        at -> Undefined.attempt(() -> kind.check().apply(new FormulaChecks(at), expanded)).value();
    double reach = derivation.tookBranch ? BRANCH_REACH : 1;
    boolean holds =
        verdict.apply(problem).orElse(false)
            && Arrays.stream(SPREADS)
                .mapToObj(spread -> derivation.nearby(reach * spread))
                .allMatch(nearby -> agreesIfAlike(derivation, nearby, verdict));
    if (!holds) {
      return Outcome.undefined(
          Cause.NO_FORMULA,
          "No formula was found that agrees with the number here and at other values nearby.");
    }
    Outcome<T> outcome = Outcome.of(formula).withCaveats(assumptions.caveats(problem.model()));
    if (derivation.tookBranch) {
      return outcome.withCaveat(
          "A rate holds a condition, a minimum or a maximum. The formula is for the case that applies at these values.");
    }
    return agreesIfAlike(derivation, derivation.nearby(FAR), verdict)
        ? outcome
        : outcome.withCaveat(
            "The formula holds near these values. Far from them another case applies.");
  }

  /** No formula is meant for values at which, say, the population dies out without infection. */
  private static boolean agreesIfAlike(
      Derivation derivation, OdeProblem other, Function<OdeProblem, Optional<Boolean>> verdict) {
    return verdict.apply(other).orElse(true)
        || !new FormulaChecks(other)
            .emptied()
            .equals(new FormulaChecks(derivation.guide).emptied());
  }
}
