package org.epifront.analysis.internal.symbolic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Lazy;
import org.epifront.model.expr.Expr;

/**
 * Derives each formula under as few assumptions as will do, and checks it at the model's values and
 * at three other sets. Factoring cannot be interrupted, so it runs on a thread that can be left.
 */
public final class FormulaSearch {
  private static final int MOST_STATES = 60;
  private static final int MOST_CONSTANTS = 160;
  private static final int LARGEST_MATRIX = 12;
  private static final int LARGEST_ENDEMIC = 14;
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final double[] SPREADS = {0.002, 0.03, 0.15};

  private final Analysis numbers;
  private final Setting setting;
  private final Lazy<List<Lazy<Derivation>>> derivations;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "Formulas");
            thread.setDaemon(true);
            return thread;
          });
  private final long deadline = System.nanoTime() + PATIENCE.toNanos();

  private FormulaSearch(Analysis numbers, Setting setting) {
    this.numbers = numbers;
    this.setting = setting;
    derivations =
        new Lazy<>(
            () ->
                Assumptions.ladder(setting).stream()
                    .map(a -> new Lazy<>(() -> new Derivation(setting, a)))
                    .toList());
  }

  public static Formulas find(Analysis numbers, Setting setting) {
    FormulaSearch search = new FormulaSearch(numbers, setting);
    try {
      return search.all();
    } finally {
      search.worker.shutdownNow();
    }
  }

  private Formulas all() {
    Outcome<Map<String, Expr>> diseaseFree =
        formula(numbers::diseaseFree, Derivation::diseaseFree, Checks::diseaseFree);
    Outcome<Expr> r0 = formula(numbers::r0, d -> new InvasionFormulas(d).r0(), Checks::r0);
    Outcome<Formulas.Matrices> matrices =
        formula(
            () -> {
              Undefined.limit(
                  "Writing F and V as formulas",
                  setting.structure().infected().length,
                  LARGEST_MATRIX,
                  "infected states");
              return numbers.r0();
            },
            d -> new InvasionFormulas(d).matrices(),
            Checks::matrices);
    Outcome<Expr> speed =
        formula(
            numbers::waveSpeed, d -> new InvasionFormulas(d).minimumSpeed(), Checks::minimumSpeed);
    Outcome<Map<String, Expr>> endemic =
        formula(
            () -> {
              Undefined.limit(
                  "The formula of the endemic state",
                  setting.structure().size(),
                  LARGEST_ENDEMIC,
                  "states");
              return numbers.endemic();
            },
            Derivation::endemic,
            (formulas, at) ->
                at.equals(setting)
                    ? Outcome.of(Checks.state(formulas, at, numbers.endemic().get().state()))
                    : Checks.steady(formulas, at));
    return new Formulas(r0, matrices, diseaseFree, endemic, speed);
  }

  /** Where the number is undefined, so is the formula, for the same reason. */
  private <T> Outcome<T> formula(
      Supplier<Outcome<?>> number,
      Function<Derivation, T> derive,
      BiFunction<T, Setting, Outcome<Boolean>> check) {
    return Undefined.attempt(
        () -> {
          Undefined.limit("Deriving formulas", setting.structure().size(), MOST_STATES, "states");
          Undefined.limit(
              "Deriving formulas",
              setting.model().constants().size(),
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
        return future.get(50, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        setting.progress().checkCancelled();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      } catch (ExecutionException e) {
        setting.progress().checkCancelled();
        return Outcome.undefined(
            Cause.NO_FORMULA,
            "No formula was found: the computer algebra failed with "
                + String.valueOf(e.getCause())
                + ".");
      }
    }
    return Outcome.undefined(
        Cause.TOO_LARGE, "No formula was found within " + PATIENCE.toSeconds() + " seconds.");
  }

  private <T> Outcome<T> firstThatHolds(
      Function<Derivation, T> derive, BiFunction<T, Setting, Outcome<Boolean>> check) {
    List<Outcome<T>> failures = new ArrayList<>();
    for (Lazy<Derivation> derivation : derivations.get()) {
      Outcome<T> outcome = Undefined.attempt(() -> attempt(derivation.get(), derive, check));
      if (outcome.isDefined()) {
        return outcome;
      }
      failures.add(outcome);
    }
    return failures.get(0);
  }

  private <T> Outcome<T> attempt(
      Derivation derivation,
      Function<Derivation, T> derive,
      BiFunction<T, Setting, Outcome<Boolean>> check) {
    derivation.algebra.renew();
    T formula = derive.apply(derivation);
    Function<Setting, Optional<Boolean>> verdict =
        at -> Undefined.attempt(() -> check.apply(formula, at)).value();
    // Further away, a condition may take its other branch.
    double reach = derivation.tookBranch ? 0.01 : 1;
    boolean holds =
        verdict.apply(setting).orElse(false)
            && Arrays.stream(SPREADS)
                .allMatch(
                    spread ->
                        verdict
                            .apply(derivation.assumptions.nearby(setting, reach * spread))
                            .orElse(true));
    if (!holds) {
      return Outcome.undefined(
          Cause.NO_FORMULA,
          "No formula was found that agrees with the number here and at other values nearby.");
    }
    Outcome<T> outcome = Outcome.of(formula).withCaveats(derivation.assumptions.caveats());
    return derivation.tookBranch
        ? outcome.withCaveat(
            "A rate holds a condition, a minimum or a maximum. The formula is for the case that applies at these values.")
        : outcome;
  }
}
