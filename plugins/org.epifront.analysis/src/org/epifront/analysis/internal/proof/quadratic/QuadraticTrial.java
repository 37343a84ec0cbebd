package org.epifront.analysis.internal.proof.quadratic;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.chain;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.LyapunovTerm;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.lyapunov.LyapunovDraft;
import org.epifront.analysis.internal.proof.lyapunov.LyapunovProof;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * One choice of coordinates and weights. An axis with a rate per head gets a Volterra term, and the
 * others a quadratic form, so that L' is a quadratic form too. A sign that holds at the model's
 * values, but cannot be shown, becomes a condition.
 */
final class QuadraticTrial {
  /** Names and numbers in the longest coefficient that is shown in its place. */
  private static final int LONGEST_IN_PLACE = 3;

  /** Terms in the longest condition that a reader can use. */
  private static final int LONGEST_CONDITION = 30;

  /** The check multiplies L' out over one divisor. With more terms in that, it takes seconds. */
  private static final int MOST_DIVISOR_TERMS = 2000;

  private static final Factored HALF = Factored.ONE.over(Factored.of(2));

  private final LinearAxes.Frame frame;
  private final List<LinearAxes.Axis> axes;
  private final LyapunovDraft lyapunov;
  private final ProofDraft draft;
  private final Algebra algebra;
  private final SymbolicMatrix slopes;
  private final Factored deaths;
  private final List<Squares.Square> terms;
  private final List<Squares.Square> decrease;
  private final Map<Factored, Expr> names = new HashMap<>();

  /**
   * Finds the weights.
   *
   * @param endemic the present endemic values, as far as there are any
   * @param mixed whether deviations of different axes may be multiplied in L
   */
  QuadraticTrial(
      RegionProof region,
      List<String> core,
      LinearAxes.Frame frame,
      Map<String, Double> endemic,
      boolean mixed) {
    this.frame = frame;
    axes = frame.axes();
    lyapunov =
        new LyapunovDraft(
            region,
            core,
            axes.stream().filter(LinearAxes.Axis::perHead).map(LinearAxes.Axis::argument).toList());
    draft = lyapunov.draft();
    algebra = draft.algebra();
    endemic.forEach(
        (state, value) -> algebra.setValue(draft.variable(Premises.endemic(state)), value));
    slopes =
        new SymbolicMatrix(
            algebra, axes.size(), (i, j) -> draft.read(frame.slope(axes.get(i), axes.get(j))));
    deaths = isDivided() ? draft.read(draft.mostDeaths(frame.total())) : Factored.ZERO;
    var search = new Weights(draft, slopes);
    List<Integer> order = new ArrayList<>(indices().filter(search::isDriven).boxed().toList());
    SymbolicMatrix weights =
        mixed
            ? search.cancelling(indices().filter(this::mayMix).boxed().collect(Collectors.toSet()))
            : search.balancing();
    for (int axis : indices().filter(k -> !search.isDriven(k)).toArray()) {
      weights = dominating(weights, order, axis);
      order.add(axis);
    }
    terms = Squares.complete(algebra, weights, indices().boxed().toList());
    if (terms.size() < axes.size()) {
      throw Squares.indefinite();
    }
    decrease = Squares.complete(algebra, dissipation(weights), order);
    if (Squares.commonDivisorTerms(terms) + Squares.commonDivisorTerms(decrease)
        > MOST_DIVISOR_TERMS) {
      throw Algebra.tooLong();
    }
  }

  private IntStream indices() {
    return IntStream.range(0, axes.size());
  }

  private boolean isDivided() {
    return !Exprs.is(frame.under(), 1);
  }

  private boolean mayMix(int axis) {
    return !axes.get(axis).perHead() && Exprs.is(axes.get(axis).damping(), 0);
  }

  /** The form that L' loses. A square that is divided by the total grows as that falls. */
  private SymbolicMatrix dissipation(SymbolicMatrix weights) {
    return new SymbolicMatrix(
        algebra,
        axes.size(),
        (i, j) -> {
          List<Factored> parts = new ArrayList<>(weights.productTerms(slopes, i, j));
          parts.addAll(weights.productTerms(slopes, j, i));
          parts.add(axes.get(i).perHead() ? Factored.ZERO : deaths.times(weights.get(i, j)));
          return algebra.sum(parts).times(HALF).negate();
        });
  }

  /**
   * An axis that decays by itself gets twice the weight that outweighs its effect on the others.
   */
  private SymbolicMatrix dominating(SymbolicMatrix weights, List<Integer> others, int axis) {
    if (slopes.get(axis, axis).isZero()) {
      throw Squares.indefinite();
    }
    Factored demand = Squares.demand(algebra, dissipation(weights), others, axis);
    Factored weight =
        demand.isZero() ? Factored.ONE : demand.over(HALF).over(slopes.get(axis, axis)).negate();
    return new SymbolicMatrix(
        algebra, axes.size(), (i, j) -> i == axis && j == axis ? weight : weights.get(i, j));
  }

  private static Stream<Polynomial> signedFactors(Squares.Square square) {
    return Stream.concat(
            square.weight().powers().keySet().stream(),
            square.multiples().values().stream()
                .flatMap(multiple -> multiple.powers().entrySet().stream())
                .filter(power -> power.getValue() < 0)
                .map(Map.Entry::getKey))
        .filter(factor -> !Weights.hasOneSign(factor));
  }

  private void settleSign(Polynomial factor, boolean conditional) {
    if (factor.size() > LONGEST_CONDITION) {
      throw Squares.indefinite();
    }
    Expr positive = draft.write(draft.upright(factor));
    if (!Weights.isPositive(draft, positive)) {
      if (!conditional) {
        throw Squares.indefinite();
      }
      lyapunov.assume(Sign.POSITIVE.statement(positive));
    }
  }

  /** Shows the signs that the weights need, or takes them as conditions if it may. */
  LyapunovProof finish(boolean conditional) {
    Stream.concat(terms.stream(), decrease.stream())
        .flatMap(QuadraticTrial::signedFactors)
        .distinct()
        .forEach(factor -> settleSign(factor, conditional));
    List<LyapunovTerm> function = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    List<Expr> losses = new ArrayList<>();
    for (Squares.Square square : terms) {
      LinearAxes.Axis axis = axes.get(square.axis());
      Expr weight = positive("w", square.weight());
      Expr argument = combination(square, UnaryOperator.identity());
      function.add(
          axis.perHead()
              ? LyapunovTerm.volterra(weight, argument)
              : LyapunovTerm.square(weight, argument, frame.under()));
      Expr under =
          axis.perHead() && !(isDivided() && argument.equals(frame.total()))
              ? lyapunov.setting().atEndemic(argument)
              : frame.under();
      rest.add(
          Exprs.div(
              Forms.times(Forms.times(weight, gap(argument)), lyapunov.steadyRate(argument)),
              under));
    }
    decrease.forEach(
        square ->
            losses.add(squared(positive("m", square.weight()), combination(square, this::gap))));
    for (int k = 0; k < axes.size(); k++) {
      LyapunovTerm term = function.get(k);
      Expr damping = axes.get(k).damping();
      if (isDivided() && !term.isVolterra()) {
        Expr spare =
            Forms.plus(
                Forms.times(draft.write(deaths), frame.total()),
                draft.premises().change(frame.total()));
        damping =
            Forms.plus(
                damping,
                Exprs.div(
                    draft.need(draft.simplify(spare), Sign.NOT_NEGATIVE),
                    Forms.times(Exprs.num(2), frame.total())));
      }
      if (!Exprs.is(damping, 0)) {
        losses.add(
            squared(
                Forms.times(term.weight(), draft.need(damping, Sign.NOT_NEGATIVE)),
                gap(term.argument())));
      }
    }
    Expr change =
        losses.stream().map(loss -> Exprs.div(loss, frame.under())).reduce(Expr.ZERO, Forms::minus);
    return lyapunov.finish(function, change, Forms.sum(rest), working());
  }

  private Expr gap(Expr e) {
    return lyapunov.setting().gap(e);
  }

  private static Expr squared(Expr weight, Expr base) {
    return Forms.times(weight, Exprs.call(Op.POW, base, Exprs.num(2)));
  }

  private Expr positive(String letter, Factored value) {
    return names.computeIfAbsent(
        value, key -> named(letter, draft.need(draft.write(value), Sign.POSITIVE)));
  }

  private Expr named(String letter, Expr value) {
    return Typesetter.length(value) > LONGEST_IN_PLACE ? draft.number(letter, value) : value;
  }

  private Expr combination(Squares.Square square, UnaryOperator<Expr> form) {
    Expr sum = form.apply(axes.get(square.axis()).argument());
    for (Map.Entry<Integer, Factored> entry : square.multiples().entrySet()) {
      sum =
          plus(
              sum,
              entry.getValue(),
              size -> named("q", size),
              form.apply(axes.get(entry.getKey()).argument()));
    }
    return sum;
  }

  /** With a minus sign where the multiple is negative now. */
  private Expr plus(Expr sum, Factored multiple, UnaryOperator<Expr> name, Expr e) {
    boolean negative = multiple.value(algebra::value) < 0;
    Expr term = Forms.times(name.apply(draft.write(negative ? multiple.negate() : multiple)), e);
    return negative ? Forms.minus(sum, term) : Forms.plus(sum, term);
  }

  private List<ProofLine> working() {
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        frame
            .omitted()
            .map(
                state ->
                    prose(
                        "Write %s as the total %s less the other states. From each rate subtract its value at the endemic state, which is 0:",
                        Exprs.name(state), frame.total()))
            .orElse(prose("From each rate subtract its value at the endemic state, which is 0:")));

    for (int i = 0; i < axes.size(); i++) {
      LinearAxes.Axis axis = axes.get(i);
      Expr sum = Expr.ZERO;
      for (int j : slopes.columns(i)) {
        sum = plus(sum, slopes.get(i, j), UnaryOperator.identity(), gap(axes.get(j).argument()));
      }
      sum = Forms.minus(sum, Forms.times(axis.damping(), gap(axis.argument())));
      Expr rate = ProofLine.rateOf(axis.argument(), draft.premises().states());
      lines.add(
          axis.perHead()
              ? chain(Exprs.div(rate, axis.argument())).then(Op.EQ, Exprs.div(sum, frame.under()))
              : chain(rate).then(Op.EQ, sum));
    }
    lines.add(
        prose(
            decrease.stream().allMatch(square -> square.multiples().isEmpty())
                ? "The weights make all products of two different deviations cancel:"
                : "Put these in, and complete the squares:"));
    return lines;
  }
}
