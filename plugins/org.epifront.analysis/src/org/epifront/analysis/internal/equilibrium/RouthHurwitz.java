package org.epifront.analysis.internal.equilibrium;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.internal.system.Undefined;

/**
 * The characteristic polynomial and the Routh-Hurwitz conditions. Both are multiplied out from the
 * eigenvalues in exact decimal arithmetic: in a stiff model the determinants would lose all their
 * digits in floating point, and could contradict the eigenvalues.
 */
final class RouthHurwitz {
  // The exact numbers grow long with the degree, and the determinants with its square.
  private static final int HIGHEST_DEGREE = 60;
  private static final int HIGHEST_TESTED = 12;

  private RouthHurwitz() {}

  /** 1, a1, a2, ... */
  static List<Double> polynomial(List<Eigenvalue> eigenvalues) {
    Undefined.limit("The characteristic polynomial", eigenvalues.size(), HIGHEST_DEGREE, "states");
    return Arrays.stream(coefficients(eigenvalues)).map(RouthHurwitz::toDouble).toList();
  }

  /**
   * All coefficients and the Hurwitz determinants from the second to the last but one are positive.
   */
  static List<Equilibrium.Condition> conditions(List<Eigenvalue> eigenvalues) {

    int n = eigenvalues.size();
    Undefined.limit(
        "The list of Routh-Hurwitz conditions", n, HIGHEST_TESTED, "independent states");
    BigDecimal[] a = coefficients(eigenvalues);
    List<Equilibrium.Condition> conditions = new ArrayList<>();
    for (int k = 1; k <= n; k++) {
      conditions.add(positive("a" + k, a[k]));
    }
    for (int k = 2; k < n; k++) {
      conditions.add(positive(determinantText(k, n), determinant(a, k)));
    }
    return List.copyOf(conditions);
  }

  private static String determinantText(int order, int degree) {
    return switch (order) {
      case 2 -> "a1*a2 - a3";
      case 3 -> "a1*a2*a3 - a3^2 - a1^2*a4" + (degree > 4 ? " + a1*a5" : "");
      default -> "Δ" + order;
    };
  }

  private static Equilibrium.Condition positive(String text, BigDecimal value) {
    return new Equilibrium.Condition(text + " > 0", toDouble(value), value.signum() > 0);
  }

  private static double toDouble(BigDecimal value) {
    double rounded = value.round(MathContext.DECIMAL128).doubleValue();
    if (Double.isInfinite(rounded) || (rounded == 0 && value.signum() != 0)) {
      throw new Undefined(
          Cause.TOO_LARGE,
          "Products of the eigenvalues are beyond the range of floating-point numbers.");
    }
    return rounded;
  }

  private static BigDecimal[] coefficients(List<Eigenvalue> eigenvalues) {
    BigDecimal[] a = new BigDecimal[eigenvalues.size() + 1];
    Arrays.fill(a, BigDecimal.ZERO);
    a[0] = BigDecimal.ONE;
    for (Eigenvalue e : eigenvalues.stream().filter(value -> value.im() >= 0).toList()) {
      BigDecimal re = BigDecimal.valueOf(e.re());
      BigDecimal linear = e.im() == 0 ? re.negate() : re.add(re).negate();
      BigDecimal constant =
          e.im() == 0 ? BigDecimal.ZERO : re.pow(2).add(BigDecimal.valueOf(e.im()).pow(2));
      for (int k = a.length - 1; k > 0; k--) {
        a[k] =
            a[k].add(linear.multiply(a[k - 1]))
                .add(k > 1 ? constant.multiply(a[k - 2]) : BigDecimal.ZERO);
      }
    }
    return a;
  }

  /** A leading minor of the Hurwitz matrix, by Bareiss's elimination, whose divisions are exact. */
  private static BigDecimal determinant(BigDecimal[] a, int order) {
    // Stretching the variable by a power of ten makes every coefficient a whole number.
    int digits =
        IntStream.range(1, a.length)
            .map(k -> (Math.max(0, a[k].scale()) + k - 1) / k)
            .max()
            .orElse(0);
    BigInteger[][] h = new BigInteger[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        int k = 2 * j - i + 1;
        h[i][j] =
            k >= 0 && k < a.length
                ? a[k].scaleByPowerOfTen(k * digits).toBigIntegerExact()
                : BigInteger.ZERO;
      }
    }
    return new BigDecimal(eliminate(h), digits * order * (order + 1) / 2);
  }

  private static BigInteger eliminate(BigInteger[][] h) {
    BigInteger previous = BigInteger.ONE;
    boolean negate = false;
    for (int k = 0; k < h.length; k++) {
      int pivot = k;
      while (pivot < h.length && h[pivot][k].signum() == 0) {
        pivot++;
      }
      if (pivot == h.length) {
        return BigInteger.ZERO;
      }
      Collections.swap(Arrays.asList(h), k, pivot);
      negate ^= pivot != k;
      for (int i = k + 1; i < h.length; i++) {
        for (int j = k + 1; j < h.length; j++) {
          h[i][j] = h[i][j].multiply(h[k][k]).subtract(h[i][k].multiply(h[k][j])).divide(previous);
        }
      }
      previous = h[k][k];
    }
    return negate ? previous.negate() : previous;
  }
}
