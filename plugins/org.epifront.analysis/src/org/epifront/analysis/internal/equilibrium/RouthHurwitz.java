package org.epifront.analysis.internal.equilibrium;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.internal.eigen.Determinants;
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

  private static final Determinants<BigDecimal> EXACT =
      new Determinants<>(
          BigDecimal.ZERO,
          BigDecimal.ONE,
          BigDecimal::add,
          BigDecimal::subtract,
          BigDecimal::multiply);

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
      conditions.add(positive(determinantText(k, n), EXACT.hurwitz(List.of(a), k)));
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
}
