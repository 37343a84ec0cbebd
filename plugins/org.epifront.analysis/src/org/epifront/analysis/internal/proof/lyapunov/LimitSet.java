package org.epifront.analysis.internal.proof.lyapunov;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.proof.check.EndemicAttraction.Round;
import org.epifront.analysis.internal.proof.check.EndemicAttraction.Setting;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The steps of LaSalle's principle. What is zero is solved for one state after another. A state
 * that is then constant has the rate zero, which is one more equation.
 */
final class LimitSet {
  private final Setting setting;
  private final ProofDraft draft;
  private final Premises premises;
  private final List<Expr> open = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();
  private final List<ProofLine> lines = new ArrayList<>();
  private final Set<Expr> told = new HashSet<>();
  private int stepsInRounds;

  LimitSet(Setting setting, ProofDraft draft) {
    this.setting = setting;
    this.draft = draft;
    premises = draft.premises();
    equalities().forEach(told::add);
  }

  /** The check assumes these to be zero too. */
  void assume(List<Expr> zeros) {
    zeros.forEach(zero -> draft.deduction().assume(Sign.ZERO.statement(zero)));
    open.addAll(zeros.stream().distinct().toList());
    solve();
  }

  private void solve() {

    open.sort(Comparator.comparingLong(this::statesIn));
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.removeIf(zero -> isZero(zero) || draft.solve(zero));
    }
  }

  /** As often as they are written, so that a triangular system is solved from its end. */
  private long statesIn(Expr e) {
    return e.children().isEmpty()
        ? (premises.holdsState(e) ? 1 : 0)
        : e.children().stream().mapToLong(this::statesIn).sum();
  }

  private Expr reduced(Expr e) {
    return draft.deduction().reduced(e);
  }

  private boolean isEndemic(String state) {
    return isZero(setting.gap(Exprs.name(state)));
  }

  private boolean isZero(Expr e) {
    return draft.read(reduced(e)).isZero();
  }

  /** Of the states of the core that were solved for. */
  private Map<String, Expr> values() {
    Map<String, Expr> values = new LinkedHashMap<>();
    for (String state : setting.core()) {
      Expr name = Exprs.name(state);
      if (!reduced(name).equals(name)) {
        values.put(
            state, isEndemic(state) ? setting.atEndemic(name) : draft.simplify(reduced(name)));
      }
    }
    return values;
  }

  /** Goes on until the whole core is endemic, or ends the search. */
  void differentiate() {
    news().forEach(news -> lines.add(prose("The derivative is zero only where %s.", news)));
    Set<Expr> used = new HashSet<>();
    List<Expr> kept = new ArrayList<>();
    while (!setting.core().stream().allMatch(this::isEndemic)) {
      Optional<Expr> next = equalities().filter(used::add).findFirst();
      next.ifPresentOrElse(this::differentiate, this::useBalance);
      next.ifPresent(kept::add);
      solve();
      for (Expr news : news()) {
        lines.add(
            kept.isEmpty()
                ? prose("By the equations of the endemic state, that leaves only %s.", news)
                : prose(
                    "A solution that keeps %s has %s. With the equations of the endemic state, that gives %s.",
                    all(kept), all(kept.stream().map(this::primedSides).toList()), news));
        kept.clear();
      }
    }
    endRound(List.of());
  }

  private Expr primedSides(Expr equality) {
    return Exprs.withChildren(
        equality,
        equality.children().stream()
            .map(side -> ProofLine.rateOf(side, premises.states()))
            .toList());
  }

  /** What is known to hold, the simplest first. */
  private Stream<Expr> equalities() {
    Stream<Expr> endemic =
        Stream.concat(setting.positive().stream(), setting.core().stream().map(Exprs::name))
            .filter(y -> isZero(setting.gap(y)))
            .map(y -> Exprs.call(Op.EQ, y, setting.atEndemic(y)));
    return Stream.concat(
        endemic,
        values().entrySet().stream()
            .map(e -> Exprs.call(Op.EQ, Exprs.name(e.getKey()), e.getValue())));
  }

  private void differentiate(Expr equality) {
    Expr zero = Forms.minus(Exprs.arg(equality, 0), Exprs.arg(equality, 1));
    endRound(List.of(zero));
    Expr rate = premises.change(zero);
    draft.deduction().assume(Sign.ZERO.statement(rate));
    open.add(setting.gap(rate));
  }

  /**
   * Solves an equation of the endemic state for a constant that it makes a sum of positive terms.
   */
  private void useBalance() {
    for (String state : setting.core()) {
      Expr zero = setting.atEndemic(premises.change(Exprs.name(state)));
      for (String name : Exprs.names(draft.simplify(reduced(zero)))) {
        ProofDraft trial = draft.branch();
        if (trial.solve(zero, List.of(name))
            && trial.read(trial.deduction().reduced(Exprs.name(name))).powers().keySet().stream()
                .allMatch(p -> p.gains().equals(p))) {
          trial.steps().forEach(draft::take);
          return;
        }
      }
    }
    throw stuck();
  }

  /** One statement of the values that the reader has not been told, if there are any. */
  private List<Expr> news() {
    List<Expr> news = equalities().filter(told::add).toList();
    return news.isEmpty() ? news : List.of(all(news));
  }

  private Undefined stuck() {
    return new Undefined(
        Cause.NO_FORMULA,
        "A function was found that never increases, but not that %s must be endemic where it stays constant.",
        setting.core().stream().filter(state -> !isEndemic(state)).toList());
  }

  private void endRound(List<Expr> constant) {
    List<ProofStep> steps = draft.steps();
    rounds.add(new Round(steps.subList(stepsInRounds, steps.size()), constant));
    stepsInRounds = steps.size();
  }

  List<ProofStep> steps() {
    return draft.steps();
  }

  List<Round> rounds() {
    return List.copyOf(rounds);
  }

  List<ProofLine> lines() {
    return List.copyOf(lines);
  }
}
