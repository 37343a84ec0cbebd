package org.epifront.model.expr;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The gradients of a tape's outputs, each at the cost of the steps that lead to it alone. Values
 * and slopes come with a <i>size</i>: what they would be if no terms cancelled. Their rounding
 * error is a small multiple of the size times the machine epsilon.
 */
public final class SparseGradients {
  private final Tape tape;
  private final int[] variables;
  private final boolean[] varies;
  private final int[][] steps;
  private final int[][] columns;

  private SparseGradients(Tape tape, int[] variables) {
    this.tape = tape;
    this.variables = variables.clone();
    this.varies = new boolean[tape.newWork().length];
    this.steps = new int[tape.outputCount()][];
    this.columns = new int[tape.outputCount()][];
  }

  /**
   * Empty if all gradients together take more than {@code limit} steps.
   *
   * @param variables the positions of the inputs to differentiate by
   */
  public static Optional<SparseGradients> of(Tape tape, int[] variables, long limit) {
    SparseGradients gradients = new SparseGradients(tape, variables);
    return gradients.trace(limit) ? Optional.of(gradients) : Optional.empty();
  }

  private boolean trace(long limit) {
    for (int slot : variables) {
      varies[slot] = true;
    }
    int[] producer = new int[varies.length];
    Arrays.fill(producer, -1);
    for (int i = 0; i < tape.length(); i++) {
      Tape.Step s = tape.step(i);
      varies[s.target()] =
          !s.op().isCondition() && (varies[s.a()] || varies[s.b()] || varies[s.c()]);
      producer[s.target()] = i;
    }
    long total = 0;
    BitSet reached = new BitSet(varies.length);
    int[] found = new int[tape.length()];
    for (int output = 0; output < steps.length && total <= limit; output++) {
      reached.clear();
      reached.set(tape.outputSlot(output), varies[tape.outputSlot(output)]);
      int count = 0;
      for (int slot = reached.length() - 1; slot >= 0; slot = reached.previousSetBit(slot - 1)) {
        if (producer[slot] >= 0) {
          found[count++] = producer[slot];
          Tape.Step s = tape.step(producer[slot]);
          reach(reached, s.a());
          reach(reached, s.b());
          reach(reached, s.c());
        }
      }
      steps[output] = Arrays.copyOf(found, count);
      columns[output] =
          IntStream.range(0, variables.length).filter(j -> reached.get(variables[j])).toArray();
      total += count;
    }
    return total <= limit;
  }

  private void reach(BitSet reached, int slot) {
    if (varies[slot]) {
      reached.set(slot);
    }
  }

  /** The variables that an output depends on, by their place among the variables. Do not modify. */
  public int[] columns(int output) {
    return columns[output];
  }

  /** Fills in the size of every slot of an evaluated work array; {@link Tape#output} reads them. */
  public void sizes(double[] work, double[] sizes) {
    for (int i = 0; i < work.length; i++) {
      sizes[i] = Math.abs(work[i]);
    }
    for (int i = 0; i < tape.length(); i++) {
      Tape.Step s = tape.step(i);
      if (varies[s.target()] || work[s.target()] != 0) {
        sizes[s.target()] = size(s, work, sizes);
      }
    }
  }

  private static double size(Tape.Step s, double[] work, double[] sizes) {
    double value = work[s.target()];
    return switch (s.op()) {
      case ADD, SUB -> sizes[s.a()] + sizes[s.b()];
      case MUL -> sizes[s.a()] * sizes[s.b()];
      case DIV -> sizes[s.a()] / Math.abs(work[s.b()]);
      case NEG, ABS -> sizes[s.a()];
      case IF -> sizes[work[s.a()] != 0 ? s.b() : s.c()];
      case MIN, MAX -> sizes[value == work[s.a()] ? s.a() : s.b()];
      default -> {
        double carried =
            Math.abs(Slopes.first(s.op(), work[s.a()], work[s.b()], value)) * sizes[s.a()];
        yield Math.max(Math.abs(value), Double.isFinite(carried) ? carried : 0);
      }
    };
  }

  /**
   * The slopes of one output by its {@link #columns}, and their sizes.
   *
   * @param scratch zeros, twice as long as the work array; it is left so
   */
  public void gradient(
      int output,
      double[] work,
      double[] sizes,
      double[] scratch,
      double[] slopes,
      double[] slopeSizes) {
    pass(scratch, tape.outputSlot(output), 1, 1);
    for (int index : steps[output]) {
      Tape.Step s = tape.step(index);
      double weight = scratch[2 * s.target()];
      double size = scratch[2 * s.target() + 1];
      scratch[2 * s.target()] = 0;
      scratch[2 * s.target() + 1] = 0;
      if (size != 0) {
        passBack(s, weight, size, work, sizes, scratch);
      }
    }
    for (int k = 0; k < slopes.length; k++) {
      int place = 2 * variables[columns[output][k]];
      slopes[k] = scratch[place];
      slopeSizes[k] = scratch[place + 1];
      scratch[place] = 0;
      scratch[place + 1] = 0;
    }
  }

  private void passBack(
      Tape.Step s, double weight, double size, double[] work, double[] sizes, double[] scratch) {
    double a = work[s.a()];
    double b = work[s.b()];
    switch (s.op()) {
      case IF -> pass(scratch, a != 0 ? s.b() : s.c(), weight, size);
      case ADD -> {
        pass(scratch, s.a(), weight, size);
        pass(scratch, s.b(), weight, size);
      }
      case MUL -> {
        pass(scratch, s.a(), weight * b, size * sizes[s.b()]);
        pass(scratch, s.b(), weight * a, size * sizes[s.a()]);
      }
      default -> {
        double first = Slopes.first(s.op(), a, b, work[s.target()]);
        pass(scratch, s.a(), weight * first, size * Math.abs(first));
        if (s.op().arity() == 2 && varies[s.b()]) {
          double second = Slopes.second(s.op(), a, b, work[s.target()]);
          pass(scratch, s.b(), weight * second, size * Math.abs(second));
        }
      }
    }
  }

  private void pass(double[] scratch, int slot, double weight, double size) {
    if (varies[slot]) {
      scratch[2 * slot] += weight;
      scratch[2 * slot + 1] += size;
    }
  }
}
