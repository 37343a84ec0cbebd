package org.epifront.simulation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;

/**
 * Expressions as a straight-line program that gives what compiled code cannot: bounds over a span
 * of time, and the size of rounding errors. It reads only the inputs it needs, so it also serves
 * for small expressions of a large model. Position is 0. Each thread takes its own {@link
 * Evaluator}.
 */
public final class Program {
  private record Step(int target, Expr node, int[] operands) {}

  /** The index is that of a state or of a constant. */
  private record Input(int slot, boolean state, int index) {}

  private static final int TIME_SLOT = 0;

  private final Step[] steps;
  private final Input[] inputs;
  private final double[] literals;
  private final int[] outputs;

  public Program(Layout layout, List<Expr> expressions) {
    Builder builder = new Builder(layout);
    outputs = expressions.stream().map(layout.model()::inline).mapToInt(builder::slot).toArray();
    steps = builder.steps.toArray(Step[]::new);
    inputs = builder.inputs.toArray(Input[]::new);
    literals = new double[builder.slots.size()];
    builder.slots.forEach((e, slot) -> literals[slot] = e instanceof Expr.Num n ? n.value() : 0);
  }

  public static Program of(Layout layout, Expr expression) {
    return new Program(layout, List.of(expression));
  }

  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** The value of the first expression, for occasional use. */
  public double valueAt(double t, double[] state, double[] constants) {
    return evaluator().at(t, state, constants).value(0);
  }

  /** Holds the results of its last evaluation. */
  public final class Evaluator {
    private final double[] low = literals.clone();
    private final double[] high = literals.clone();
    private final Interval result = new Interval();

    private Evaluator() {}

    public Evaluator at(double t, double[] state, double[] constants) {
      load(low, t, state, constants);
      for (Step step : steps) {
        low[step.target] = apply(step, low);
      }
      return this;
    }

    /** Bounds each expression over a span of time in which the state does not change. */
    public void over(double from, double to, double[] state, double[] constants) {
      load(low, from, state, constants);
      load(high, to, state, constants);
      for (Step step : steps) {
        if (hasPointOperands(step)) {
          result.set(apply(step, low));
        } else if (step.node instanceof Expr.Call call) {
          result.enclose(call.op(), step.operands, low, high);
        } else {
          encloseSchedule(step);
        }
        low[step.target] = result.low();
        high[step.target] = result.high();
      }
    }

    public double value(int index) {
      return low[outputs[index]];
    }

    public double low(int index) {
      return low[outputs[index]];
    }

    public double high(int index) {
      return high[outputs[index]];
    }

    /**
     * First-order bounds on how far rounding moves each value when time and state change in their
     * last digits, in units of the machine precision.
     */
    public void roundoff(double t, double[] state, double[] constants, double[] bounds) {
      at(t, state, constants);
      double[] errors = new double[low.length];
      errors[TIME_SLOT] = Math.abs(t);
      for (Input input : inputs) {
        errors[input.slot] = input.state ? Math.abs(low[input.slot]) : 0;
      }
      for (Step step : steps) {
        double inherited = inheritedError(step, errors);
        errors[step.target] = inherited > 0 ? inherited + Math.abs(low[step.target]) : 0;
      }
      for (int i = 0; i < outputs.length; i++) {
        bounds[i] = Double.isFinite(errors[outputs[i]]) ? errors[outputs[i]] : 0;
      }
    }

    private double inheritedError(Step step, double[] errors) {
      double nudge = 1e-9;
      double sum = 0;
      for (int slot : step.operands) {
        if (errors[slot] > 0) {
          double kept = low[slot];
          low[slot] += nudge * errors[slot];
          sum += Math.abs(apply(step, low) - low[step.target]) / nudge + Double.MIN_NORMAL;
          low[slot] = kept;
        }
      }
      return step.node instanceof Expr.Call call && jumps(call.op()) ? 0 : sum;
    }

    private boolean hasPointOperands(Step step) {
      for (int slot : step.operands) {
        if (low[slot] < high[slot]) {
          return false;
        }
      }
      return true;
    }

    private void encloseSchedule(Step step) {
      Expr.Lookup table = (Expr.Lookup) step.node;
      double from = low[step.operands[0]];
      double to = high[step.operands[0]];
      result.set(lookUp(step, from, low));
      result.include(lookUp(step, from, high));
      result.include(lookUp(step, to, low));
      result.include(lookUp(step, to, high));
      int last = piece(table.knots(), to);
      for (int i = piece(table.knots(), from) + 1; i <= last; i++) {
        result.include(low[step.operands[i + 1]]);
        result.include(high[step.operands[i + 1]]);
      }
    }

    private void load(double[] slots, double t, double[] state, double[] constants) {
      slots[TIME_SLOT] = t;
      for (Input input : inputs) {
        slots[input.slot] = input.state ? state[input.index] : constants[input.index];
      }
    }
  }

  private static boolean jumps(Op op) {
    return op.isCondition() || op == Op.FLOOR || op == Op.CEIL || op == Op.SIGN;
  }

  private static double apply(Step step, double[] slots) {
    int[] from = step.operands;
    if (step.node instanceof Expr.Call call) {
      return call.op()
          .apply(slots[from[0]], slots[from[from.length / 2]], slots[from[from.length - 1]]);
    }
    return lookUp(step, slots[from[0]], slots);
  }

  private static double lookUp(Step step, double argument, double[] slots) {
    Expr.Lookup table = (Expr.Lookup) step.node;
    List<Double> knots = table.knots();
    int i = piece(knots, argument);
    double value = slots[step.operands[Math.max(i, 0) + 1]];
    if (!table.linear() || i < 0 || i == knots.size() - 1) {
      return value;
    }
    double slope = (slots[step.operands[i + 2]] - value) / (knots.get(i + 1) - knots.get(i));
    return value + slope * (argument - knots.get(i));
  }

  /** The last knot that is not after the argument, or -1. */
  static int piece(List<Double> knots, double argument) {
    int found = Collections.binarySearch(knots, argument + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  private static final class Builder {
    private final Layout layout;
    private final Map<Expr, Integer> slots = new HashMap<>(Map.of(Expr.TIME, TIME_SLOT));
    private final List<Step> steps = new ArrayList<>();
    private final List<Input> inputs = new ArrayList<>();

    Builder(Layout layout) {
      this.layout = layout;
    }

    int slot(Expr e) {
      Integer known = slots.get(e);
      if (known != null) {
        return known;
      }
      List<Expr> children = e.children();
      int[] operands = new int[children.size()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = slot(children.get(i));
      }
      int slot = slots.size();
      slots.put(e, slot);
      if (e instanceof Expr.Name n) {
        int state = layout.model().stateIndex(n.name());
        inputs.add(
            new Input(slot, state >= 0, state >= 0 ? state : layout.constantIndex(n.name())));
      } else if (operands.length > 0) {
        steps.add(new Step(slot, e, operands));
      }
      return slot;
    }
  }
}
