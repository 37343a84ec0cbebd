package org.epifront.analysis.internal.symbolic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Formulas;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.system.AnalysisSupport;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;

/**
 * Derives each formula under as few assumptions as will do, and checks it at the model's values and
 * at three other sets. Factoring cannot be interrupted, so it runs on a thread that can be left.
 */
public final class FormulaSearch {
  // Beyond these sizes, a formula takes too long to find or to read.
  private static final int MOST_STATES = 60;
  private static final int MOST_CONSTANTS = 160;
  private static final int LARGEST_MATRIX = 12;
  private static final int LARGEST_ENDEMIC = 14;
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** Short enough for a cancellation to feel immediate. */
  private static final int POLL_MILLISECONDS = 50;

  // A formula is checked near and far. One that took a branch is checked at a share of that, since
  // further away a condition may take its other branch.
  private static final double[] SPREADS = {0.002, 0.03, 0.15};
  private static final double BRANCH_REACH = 0.01;

  private final Analysis numbers;
  private final OdeProblem problem;
  private final Map<Assumptions, Derivation> derivations = new HashMap<>();
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "Formulas");
            thread.setDaemon(true);
            return thread;
          });
  private final long deadline = System.nanoTime() + PATIENCE.toNanos();

  /** Whether a formula agrees with the numbers of one problem. */
  private interface FormulaCheck<T> extends BiFunction<FormulaChecks, T, Outcome<Boolean>> {}

  private FormulaSearch(Analysis numbers, OdeProblem problem) {
    this.numbers = numbers;
    this.problem = problem;
  }

  public static Formulas find(Analysis numbers, OdeProblem problem) {
    FormulaSearch search = new FormulaSearch(numbers, problem);
    try {
      return search.all();
    } finally {
      search.worker.shutdownNow();
    }
  }

  private Formulas all() {
    Outcome<Map<String, Expr>> diseaseFree =
        formula(numbers::diseaseFree, Derivation::diseaseFree, FormulaChecks::diseaseFree);
    Outcome<Expr> r0 = formula(numbers::r0, d -> new InvasionFormulas(d).r0(), FormulaChecks::r0);
    Outcome<Formulas.Matrices> matrices =
        formula(this::smallR0, d -> new InvasionFormulas(d).matrices(), FormulaChecks::matrices);
    Outcome<Expr> speed =
        formula(
            numbers::waveSpeed,
            d -> new InvasionFormulas(d).minimumSpeed(),
            FormulaChecks::minimumSpeed);
    Outcome<Map<String, Expr>> endemic =
        formula(this::smallEndemic, Derivation::endemic, this::isEndemic);
    return new Formulas(r0, matrices, diseaseFree, endemic, speed);
  }

  private Outcome<Boolean> isEndemic(FormulaChecks checks, Map<String, Expr> formulas) {
    return checks.problem().equals(problem)
        ? Outcome.of(checks.state(formulas, numbers.endemic().get().state()))
        : checks.steady(formulas);
  }

  private Outcome<?> smallR0() {
    int infected = problem.structure().infected().length;
    Undefined.limit("Writing F and V as formulas", infected, LARGEST_MATRIX, "infected states");
    return numbers.r0();
  }

  private Outcome<?> smallEndemic() {
    int states = problem.structure().size();
    Undefined.limit("The formula of the endemic state", states, LARGEST_ENDEMIC, "states");
    return numbers.endemic();
  }

  /** Where the number is undefined, so is the formula, for the same reason. */
  private <T> Outcome<T> formula(
      Supplier<Outcome<?>> number, Function<Derivation, T> derive, FormulaCheck<T> check) {
    return Undefined.attempt(
        () -> {
          AnalysisSupport.FORMULAS.require(problem);
          Undefined.limit("Deriving formulas", problem.structure().size(), MOST_STATES, "states");
          Undefined.limit(
              "Deriving formulas",
              problem.model().constants().size(),
              MOST_CONSTANTS,
              "parameters");
          Outcome<?> known = number.get();
          if (!known.isDefined()) {
            return Outcome.undefined(known.cause().orElseThrow(), known.reason());
          }
          return await(worker.submit(() -> firstThatHolds(derive, check)));
        });
  }

  private <T> Outcome<T> await(Future<Outcome<T>> future) {
    while (System.nanoTime() - deadline < 0) {
      try {
        return future.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        problem.progress().checkCancelled();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      } catch (ExecutionException e) {
        problem.progress().checkCancelled();
        return Outcome.undefined(
            Cause.NO_FORMULA,
            "No formula was found: the computer algebra failed with " + e.getCause() + ".");
      }
    }
    return Outcome.undefined(
        Cause.TOO_LARGE, "No formula was found within " + PATIENCE.toSeconds() + " seconds.");
  }

  private <T> Outcome<T> firstThatHolds(Function<Derivation, T> derive, FormulaCheck<T> check) {
    List<Outcome<T>> failures = new ArrayList<>();
    for (Assumptions assumptions : Assumptions.ladder(problem)) {
      Outcome<T> outcome = Undefined.attempt(() -> attempt(assumptions, derive, check));
      if (outcome.isDefined()) {
        return outcome;
      }
      failures.add(outcome);
    }
    return failures.get(0);
  }

  private <T> Outcome<T> attempt(
      Assumptions assumptions, Function<Derivation, T> derive, FormulaCheck<T> check) {
    Derivation derivation =
        derivations.computeIfAbsent(assumptions, a -> new Derivation(problem, a));
    derivation.algebra.renew();
    T formula = derive.apply(derivation);
    Function<OdeProblem, Optional<Boolean>> verdict =
        at -> Undefined.attempt(() -> check.apply(new FormulaChecks(at), formula)).value();

    double reach = derivation.tookBranch ? BRANCH_REACH : 1;
    boolean holds =
        verdict.apply(problem).orElse(false)
            && Arrays.stream(SPREADS)
                .mapToObj(spread -> assumptions.nearby(problem, reach * spread))
                .allMatch(nearby -> verdict.apply(nearby).orElse(true));
    if (!holds) {
      return Outcome.undefined(
          Cause.NO_FORMULA,
          "No formula was found that agrees with the number here and at other values nearby.");
    }
    Outcome<T> outcome = Outcome.of(formula).withCaveats(assumptions.caveats());
    return derivation.tookBranch
        ? outcome.withCaveat(
            "A rate holds a condition, a minimum or a maximum. The formula is for the case that applies at these values.")
        : outcome;
  }
}
