package org.epifront.checks.internal.evidence;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** Traces a bad value to the token that causes it. */
public final class RootCause {
  private static final Op[] PASSING_SIGN = {Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.IF, Op.MIN, Op.MAX};

  private RootCause() {}

  /**
   * Reports the operation at which a value that is not finite first arises.
   *
   * @param what the value at stake, such as "the initial value of S"
   */
  public static Optional<Diagnostic> notFinite(
      ModelUnderCheck checked, SamplePoint point, Expr e, Span statement, String what) {
    Expr node = e;
    Span span = checked.spanOf(e, statement);
    Set<Expr> entered = new HashSet<>();
    while (true) {
      Optional<Expr> source =
          point.sources(node).stream().filter(s -> !Double.isFinite(point.value(s))).findFirst();
      if (node instanceof Expr.Name n) {
        span = checked.names().declaration(n.name());
      }
      if (source.isEmpty() || (node instanceof Expr.Name && !entered.add(node))) {
        break;
      }
      node = source.get();
      span = checked.spanOf(node, span);
    }
    if (node instanceof Expr.Num n && Double.isNaN(n.value())) {
      return Optional.empty();
    }
    String message =
        "%s %s%s, so %s is not a finite number.%s"
            .formatted(
                MessageText.quote(node),
                fault(point, node),
                point.where(node),
                what,
                remedy(checked, node));
    return Optional.of(Diagnostic.error("not-finite", message, span));
  }

  /** Whether a constant is finite; reports why not. */
  public static boolean checkFinite(ModelUnderCheck checked, Expr setting, Span line, String what) {
    if (checked.names().uses(setting, NameResolver.UNREAD)) {
      return false;
    }

    if (Double.isFinite(checked.value(setting))) {
      return true;
    }
    notFinite(checked, checked.origin(), setting, line, what).ifPresent(checked::report);
    return false;
  }

  /**
   * The name, deepest in the chain of definitions, whose own negative value makes this negative.
   */
  public static Optional<String> negativeName(ModelUnderCheck checked, SamplePoint point, Expr e) {
    for (Expr source : point.sources(e)) {
      boolean passesSign = !(e instanceof Expr.Call) || Exprs.isCall(e, PASSING_SIGN);
      if (passesSign && point.value(source) < 0) {
        Optional<String> deeper = negativeName(checked, point, source);
        if (deeper.isPresent()) {
          return deeper;
        }
      }
    }
    return e instanceof Expr.Name n && checked.names().definition(e) != null && point.value(e) < 0
        ? Optional.of(n.name())
        : Optional.empty();
  }

  /** Reports a negative value; all that one negative name causes count as one mistake. */
  public static void reportNegative(
      ModelUnderCheck checked, SamplePoint point, Expr e, Diagnostic found, String remedy) {
    Optional<String> cause = negativeName(checked, point, e);
    String because =
        cause
            .map(
                name ->
                    " The cause is %s = %s (line %s)."
                        .formatted(
                            name,
                            MessageText.number(point.value(Exprs.name(name))),
                            checked.line(checked.names().declaration(name))))
            .orElse("");
    var whole =
        new Diagnostic(
            found.severity(),
            found.code(),
            found.message() + because + " " + remedy,
            found.span(),
            found.fixes());
    if (cause.isPresent()) {
      checked.findings().add(whole, Strata.family(cause.get()));
    } else {
      checked.report(whole);
    }
  }

  private static String fault(SamplePoint point, Expr node) {
    if (!(node instanceof Expr.Call c)) {
      return "is not finite";
    }
    double first = point.value(c.arg(0));
    double last = point.value(c.arg(c.op().arity() - 1));
    String overflow = "is larger than the largest number, 1.8e308";
    return switch (c.op()) {
      case DIV, MOD -> last != 0 ? overflow : first == 0 ? "is 0/0" : "divides by 0";
      case LOG, LOG10 -> "takes the logarithm of " + MessageText.number(first);
      case SQRT -> "takes the square root of " + MessageText.number(first);
      case ASIN, ACOS -> "needs an argument from -1 to 1, not " + MessageText.number(first);
      case POW ->
          first > 0
              ? overflow
              : "raises " + MessageText.number(first) + " to the power " + MessageText.number(last);
      default -> overflow;
    };
  }

  private static String remedy(ModelUnderCheck checked, Expr node) {
    if (!checked.names().uses(node, NameResolver.STATE)) {
      return " Change the values that go into it.";
    }
    return Exprs.isCall(node, Op.DIV)
        ? " Give the states initial values, or guard the division, as in `if(N > 0, I/N, 0)`."
        : " Give the states other initial values, or guard it with `if`.";
  }
}
