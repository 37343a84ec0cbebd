package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.proof.check.EndemicAttraction;
import org.epifront.analysis.internal.proof.check.EndemicAttraction.Setting;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.LyapunovTerm;
import org.epifront.analysis.internal.proof.check.MMatrices;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The certificate of an {@link EndemicAttraction} while it is being written. A search finds L and
 * the form of L'; this adds the rest.
 */
public final class LyapunovDraft {
  private final RegionProof region;
  private final ProofDraft draft;
  private final List<Expr> conditions = new ArrayList<>();
  private final Setting setting;

  /**
   * Totals that the region holds are solved for their last state, at the endemic state too.
   *
   * @param positive the arguments of the Volterra terms, in their order
   */
  public LyapunovDraft(RegionProof region, List<String> core, List<Expr> positive) {
    this.region = region;
    setting = new Setting(region.region(), core, positive, List.of());
    draft = new ProofDraft(region.region().premises(), setting.deduction());
    List<String> lastFirst =
        new ArrayList<>(draft.premises().states().stream().map(Premises::endemicName).toList());
    Collections.reverse(lastFirst);
    for (Expr bound : region.region().certificate().bounds()) {
      if (Exprs.isCall(bound, Op.EQ)) {
        draft.solve(setting.atEndemic(InvariantRegion.margin(bound)), lastFirst);
      }
    }
    draft.premises().divisors().forEach(divisor -> draft.need(divisor, Sign.POSITIVE));
  }

  /** For the weights' definitions, and the steps that show signs. */
  public ProofDraft draft() {
    return draft;
  }

  public Setting setting() {
    return setting;
  }

  /** The rate of an expression at the endemic state, which is evidently zero. */
  public Expr steadyRate(Expr e) {
    return setting.atEndemic(draft.premises().change(e));
  }

  /** One more condition of the theorem, on parameters and endemic values, with no weight's name. */
  public void assume(Expr condition) {
    conditions.add(condition);
    draft.deduction().assume(condition);
  }

  /**
   * Completes the certificate and has it checked.
   *
   * @param decrease evidently not positive
   * @param rest L' less that, and evidently zero: a sum of multiples of {@link #steadyRate}s
   * @param working lines that lead from the model to L', if any help
   */
  public LyapunovProof finish(
      List<LyapunovTerm> terms, Expr decrease, Expr rest, List<ProofLine> working) {
    for (LyapunovTerm term : terms) {
      draft.need(term.weight(), Sign.POSITIVE);
    }
    setting.positive().forEach(argument -> draft.need(setting.atEndemic(argument), Sign.POSITIVE));
    Map<String, Expr> cascade = cascade();
    MMatrices.conditions(EndemicAttraction.decay(setting.followers(), cascade))
        .forEach(draft::need);
    var definite = new LimitSet(setting, draft.branch());
    definite.assume(terms.stream().map(term -> setting.gap(term.argument())).toList());
    var limit = new LimitSet(setting, draft.branch());
    limit.assume(draft.deduction().vanishingWith(decrease));
    limit.differentiate();
    var checked =
        new EndemicAttraction(
            new Setting(
                setting.region(), setting.core(), setting.positive(), List.copyOf(conditions)),
            new EndemicAttraction.Certificate(
                terms, draft.steps(), decrease, rest, definite.steps(), limit.rounds(), cascade));
    Map<String, Expr> where = new LinkedHashMap<>(draft.premises().constants());
    where.putAll(region.where());
    where.putAll(draft.definitions());
    return new LyapunovProof(checked, where, working, limit.lines());
  }

  /** The followers' rates, with the value of each total that they are divided by. */
  private Map<String, Expr> cascade() {
    Map<String, Expr> rates = new LinkedHashMap<>();
    Set<Expr> divisors = Set.copyOf(draft.premises().divisors());
    for (String state : setting.followers()) {
      Expr name = Exprs.name(state);
      // Any multiple of a state that the region holds at 0 is its rate.
      rates.put(
          state,
          setting.region().certificate().bounds().contains(Sign.ZERO.statement(name))
              ? Exprs.neg(name)
              : Exprs.rewrite(
                  draft.premises().change(name),
                  e -> divisors.contains(e) ? constantOrSame(e) : e));
    }
    return rates;
  }

  private Expr constantOrSame(Expr e) {
    Expr value = draft.simplify(draft.deduction().reduced(e));
    return draft.premises().holdsState(value) ? e : value;
  }
}
