package org.epifront.model.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each distinct subexpression a slot of a {@link Tape}. */
final class TapeBuilder {
  private final List<Expr> inputs;
  private final Map<Expr, Integer> slots = new HashMap<>();
  private final Map<Integer, Double> literals = new HashMap<>();
  private final List<Tape.Step> steps = new ArrayList<>();
  private int size;

  TapeBuilder(List<Expr> inputs) {
    this.inputs = inputs;
    for (Expr input : inputs) {
      slots.put(key(input), size++);
    }
  }

  Tape build(List<Expr> outputs) {
    int[] results = outputs.stream().mapToInt(this::slot).toArray();
    double[] values = new double[size];
    literals.forEach((slot, value) -> values[slot] = value);
    return new Tape(inputs, values, steps, results);
  }

  /** A coordinate is its axis, whatever it is called. */
  private static Expr key(Expr e) {
    return e instanceof Expr.Coordinate c ? new Expr.Coordinate(c.axis(), "") : e;
  }

  private int slot(Expr e) {
    Integer slot = slots.get(key(e));
    if (slot == null) {
      slot = allocate(e);
      slots.put(e, slot);
    }
    return slot;
  }

  private int allocate(Expr e) {
    if (e instanceof Expr.Num n) {
      literals.put(size, n.value());
      return size++;
    }
    if (e instanceof Expr.Lookup lookup) {
      return slot(lookup.asConditions());
    }
    if (e instanceof Expr.Call call) {
      int a = slot(call.arg(0));
      int b = call.op().arity() > 1 ? slot(call.arg(1)) : a;
      int c = call.op().arity() > 2 ? slot(call.arg(2)) : a;
      steps.add(new Tape.Step(size, call.op(), a, b, c));
      return size++;
    }
    throw new IllegalArgumentException(ExprPrinter.print(e) + " is not an input");
  }
}
