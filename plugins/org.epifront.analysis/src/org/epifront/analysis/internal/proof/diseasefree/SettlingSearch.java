package org.epifront.analysis.internal.proof.diseasefree;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit;
import org.epifront.analysis.internal.proof.check.MMatrices;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionSigns;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Finds the stages in which states or totals return to their disease-free values: one at a time, or
 * several in a linear system.
 */
final class SettlingSearch {
  private final LimitDraft limit;
  private final Premises premises;

  SettlingSearch(LimitDraft limit) {
    this.limit = limit;
    premises = limit.premises();
  }

  /** As many of these sums of states as settle by themselves, or after each other. */
  boolean settleSingly(List<Expr> sums) {
    int count = limit.stages().size();
    for (int before = -1; before != limit.stages().size(); ) {
      before = limit.stages().size();
      for (Expr sum : sums) {
        if (!limit.isSettled(sum)) {
          Undefined.orValue(() -> settle(sum));
        }
      }
    }
    return limit.stages().size() > count;
  }

  /** All states that are left, with the help of these totals. */
  void settleAll(List<Expr> totals) {
    while (!limit.open().isEmpty()) {
      if (!settleSingly(limit.open().stream().map(Exprs::name).toList())
          && blocks().stream().noneMatch(this::settleLinear)
          && !settleSingly(totals)) {
        throw new Undefined(
            Cause.NO_FORMULA,
            "It could not be shown that %s must return to the disease-free state if R0 is below 1.",
            limit.open());
      }
    }
  }

  private boolean settle(Expr sum) {
    ProofDraft trial = limit.trial();
    Expr change = limit.withSettled(premises.change(sum));
    Expr slope = Exprs.div(Exprs.neg(change), limit.distance(sum));
    for (Expr form : List.of(slope, trial.deduction().reduced(slope))) {
      Factored g = trial.read(form);
      if (g.isZero() || !hasNoPole(trial, g)) {
        continue;
      }
      Optional<Expr> positive = RegionSigns.show(trial, trial.write(g), Sign.POSITIVE);
      if (positive.isPresent()) {
        return decay(trial, sum, trial.write(g));
      }
      if (sum instanceof Expr.Name state && !Exprs.is(limit.value(sum), 0)) {
        Expr perHead = trial.write(g.over(trial.read(sum)));
        if (RegionSigns.show(trial, perHead, Sign.POSITIVE).isPresent()) {
          return logistic(trial, state, perHead);
        }
      }
    }
    return false;
  }

  private boolean hasNoPole(ProofDraft trial, Factored g) {
    return g.powers().entrySet().stream()
        .filter(factor -> factor.getValue() < 0)
        .map(factor -> trial.write(Factored.of(factor.getKey())))
        .allMatch(
            divisor ->
                !premises.holdsState(divisor) || trial.deduction().signOf(divisor).isStrict());
  }

  private boolean decay(ProofDraft trial, Expr sum, Expr g) {
    Expr rate =
        Exprs.is(limit.value(sum), 0)
            ? trial.simplify(Exprs.neg(Forms.times(g, sum)))
            : Forms.times(g, Forms.minus(limit.value(sum), sum));
    limit.add(
        trial,
        new DiseaseFreeLimit.Decay(limit.steps(trial), List.of(sum), List.of(List.of(g)), false),
        List.of(
            prose(
                "On the limit set %s, since no other solution of this equation is bounded in the past:",
                Exprs.call(Op.EQ, sum, limit.value(sum))),
            ProofLine.chain(ProofLine.rateOf(sum, premises.states())).then(Op.EQ, rate)));
    return true;
  }

  private boolean logistic(ProofDraft trial, Expr.Name y, Expr g) {
    Expr change = premises.change(y);
    Expr gains = Exprs.substitute(change, Map.of(y.name(), Expr.ZERO));
    Expr h = trial.simplify(Exprs.div(Forms.minus(change, gains), y));
    ProofDraft empty = trial.branch(trial.deduction().copy().assume(Sign.ZERO.statement(y)));
    ProofDraft anywhere = trial.branch(limit.enclosure().checked().start().deduction());
    if (RegionSigns.show(anywhere, Forms.minus(change, Forms.times(h, y)), Sign.NOT_NEGATIVE)
            .isEmpty()
        || !empty.solve(y, premises.states())
        || empty.show(h, Sign.POSITIVE).isEmpty()) {
      return false;
    }
    Expr rate = Forms.times(Forms.times(g, y), Forms.minus(limit.value(y), y));
    limit.add(
        trial,
        new DiseaseFreeLimit.Logistic(
            limit.steps(trial), y.name(), g, h, anywhere.steps(), empty.steps()),
        List.of(
            prose("On the limit set, %s follows a logistic equation:", y),
            ProofLine.chain(ProofLine.rateOf(y.name())).then(Op.EQ, rate),
            prose(
                "So %s tends to 0 or to %s. Near 0 it would grow at least at the rate %s per head, so it does not tend to 0.",
                y, limit.value(y), empty.restate(h))));
    return true;
  }

  /** For each open state, all open states that its rate depends on; the smallest sets first. */
  private List<List<String>> blocks() {
    List<String> open = limit.open();
    ProofDraft trial = limit.trial();
    Map<String, Set<String>> needs = new HashMap<>();
    open.forEach(state -> needs.put(state, Exprs.names(trial.simplify(rate(state)))));
    List<List<String>> blocks = new ArrayList<>();
    for (String state : open) {
      Set<String> block = new HashSet<>(List.of(state));
      for (int before = -1; before != block.size(); ) {
        before = block.size();
        List.copyOf(block).forEach(member -> block.addAll(needs.getOrDefault(member, Set.of())));
      }
      blocks.add(open.stream().filter(block::contains).toList());
    }
    return blocks.stream().distinct().sorted(Comparator.comparingInt(List::size)).toList();
  }

  private Expr rate(String state) {
    return limit.withSettled(premises.change(Exprs.name(state)));
  }

  private boolean settleLinear(List<String> block) {
    if (settleLinear(block, /* closed= */ false)) {
      return true;
    }
    List<String> turned = new ArrayList<>(block);
    for (int k = 0; k < block.size() && limit.isSettled(Forms.sum(names(block))); k++) {
      if (settleLinear(turned, /* closed= */ true)) {
        return true;
      }
      Collections.rotate(turned, 1);
    }
    return false;
  }

  private boolean settleLinear(List<String> block, boolean closed) {
    ProofDraft trial = limit.trial();
    List<List<Expr>> a =
        block.stream()
            .map(row -> trial.simplify(Exprs.neg(rate(row))))
            .map(loss -> block.stream().map(by -> trial.simplify(Forms.slope(loss, by))).toList())
            .toList();
    if (a.stream().flatMap(List::stream).anyMatch(premises::holdsState)
        || !Undefined.orValue(
                () ->
                    showAll(
                        trial, closed ? MMatrices.closedConditions(a) : MMatrices.conditions(a)))
            .isDefined()) {
      return false;
    }
    List<Expr> states = names(block);
    String name = trial.freshName("A");
    limit.add(
        trial,
        new DiseaseFreeLimit.Decay(limit.steps(trial), states, a, closed),
        List.of(
            ProofLine.naming("On the limit set, the distances of %s", block)
                .followedBy(
                    prose(
                        "from their disease-free values follow a linear system with the matrix %s:",
                        Exprs.neg(Exprs.name(name)))),
            new ProofLine.Array(name, a),
            prose(
                closed
                    ? "It only moves individuals, and all can reach the last of these states. So it has one equilibrium with their constant total, and no other solution is bounded in the past. The distances are 0."
                    : "It has no positive entry off its diagonal, and positive pivots. So it is an M-matrix, and its eigenvalues have positive real parts. To be bounded in the past, the distances must be 0.")));
    return true;
  }

  private static ProofDraft showAll(ProofDraft trial, List<Expr> conditions) {
    conditions.forEach(trial::need);
    return trial;
  }

  private static List<Expr> names(List<String> states) {
    return states.stream().map(Exprs::name).toList();
  }
}
