package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Formulas;
import org.epifront.analysis.Formulas.Matrices;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Glossary;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.system.AnalysisSupport;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.fault.Unforeseen;

/**
 * All formulas of a model, self-contained and with one set of abbreviations. Factoring cannot be
 * interrupted, so it runs on a thread that a cancellation can leave behind.
 */
public final class FormulaSheet {
  // Beyond these sizes, a formula takes too long to find.
  private static final int MOST_STATES = 60;
  private static final int MOST_CONSTANTS = 160;
  private static final int LARGEST_MATRIX = 12;
  private static final int LARGEST_ENDEMIC = 14;

  /** Short enough for a cancellation to feel immediate. */
  private static final int POLL_MILLISECONDS = 50;

  private final Analysis numbers;
  private final OdeProblem problem;
  private final Abbreviations abbreviations = new Abbreviations();
  private final FormulaSearch search;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "Formulas");
            thread.setDaemon(true);
            return thread;
          });

  /** A result, and the form of it that a reader is shown. */
  private record Entry<T>(FormulaKind<T> kind, Outcome<Derived<T>> derived, Outcome<T> shown) {
    List<Expr> lines() {
      return shown.value().map(kind.lines()).orElse(List.of());
    }

    Outcome<T> shown(UnaryOperator<Expr> rule) {
      return shown.map(form -> kind.rewrite().apply(form, rule));
    }

    Outcome<T> selfContained(UnaryOperator<Expr> rule) {
      return derived.flatMap(Derived::selfContained).map(form -> kind.rewrite().apply(form, rule));
    }
  }

  private FormulaSheet(Analysis numbers, OdeProblem problem) {
    this.numbers = numbers;
    this.problem = problem;
    search = new FormulaSearch(problem, abbreviations);
  }

  public static Formulas of(Analysis numbers, OdeProblem problem) {
    FormulaSheet sheet = new FormulaSheet(numbers, problem);
    try {
      return sheet.all();
    } finally {
      sheet.worker.shutdownNow();
    }
  }

  private Formulas all() {
    Entry<Routes> r0 = entry(numbers::r0, FormulaKind.R0, false);
    boolean abbreviated = r0.derived.value().filter(d -> d.brief().isEmpty()).isPresent();
    Entry<Matrices> matrices = entry(this::smallR0, FormulaKind.MATRICES, abbreviated);
    Entry<Expr> speed = entry(numbers::waveSpeed, FormulaKind.SPEED, false);
    Entry<Map<String, Expr>> diseaseFree =
        entry(
            numbers::diseaseFree,
            FormulaKind.state(Derivation::diseaseFree, FormulaChecks::diseaseFree),
            false);
    Entry<Map<String, Expr>> endemic =
        entry(this::smallEndemic, FormulaKind.state(Derivation::endemic, this::isEndemic), false);
    Map<String, Expr> parts = r0.shown.value().map(Routes::parts).orElse(Map.of());
    Glossary glossary =
        new Glossary(
            problem.model(),
            abbreviations,
            List.of(
                r0.lines(),
                List.copyOf(parts.values()),
                matrices.lines(),
                speed.lines(),
                diseaseFree.lines(),
                endemic.lines()));
    UnaryOperator<Expr> rename = glossary::rename;
    UnaryOperator<Expr> fromThisStart = e -> rename.apply(withInitialValues(e));
    return new Formulas(
        r0.selfContained(rename).map(Routes::total),
        matrices.selfContained(rename),
        diseaseFree.selfContained(fromThisStart),
        endemic.selfContained(fromThisStart),
        speed.selfContained(rename),
        new Formulas.Abbreviated(
            r0.shown(rename).map(Routes::total),
            matrices.shown(rename),
            diseaseFree.shown(rename),
            endemic.shown(rename),
            speed.shown(rename),
            describe(parts, glossary),
            glossary.definitions()));
  }

  private List<Formulas.Part> describe(Map<String, Expr> parts, Glossary glossary) {
    List<Formulas.Part> described = new ArrayList<>();
    parts.forEach(
        (name, part) -> {
          Expr whole = abbreviations.expand(part);
          described.add(
              new Formulas.Part(
                  name, problem.evaluate(whole), glossary.rename(whole), glossary.rename(part)));
        });
    return described;
  }

  /** In the formula of a state, the name of a state would be taken for its steady value. */
  private Expr withInitialValues(Expr formula) {
    Map<String, Expr> initial = new HashMap<>();
    problem
        .model()
        .states()
        .forEach(s -> initial.put(s.name(), problem.model().inline(s.initial())));
    return Exprs.rewrite(
        Typesetter.finish(Exprs.substitute(formula, initial)), Typesetter::numberFirst);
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

  private <T> Entry<T> entry(Supplier<Outcome<?>> number, FormulaKind<T> kind, boolean abbreviate) {
    Outcome<Derived<T>> derived = Undefined.attempt(() -> derive(number, kind));
    return new Entry<>(
        kind,
        derived,
        derived.map(d -> d.brief().filter(b -> !abbreviate).orElseGet(d::abbreviated)));
  }

  /** Where the number is undefined, so is the formula, for the same reason. */
  private <T> Outcome<Derived<T>> derive(Supplier<Outcome<?>> number, FormulaKind<T> kind) {
    AnalysisSupport.FORMULAS.require(problem);
    Undefined.limit("Deriving formulas", problem.structure().size(), MOST_STATES, "states");
    Undefined.limit(
        "Deriving formulas", problem.model().constants().size(), MOST_CONSTANTS, "parameters");
    Outcome<?> known = number.get();
    return known.isDefined()
        ? await(worker.submit(() -> search.find(kind)))
        : Outcome.undefined(known.cause().orElseThrow(), known.reason());
  }

  private <T> Outcome<T> await(Future<Outcome<T>> future) {
    while (true) {
      try {
        return future.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        problem.progress().checkCancelled();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      } catch (ExecutionException e) {
        problem.progress().checkCancelled();
        return Outcome.undefined(Cause.NO_FORMULA, Unforeseen.explain("The formula", e));
      }
    }
  }
}
