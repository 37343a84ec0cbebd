package org.epifront.dsl.internal.translate;

import java.util.Optional;
import org.epifront.dsl.epi.Expression;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;

/** Reads the numbers of settings that may not depend on parameters. */
final class SettingNumbers {
  /** Whole numbers up to this are exact as doubles. */
  private static final double LARGEST_EXACT = 9e15;

  private final Expressions expressions;
  private final Context context;

  SettingNumbers(Expressions expressions) {
    this.expressions = expressions;
    this.context = expressions.context;
  }

  long whole(Expression written, String key) {
    return whole(written, key, -LARGEST_EXACT, LARGEST_EXACT);
  }

  private long whole(Expression written, String key, double least, double most) {
    double value = number(written, key);
    if (value > most) {
      context.error(
          "too-large", "`" + key + "` may be " + Numbers.exact(most) + " at most.", written);
    } else if (!Double.isNaN(value) && (value != Math.rint(value) || value < least)) {
      context.error(
          "bad-setting",
          "`" + key + "` takes a whole number" + (least == 1 ? ", 1 or more." : "."),
          written);
    }
    return (long) value;
  }

  int count(Expression written, String key) {
    return (int) whole(written, key, 1, Integer.MAX_VALUE);
  }

  /** NaN after an error. */
  double number(Expression written, String key) {
    Optional<Expr> value = context.unlessFaulty(() -> expressions.setting(written));
    double number = value.map(e -> LiteralValues.valueOf(e).orElse(Double.NaN)).orElse(Double.NaN);
    if (value.isPresent() && Double.isNaN(number)) {
      context.error(
          "bad-setting", "`" + key + "` takes a plain number, without names in it.", written);
    }
    return number;
  }
}
