package org.epifront.analysis.internal.proof.check;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The states that affect a rate, with some linear totals held. No solution leaves this surface, and
 * each total eliminates one state, so the others are coordinates on it.
 */
public final class Surface {
  private final Premises premises;
  private final List<Expr> totals;
  private final List<String> active;
  private final Map<String, Expr> eliminated = new LinkedHashMap<>();

  /**
   * Checks that the totals stay as they are.
   *
   * @param known of the parameters alone
   * @param totals equations such as {@code S + I == N}, by the state that each eliminates
   */
  public Surface(Premises premises, Deduction known, Map<String, Expr> totals) {
    this.premises = premises;
    this.totals = List.copyOf(totals.values());
    active = InvasionThreshold.active(premises);
    totals.forEach((state, total) -> eliminate(known, state, total));
    if (!totals.isEmpty()) {
      Deduction defined = known.copy();
      premises.divisors().forEach(divisor -> defined.assume(Sign.POSITIVE.statement(on(divisor))));
      for (Expr total : this.totals) {
        Rejection.unless(
            defined.areEqual(on(premises.change(InvariantRegion.margin(total))), Expr.ZERO),
            "A total is not constant.");
      }
    }
  }

  private void eliminate(Deduction known, String state, Expr total) {
    Rejection.unless(
        Exprs.isCall(total, Op.EQ)
            && active.contains(state)
            && Exprs.names(total).stream()
                .allMatch(name -> active.contains(name) || premises.parameters().contains(name)),
        "A total is no equation in the states and parameters.");
    Expr margin = on(InvariantRegion.margin(total));
    Expr slope = Forms.slope(margin, state);
    Rejection.unless(
        active.stream().noneMatch(other -> premises.holdsState(Forms.slope(margin, other)))
            && known.signOf(slope).isStrict(),
        "A total cannot be solved for " + state + ".");
    Expr rest = Exprs.substitute(margin, Map.of(state, Expr.ZERO));
    Expr value = Exprs.call(Op.DIV, Forms.minus(Expr.ZERO, rest), slope);
    eliminated.replaceAll((other, own) -> Exprs.substitute(own, Map.of(state, value)));
    eliminated.put(state, value);
  }

  private Expr on(Expr e) {
    return Exprs.substitute(e, eliminated);
  }

  public Premises premises() {
    return premises;
  }

  public List<Expr> totals() {
    return totals;
  }

  /** The states that are coordinates, in the model's order. */
  public List<String> free() {
    return active.stream().filter(state -> !eliminated.containsKey(state)).toList();
  }

  /** The rates of the states that affect a rate, and the margins of the totals. */
  public List<Expr> equations() {
    return Stream.concat(
            active.stream().map(this::rate), totals.stream().map(InvariantRegion::margin))
        .toList();
  }

  public Expr rate(String state) {
    return premises.change(Exprs.name(state));
  }

  /** The derivative along a vector on the surface, given by its {@link #free} components. */
  public Expr along(Expr e, Map<String, Expr> vector) {
    Map<String, Expr> whole = new HashMap<>(vector);
    eliminated.forEach((state, value) -> whole.put(state, Forms.change(value, vector)));
    return Forms.change(e, whole);
  }

  /** In the {@link #free} states, at the point whose values are put in by {@code at}. */
  public List<List<Expr>> jacobian(UnaryOperator<Expr> at) {
    return free().stream()
        .map(
            row ->
                free().stream()
                    .map(column -> along(rate(row), Map.of(column, Expr.ONE)))
                    .map(at)
                    .toList())
        .toList();
  }

  /** Checks that a point is an equilibrium on the surface, and that this is its Jacobian. */
  void requireJacobian(Deduction known, UnaryOperator<Expr> at, List<List<Expr>> given) {
    equations().forEach(equation -> known.require(at.apply(equation), Sign.ZERO));
    List<List<Expr>> actual = jacobian(at);
    int n = actual.size();
    Rejection.unless(
        n > 0 && given.size() == n && given.stream().allMatch(row -> row.size() == n),
        "The Jacobian has the wrong size.");
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        Expr slope = actual.get(i).get(j);
        Expr entry = given.get(i).get(j);
        // The rate is 0 here, so any multiple of it may be taken off.
        Expr rate = at.apply(rate(free().get(i)));
        Expr state = at.apply(Exprs.name(free().get(j)));
        Rejection.unless(
            known.areEqual(slope, entry)
                || (known.signOf(state).isStrict()
                    && known.areEqual(Forms.minus(slope, Exprs.div(rate, state)), entry)),
            "An entry of the Jacobian is not the slope of its rate.");
      }
    }
  }
}
