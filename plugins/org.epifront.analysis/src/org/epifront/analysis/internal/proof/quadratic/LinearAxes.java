package org.epifront.analysis.internal.proof.quadratic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Finds coordinates whose rates are linear in the deviations from the endemic state, but for terms
 * that only damp. The rate of a state that is a factor of it is taken per head. The total may stand
 * in for one state, since infection cancels in it.
 */
final class LinearAxes {
  private final ProofDraft scratch;
  private final Premises premises;
  private final Map<String, Expr> rates = new LinkedHashMap<>();
  private final List<String> core;
  private final Expr total;
  private final boolean totalIsConstant;
  private final boolean dividesByTotal;

  /**
   * A coordinate y. Its rate, or its rate per head, exceeds its endemic value by the slopes times
   * the states' deviations, less the damping times the deviation of y.
   */
  record Axis(Expr argument, boolean perHead, Map<String, Expr> slopes, Expr damping) {}

  /**
   * One axis for each state that is free.
   *
   * @param omitted the state that is the total less the others, if there is one
   * @param under 1, or the total by which each rate per head is still to be divided
   */
  record Frame(List<Axis> axes, Optional<String> omitted, Expr total, Expr under) {
    /** How the rate of one axis depends on the deviation of another. */
    Expr slope(Axis of, Axis by) {
      Expr through = omitted.map(of.slopes::get).orElse(Expr.ZERO);
      return by.argument instanceof Expr.Name state
          ? Forms.minus(of.slopes.getOrDefault(state.name(), Expr.ZERO), through)
          : through;
    }
  }

  LinearAxes(InvariantRegion region) {
    premises = region.premises();
    scratch = new ProofDraft(premises, region.deduction());
    for (String state : InvasionThreshold.active(premises)) {
      rates.put(state, Exprs.rewrite(premises.change(Exprs.name(state)), this::withConstantTotal));
    }
    core = new ArrayList<>(rates.keySet());
    for (int before = -1; before != core.size(); ) {
      before = core.size();
      core.stream().filter(this::onlyFollows).findFirst().ifPresent(core::remove);
    }
    total = Forms.sum(core.stream().map(Exprs::name).toList());
    totalIsConstant = !premises.holdsState(reduced(total));
    dividesByTotal =
        !totalIsConstant
            && core.size() > 1
            && premises.divisors().stream().anyMatch(d -> scratch.deduction().areEqual(d, total));
  }

  private Expr reduced(Expr e) {
    return scratch.simplify(scratch.deduction().reduced(e));
  }

  private Expr withConstantTotal(Expr e) {
    return premises.divisors().contains(e) && !premises.holdsState(reduced(e)) ? reduced(e) : e;
  }

  private boolean onlyFollows(String state) {
    return core.size() > 1
        && core.stream()
            .noneMatch(other -> !other.equals(state) && Exprs.names(rate(other)).contains(state));
  }

  private Expr rate(String state) {
    return rates.getOrDefault(state, Expr.ZERO);
  }

  List<String> core() {
    return List.copyOf(core);
  }

  /** Each has a rate per head first. Those without damping come first. */
  List<Frame> frames() {
    Map<String, Axis> axes = new LinkedHashMap<>();
    core.forEach(state -> axis(state).ifPresent(axis -> axes.put(state, axis)));
    List<Frame> frames = new ArrayList<>();
    if (axes.size() == core.size() && !totalIsConstant && !dividesByTotal) {
      frames.add(frame(List.copyOf(axes.values()), Optional.empty()));
    }
    Optional<Axis> whole = totalIsConstant || core.size() < 2 ? Optional.empty() : totalAxis();
    for (String omitted : core) {
      List<Axis> kept = new ArrayList<>(axes.values());
      kept.remove(axes.get(omitted));
      if (kept.size() == core.size() - 1 && (totalIsConstant || whole.isPresent())) {
        boolean infects = kept.stream().anyMatch(Axis::perHead);
        whole.ifPresent(kept::add);
        if (infects) {
          frames.add(frame(kept, Optional.of(omitted)));
        }
      }
    }
    frames.removeIf(frame -> !frame.axes.get(0).perHead);
    frames.sort(
        Comparator.comparingLong(
            f -> f.axes.stream().filter(a -> !Exprs.is(a.damping, 0)).count()));
    return frames;
  }

  private Frame frame(List<Axis> axes, Optional<String> omitted) {
    return new Frame(
        axes.stream().sorted(Comparator.comparing(axis -> !axis.perHead)).toList(),
        omitted,
        total,
        dividesByTotal ? total : Expr.ONE);
  }

  private Optional<Axis> totalAxis() {
    Expr growth = scratch.simplify(Forms.sum(core.stream().map(this::rate).toList()));
    return slopes(growth)
        .map(slopes -> new Axis(total, dividesByTotal, slopes, Expr.ZERO))
        .or(
            () ->
                slopes(scratch.simplify(Exprs.div(growth, total)))
                    .filter(slopes -> !dividesByTotal)
                    .map(slopes -> new Axis(total, true, slopes, Expr.ZERO)));
  }

  private Optional<Axis> axis(String state) {
    Expr name = Exprs.name(state);
    boolean perHead =
        scratch.read(rate(state)).powers().entrySet().stream()
            .anyMatch(e -> e.getValue() > 0 && Factored.of(e.getKey()).equals(scratch.read(name)));
    Expr rate = perHead ? scratch.simplify(Exprs.div(rate(state), name)) : rate(state);
    if (perHead && dividesByTotal) {
      Expr gap = Forms.minus(rate, Exprs.substitute(rate, values(Premises::endemic)));
      return slopes(scratch.simplify(Forms.times(total, gap)))
          .map(slopes -> new Axis(name, true, slopes, Expr.ZERO));
    }
    Expr settled = Exprs.substitute(rate, Map.of(state, Premises.endemic(state)));
    return slopes(settled)
        .map(
            slopes -> {
              Expr own =
                  scratch.simplify(
                      Exprs.div(
                          Forms.minus(rate, settled), Forms.minus(name, Premises.endemic(state))));
              Expr constant = divides(own) ? Expr.ZERO : scratch.simplify(Forms.atZero(own, core));
              slopes.put(state, constant);
              return new Axis(name, perHead, slopes, scratch.simplify(Forms.minus(constant, own)));
            });
  }

  private Map<String, Expr> values(Function<String, Expr> value) {
    Map<String, Expr> values = new HashMap<>();
    core.forEach(state -> values.put(state, value.apply(state)));
    return values;
  }

  /** Whether a state stands below the line. */
  private boolean divides(Expr e) {
    return Forms.factors(Exprs.withoutMinus(e).orElse(e)).stream()
        .anyMatch(factor -> factor.count() < 0 && premises.holdsState(factor.expr()));
  }

  /** Of an expression that is affine in the states. */
  private Optional<Map<String, Expr>> slopes(Expr e) {
    Map<String, Expr> slopes = new LinkedHashMap<>();
    for (String state : core) {
      Expr slope = scratch.simplify(Forms.slope(e, state));
      if (premises.holdsState(slope)) {
        return Optional.empty();
      }
      slopes.put(state, slope);
    }
    return Optional.of(slopes);
  }
}
