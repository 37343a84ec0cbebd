package org.epifront.sbml.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Tape;

/**
 * Judges by trial whether an expression can be negative, at seeded random states around the initial
 * one. The verdict only chooses between equivalent ways to write a model.
 */
final class Signs {
  private static final int TRIALS = 64;

  private final Model model;
  private final Set<String> signed;
  private final Map<String, Double> values = new HashMap<>();
  private final double usualSize;

  /** The set of states that may be negative can still grow. */
  Signs(Model model, Set<String> signed) {
    this.model = model;
    this.signed = signed;
    model.constants().forEach(p -> values.put(p.name(), model.evaluate(Exprs.name(p.name()))));
    double[] initial = model.initialState();
    usualSize = Arrays.stream(initial).map(Math::abs).filter(x -> x > 0).max().orElse(1);
  }

  boolean mayBeNegative(Expr e) {
    return holdsSomewhere(e, "", value -> value < 0);
  }

  boolean mayBeNegativeWhenEmpty(Expr e, String state) {
    return holdsSomewhere(e, state, value -> value < 0);
  }

  boolean vanishesWith(Expr e, String state) {
    return !holdsSomewhere(e, state, value -> Math.abs(value) > 0);
  }

  boolean usesStates(Expr e) {
    return Exprs.names(model.inline(e)).stream().anyMatch(name -> model.stateIndex(name) >= 0);
  }

  private boolean holdsSomewhere(Expr e, String empty, DoublePredicate test) {
    Tape tape = Tape.of(List.of(model.inline(e)));
    double[] work = tape.newWork();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      for (int i = 0; i < tape.inputs().size(); i++) {
        work[i] =
            tape.inputs().get(i) instanceof Expr.Name n
                ? value(n.name(), empty, random)
                : Math.pow(10, random.nextDouble(-2, 4));
      }
      tape.evaluate(work);
      if (test.test(tape.output(work, 0))) {
        return true;
      }
    }
    return false;
  }

  private double value(String name, String empty, SplittableRandom random) {
    Double constant = values.get(name);
    if (constant != null || name.equals(empty)) {
      return constant == null ? 0 : constant;
    }
    double size = usualSize * Math.pow(10, random.nextDouble(-7, 3));
    return signed.contains(name) && random.nextBoolean() ? -size : size;
  }
}
