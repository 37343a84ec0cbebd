package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;

/**
 * A sum of states that keeps its value once it has it, such as s + i + 2*p = 1 or S + I + R = N.
 * Unlike a conserved total, it may change when it has any other value.
 *
 * @param parts the states that are summed; do not modify
 * @param factors what each part is multiplied by; positive; do not modify
 * @param total the state that they add up to, or -1
 * @param value the number that they add up to; 0 if that is a state
 */
@SuppressWarnings("ArrayRecordComponent")
public record Invariant(int[] parts, double[] factors, int total, double value) {
  /** A start this close was meant to lie on it: it has rounded shares, or a seed of 1% on top. */
  public static final double NEAR = 0.015;

  /** A plain sum. */
  public Invariant(int[] parts, int total, double value) {
    this(parts, Arrays.stream(parts).mapToDouble(part -> 1).toArray(), total, value);
  }

  public boolean isWeighted() {
    return Arrays.stream(factors).anyMatch(factor -> factor != 1);
  }

  /** What the parts should add up to in this state. */
  public double whole(double[] state) {
    return total < 0 ? value : state[total];
  }

  public double sum(double[] state) {
    double sum = 0;
    for (int k = 0; k < parts.length; k++) {
      sum += factors[k] * state[parts[k]];
    }
    return sum;
  }

  /** How far a state lies off it, as a share of the whole. */
  public double miss(double[] state) {
    double gap = Math.abs(sum(state) - whole(state));
    return gap == 0 ? 0 : gap / Math.abs(whole(state));
  }

  public boolean isNear(double[] state) {
    return miss(state) <= NEAR;
  }

  /** How fast the sum moves away from its whole at these rates. */
  double change(double[] rates) {
    return sum(rates) - (total < 0 ? 0 : rates[total]);
  }

  /** Whether these rates leave its miss as it is, but for the rounding of terms of these sizes. */
  public boolean isSteady(double[] rates, double[] sizes) {

    double size = sum(sizes) + (total < 0 ? 0 : sizes[total]);
    return Double.isFinite(size) && Math.abs(change(rates)) <= Tolerances.ROUNDING * size;
  }

  /** Puts a state on it by scaling the parts, so that empty ones stay empty. */
  public void restore(double[] state) {
    double factor = whole(state) / sum(state);
    if (factor > 0 && Double.isFinite(factor)) {
      for (int part : parts) {
        state[part] *= factor;
      }
    }
  }

  /** Whether diffusion with these coefficients, one for each state, keeps it too. */
  public boolean movesAsOne(double[] diffusion) {
    return states().allMatch(i -> diffusion[i] == diffusion[parts[0]]);
  }

  /** With these, the weighted sum of so many states is {@link #value}. */
  public double[] weights(int size) {
    double[] weights = new double[size];
    for (int k = 0; k < parts.length; k++) {
      weights[parts[k]] = factors[k];
    }
    if (total >= 0) {
      weights[total] = -1;
    }
    return weights;
  }

  /** The sum of the parts. */
  public Expr left(Model model) {
    return Exprs.sum(
        IntStream.range(0, parts.length)
            .mapToObj(k -> Exprs.mul(shown(factors[k]), name(model, parts[k])))
            .toList());
  }

  /** Such as {@code s + i + r = 1}. */
  public String text(Model model) {
    return Sentences.of(
        "%s = %s",
        ExprPrinter.print(left(model)), total < 0 ? value : model.states().get(total).name());
  }

  IntStream states() {
    return IntStream.concat(Arrays.stream(parts), IntStream.of(total).filter(i -> i >= 0));
  }

  private static Expr shown(double factor) {
    return Exprs.num(Double.parseDouble(Numbers.readable(factor)));
  }

  private static Expr name(Model model, int state) {
    return Exprs.name(model.states().get(state).name());
  }
}
