package org.epifront.model.unit;

import java.math.BigDecimal;
import java.util.Optional;
import org.epifront.model.expr.Expr;

/** An exact fraction in lowest terms. Overflow throws {@link ArithmeticException}. */
public record Exponent(long numerator, long denominator) {
  public static final Exponent ONE = new Exponent(1, 1);

  public Exponent {
    if (denominator == 0) {
      throw new ArithmeticException("An exponent divides by zero");
    }
    long divisor = gcd(numerator, denominator) * Long.signum(denominator);
    numerator /= divisor;
    denominator /= divisor;
  }

  private static long gcd(long a, long b) {
    return b == 0 ? Math.absExact(a) : gcd(b, a % b);
  }

  /** The exact value of an expression in decimal numbers, such as {@code 0.5} or {@code -1/3}. */
  public static Optional<Exponent> of(Expr e) {
    if (e instanceof Expr.Num n && Double.isFinite(n.value())) {
      BigDecimal decimal = BigDecimal.valueOf(n.value());
      int places = Math.max(decimal.scale(), 0);
      return Optional.of(
          new Exponent(
              decimal.movePointRight(places).longValueExact(),
              BigDecimal.TEN.pow(places).longValueExact()));
    }
    if (!(e instanceof Expr.Call call)) {
      return Optional.empty();
    }
    Optional<Exponent> first = of(call.arg(0));
    Optional<Exponent> last = call.op().arity() == 2 ? of(call.arg(1)) : first;
    if (first.isEmpty() || last.isEmpty()) {
      return Optional.empty();
    }
    Exponent a = first.get();
    Exponent b = last.get();
    return Optional.ofNullable(
        switch (call.op()) {
          case NEG -> a.negated();
          case ADD -> a.plus(b);
          case SUB -> a.plus(b.negated());
          case MUL -> a.times(b);
          case DIV -> a.times(b.inverse());
          default -> null;
        });
  }

  Exponent inverse() {
    return new Exponent(/* numerator= */ denominator, /* denominator= */ numerator);
  }

  private Exponent negated() {
    return new Exponent(Math.negateExact(numerator), denominator);
  }

  public Exponent plus(Exponent other) {
    return new Exponent(
        Math.addExact(
            Math.multiplyExact(numerator, other.denominator),
            Math.multiplyExact(other.numerator, denominator)),
        Math.multiplyExact(denominator, other.denominator));
  }

  public Exponent times(Exponent other) {
    return new Exponent(
        Math.multiplyExact(numerator, other.numerator),
        Math.multiplyExact(denominator, other.denominator));
  }

  @Override
  public String toString() {
    return denominator == 1 ? Long.toString(numerator) : "(" + numerator + "/" + denominator + ")";
  }
}
