package org.epifront.numerics;

import java.util.function.DoublePredicate;

/** Two numbers between which a condition comes to hold: it is false at the lower one. */
public record Bracket(double low, double high) {
  /** Halves it until it is no wider than given, or no number lies inside. */
  public Bracket bisect(DoublePredicate condition, double width) {
    double before = low;
    double after = high;
    for (double x = (before + after) / 2;
        x > before && x < after && after - before > width;
        x = (before + after) / 2) {
      if (condition.test(x)) {
        after = x;
      } else {
        before = x;
      }
    }
    return new Bracket(before, after);
  }
}
