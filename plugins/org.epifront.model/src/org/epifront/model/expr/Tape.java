package org.epifront.model.expr;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as one straight-line program, with common subexpressions merged. It gives values and,
 * by reverse-mode differentiation, exact gradients. A tape is immutable; each thread brings its own
 * work array, whose first slots hold the inputs.
 */
public final class Tape {
  /** One operation on earlier slots. Unused operands repeat the first. */
  record Step(int target, Op op, int a, int b, int c) {}

  /** From this many steps on, grouping them pays. */
  static final int LONG = 4000;

  private final List<Expr> inputs;
  private final double[] literals;
  private final Step[] steps;
  private final int[] outputs;
  private final @Nullable Batches batches;

  Tape(List<Expr> inputs, double[] literals, List<Step> steps, int[] outputs) {
    this.inputs = List.copyOf(inputs);
    this.literals = literals;
    this.steps = steps.toArray(Step[]::new);
    this.outputs = outputs;
    batches = this.steps.length < LONG ? null : new Batches(this.steps, literals.length);
  }

  /** The inputs are the names, time and coordinates that occur, in order of appearance. */
  public static Tape of(List<Expr> outputs) {
    Set<Expr> inputs = new LinkedHashSet<>();
    for (Expr output : outputs) {
      Exprs.walk(
          output,
          e -> {
            if (e.children().isEmpty() && !(e instanceof Expr.Num)) {
              inputs.add(e);
            }
          });
    }
    return of(List.copyOf(inputs), outputs);
  }

  /** Every name, time and coordinate in the outputs must be among the inputs. */
  public static Tape of(List<Expr> inputs, List<Expr> outputs) {
    return new TapeBuilder(inputs).build(outputs);
  }

  public List<Expr> inputs() {
    return inputs;
  }

  Step step(int index) {
    return steps[index];
  }

  int outputSlot(int index) {
    return outputs[index];
  }

  public int outputCount() {
    return outputs.length;
  }

  /** The number of operations in one evaluation. */
  public int length() {
    return steps.length;
  }

  public double[] newWork() {
    return literals.clone();
  }

  public void evaluate(double[] inputValues, double[] work) {
    System.arraycopy(inputValues, 0, work, 0, inputs.size());
    evaluate(work);
  }

  /** Evaluates at the inputs that are already in the work array. */
  public void evaluate(double[] work) {
    if (batches != null) {
      batches.evaluate(work);
      return;
    }
    for (Step s : steps) {
      double a = work[s.a];
      double b = work[s.b];
      if (s.op == Op.MUL) {
        work[s.target] = a * b;
      } else if (s.op == Op.ADD) {
        work[s.target] = a + b;
      } else {
        work[s.target] = s.op.apply(a, b, work[s.c]);
      }
    }
  }

  public double output(double[] work, int index) {
    return work[outputs[index]];
  }

  /**
   * The gradient of one output at the last evaluation, left in the first slots of {@code adjoint},
   * which is as long as the work array.
   */
  public void gradient(double[] work, int index, double[] adjoint) {
    Arrays.fill(adjoint, 0);
    adjoint[outputs[index]] = 1;
    for (int i = steps.length - 1; i >= 0; i--) {
      Step s = steps[i];
      double weight = adjoint[s.target];
      if (weight == 0) {
        continue;
      }
      if (s.op == Op.IF) {
        adjoint[work[s.a] != 0 ? s.b : s.c] += weight;
      } else {
        adjoint[s.a] += weight * Slopes.first(s.op, work[s.a], work[s.b], work[s.target]);
        if (s.op.arity() == 2) {
          adjoint[s.b] += weight * Slopes.second(s.op, work[s.a], work[s.b], work[s.target]);
        }
      }
    }
  }
}
