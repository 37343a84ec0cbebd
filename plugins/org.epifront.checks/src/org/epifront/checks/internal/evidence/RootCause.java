package org.epifront.checks.internal.evidence;

import static org.epifront.checks.internal.evidence.MessageText.number;
import static org.epifront.checks.internal.evidence.MessageText.quote;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.Enclosure;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.model.internal.uses.Uses;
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
                quote(checked.model(), node),
                fault(point, node),
                point.where(node),
                what,
                remedy(checked, node));
    return Optional.of(Diagnostic.error("not-finite", message, span));
  }

  /** Whether a constant is finite; reports why not. */
  public static boolean checkFinite(ModelUnderCheck checked, Expr setting, Span line, String what) {
    if (checked.names().uses(setting, Uses.UNREAD)) {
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
    boolean passesSign =
        e instanceof Expr.Name || e instanceof Expr.Lookup || Exprs.isCall(e, PASSING_SIGN);
    for (Expr source : point.sources(e)) {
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
    String cause = negativeName(checked, point, e).orElse(null);
    String because =
        cause == null
            ? ""
            : " The cause is %s = %s (line %s)."
                .formatted(
                    cause,
                    number(point.value(Exprs.name(cause))),
                    checked.line(checked.names().declaration(cause)));
    String message = found.message() + because + " " + remedy;
    var whole =
        new Diagnostic(found.severity(), found.code(), message, found.span(), found.fixes());
    checked.findings().add(whole, cause == null ? null : Strata.family(cause));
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
      case LOG, LOG10 -> "takes the logarithm of " + number(first);
      case SQRT -> "takes the square root of " + number(first);
      case POW ->
          first > 0 ? overflow : "raises " + number(first) + " to the power " + number(last);
      default -> outsideDomain(c.op(), first).orElse(overflow);
    };
  }

  private static Optional<String> outsideDomain(Op op, double argument) {
    Enclosure domain = FunctionTable.has(op) ? FunctionTable.of(op).domain() : Enclosure.ALL;
    String words =
        "needs an argument from %s to %s, not %s"
            .formatted(number(domain.low()), number(domain.high()), number(argument));
    return argument < domain.low() || argument > domain.high()
        ? Optional.of(words)
        : Optional.empty();
  }

  private static String remedy(ModelUnderCheck checked, Expr node) {
    if (!checked.names().uses(node, Uses.STATE)) {
      return " Change the values that go into it.";
    }
    return Exprs.isCall(node, Op.DIV)
        ? " Give the states initial values, or guard the division, as in `if(N > 0, I/N, 0)`."
        : " Give the states other initial values, or guard it with `if`.";
  }
}
