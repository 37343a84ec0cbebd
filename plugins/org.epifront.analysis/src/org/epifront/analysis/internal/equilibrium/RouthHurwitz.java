package org.epifront.analysis.internal.equilibrium;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
  // The exact numbers grow long with the degree, and the minors double with each.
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
    BigDecimal[] minors = minors(a);
    for (int k = 2; k < n; k++) {
      conditions.add(positive(determinantText(k, n), minors[(1 << k) - 1]));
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

  /**
   * The minors in the first columns of the Hurwitz matrix, indexed by the bits of their rows. Each
   * is expanded along its last column, so there is no division.
   */
  private static BigDecimal[] minors(BigDecimal[] a) {
    BigDecimal[] minors = new BigDecimal[1 << Math.max(0, a.length - 2)];
    Arrays.fill(minors, BigDecimal.ZERO);
    minors[0] = BigDecimal.ONE;
    for (int rows = 1; rows < minors.length; rows++) {
      int column = Integer.bitCount(rows) - 1;
      for (int row : BitSet.valueOf(new long[] {rows}).stream().toArray()) {
        // The signs of the cofactors alternate, and the last is positive.
        minors[rows] = minors[rows].negate();
        int k = 2 * column - row + 1;
        if (k >= 0 && k < a.length) {
          minors[rows] = minors[rows].add(a[k].multiply(minors[rows - (1 << row)]));
        }
      }
    }
    return minors;
  }
}
