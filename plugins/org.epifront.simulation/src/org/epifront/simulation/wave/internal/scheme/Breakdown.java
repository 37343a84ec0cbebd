package org.epifront.simulation.wave.internal.scheme;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epifront.model.Dynamics;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.State;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Span;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.WavePlan;

/** The first value of a run that was not finite or was clearly negative, and its likely cause. */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1L;

  // No model means a larger value, or a faster growth for its size.
  private static final double HUGE = 1e100;
  private static final double EXPLOSIVE_RATE = 1e12;

  /** Keeps the relative rate of an empty state finite. */
  private static final double LEAST_SIZE = 1e-200;

  private final double time;
  private final int state;
  private final int point;
  private final double value;
  private final double[] before;

  /** The array holds the states at that point before the step. */
  Breakdown(double time, int state, int point, double value, double[] before) {
    super(null, null, false, false);
    this.time = time;
    this.state = state;
    this.point = point;
    this.value = value;
    this.before = before;
  }

  /** The implicit method could not get on from this state. */
  static Breakdown stalled(double time, int point, double[] state) {
    return new Breakdown(time, -1, point, Double.NaN, state);
  }

  int point() {
    return point;
  }

  /** The code is {@code unstable-step} only if a shorter step may help. */
  public ModelException explain(WavePlan plan, Model model, double dt) {
    Grid grid = plan.grid();
    boolean explicit = plan.wave().method() == Wave.Method.FTCS;
    double t = explicit ? time - dt : time;
    Function<List<Expr>, Dynamics.Evaluator> at =
        functions -> {
          Dynamics.Evaluator evaluator = new Dynamics(model, functions).evaluator();
          evaluator.setPosition(grid.x(point), grid.y(point));
          return evaluator;
        };
    double[] rates = at.apply(model.rates()).evaluate(t, before);
    int culprit = state >= 0 ? state : fastest(rates);
    State subject = model.states().get(culprit);
    String what = describe(grid, subject.name());
    if (explicit && !plan.limit().allows(dt)) {
      return shorten(
          plan,
          what,
          "is above the safe limit; use " + Numbers.readable(plan.limit().rounded()) + " or less");
    }

    if (explodes(before[culprit], rates[culprit])) {
      return new ModelException(
          "not-finite",
          what + " It grows without bound; add a term that limits it, or end the run earlier.",
          subject.span());
    }
    double[] empty = before.clone();
    empty[culprit] = 0;
    boolean undefined = !Double.isFinite(rates[culprit]);
    if (undefined
        || (subject.compartment() && at.apply(model.rates()).evaluate(t, empty)[culprit] < 0)) {
      double[] flows =
          at.apply(model.flows().stream().map(Flow::rate).toList())
              .evaluate(t, undefined ? before : empty);
      return blame(model, subject, what, flows, undefined);
    }
    return explicit
        ? shorten(plan, what, "is too long for the reaction there; use a shorter one")
        : error(
            what,
            "Its rate jumps or grows too fast there; smooth it, or use FTCS.",
            subject.span());
  }

  private static boolean explodes(double value, double rate) {
    return Math.abs(value) > HUGE || (Double.isFinite(rate) && rate / value > EXPLOSIVE_RATE);
  }

  private String describe(Grid grid, String name) {
    String where = "At t = " + Numbers.readable(time) + " and " + grid.describe(point) + ", ";
    return state < 0
        ? where + "the reaction of " + name + " could not be integrated further."
        : where + name + " became " + Numbers.readable(value) + ".";
  }

  /** The state that changes fastest for its size; an undefined rate comes first. */
  private int fastest(double[] rates) {
    return IntStream.range(0, rates.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i -> Math.abs(rates[i]) / (Math.abs(before[i]) + LEAST_SIZE)))
        .orElse(0);
  }

  private static ModelException shorten(WavePlan plan, String what, String advice) {
    String other =
        plan.limit().reactionRate() > plan.limit().diffusionRate() || plan.isSafe()
            ? ", or add `method implicit`."
            : ".";
    return new ModelException(
        "unstable-step", what + " The time step " + advice + other, plan.wave().time().span());
  }

  private static ModelException blame(
      Model model, State subject, String what, double[] flows, boolean undefined) {
    String source = "Its rate";
    Span span =
        model.equations().stream()
            .filter(e -> e.state().equals(subject.name()))
            .map(Equation::span)
            .findFirst()
            .orElse(subject.span());
    for (int i = flows.length - 1; i >= 0; i--) {
      Flow flow = model.flows().get(i);
      int sign =
          (subject.name().equals(flow.target()) ? 1 : 0)
              - (subject.name().equals(flow.source()) ? 1 : 0);
      if (sign != 0 && (undefined ? !Double.isFinite(flows[i]) : sign * flows[i] < 0)) {
        source = "The flow " + flow.label();
        span = flow.span();
      }
    }
    String fault =
        undefined
            ? "%s is not a finite number there; guard divisions, roots and logarithms, as in `if(N > 0, S*I/N, 0)`."
                .formatted(source)
            : "%s goes on taking from %s when that is empty; make the loss vanish with %s."
                .formatted(source, subject.name(), subject.name());
    return new ModelException(undefined ? "not-finite" : "went-negative", what + " " + fault, span);
  }

  /** For a value that an event or a boundary gave. */
  public ModelException given(Grid grid, Model model, String source, Span span) {
    return error(
        describe(grid, model.states().get(state).name()),
        "Check the value that " + source + " gives it.",
        span);
  }

  private ModelException error(String what, String advice, Span span) {
    return new ModelException(
        Double.isFinite(value) ? "went-negative" : "not-finite", what + " " + advice, span);
  }
}
