package org.epifront.analysis.internal.proof.kernel;

import static org.epifront.model.expr.Exprs.call;
import static org.epifront.model.expr.Exprs.is;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Takes expressions apart and builds them without any arithmetic on their literals. The builders of
 * {@link Exprs}, and the derivatives that use them, would round 0.1*3.
 */
public final class Forms {
  /** A higher power is not multiplied out. */
  private static final int HIGHEST_POWER = 64;

  /** A term with its sign, 1 or -1, or a factor with its power, which is not 0. */
  public record Part(Expr expr, int count) {}

  private Forms() {}

  public static List<Part> terms(Expr e) {
    List<Part> terms = new ArrayList<>();
    addTerms(e, 1, terms);
    return terms;
  }

  private static void addTerms(Expr e, int sign, List<Part> terms) {
    if (Exprs.isCall(e, Op.ADD, Op.SUB)) {
      addTerms(Exprs.arg(e, 0), sign, terms);
      addTerms(Exprs.arg(e, 1), Exprs.isCall(e, Op.SUB) ? -sign : sign, terms);
    } else if (Exprs.isCall(e, Op.NEG)) {
      addTerms(Exprs.arg(e, 0), -sign, terms);
    } else {
      terms.add(new Part(e, sign));
    }
  }

  /** Whether it is a product, a quotient or a whole power. */
  public static boolean isProduct(Expr e) {
    return Exprs.isCall(e, Op.MUL, Op.DIV) || exponent(e) != 0;
  }

  /** The whole exponent of a power; 0 for anything else. */
  private static int exponent(Expr e) {
    if (!Exprs.isCall(e, Op.POW)) {
      return 0;
    }
    List<Part> exponent = terms(Exprs.arg(e, 1));
    return exponent.size() == 1
            && exponent.get(0).expr() instanceof Expr.Num n
            && n.value() == Math.rint(n.value())
            && Math.abs(n.value()) <= HIGHEST_POWER
        ? exponent.get(0).count() * (int) n.value()
        : 0;
  }

  public static List<Part> factors(Expr e) {
    List<Part> factors = new ArrayList<>();
    addFactors(e, 1, factors);
    return factors;
  }

  private static void addFactors(Expr e, int power, List<Part> factors) {
    Rejection.unless(Math.abs(power) <= HIGHEST_POWER, "A power is too high to be multiplied out.");
    if (exponent(e) != 0) {
      addFactors(Exprs.arg(e, 0), power * exponent(e), factors);
    } else if (isProduct(e)) {
      addFactors(Exprs.arg(e, 0), power, factors);
      addFactors(Exprs.arg(e, 1), Exprs.isCall(e, Op.DIV) ? -power : power, factors);
    } else {
      factors.add(new Part(e, power));
    }
  }

  /** What a quotient or a negative power divides by, at its top alone. */
  public static List<Expr> divisors(Expr e) {
    return Exprs.isCall(e, Op.DIV)
        ? List.of(Exprs.arg(e, 1))
        : exponent(e) < 0 ? List.of(Exprs.arg(e, 0)) : List.of();
  }

  public static Expr plus(Expr a, Expr b) {
    return is(a, 0) ? b : is(b, 0) ? a : call(Op.ADD, a, b);
  }

  public static Expr minus(Expr a, Expr b) {
    return is(b, 0) ? a : is(a, 0) ? Exprs.neg(b) : call(Op.SUB, a, b);
  }

  public static Expr times(Expr a, Expr b) {
    return is(a, 0) || is(b, 0) ? Expr.ZERO : is(a, 1) ? b : is(b, 1) ? a : call(Op.MUL, a, b);
  }

  /** Without needless brackets or a factor -1, and with one fraction line. */
  public static Expr product(Expr a, Expr b) {
    if (Exprs.isCall(a, Op.DIV)) {
      return quotient(product(Exprs.arg(a, 0), b), Exprs.arg(a, 1));
    }
    if (Exprs.isCall(b, Op.MUL, Op.DIV)) {
      Expr first = product(a, Exprs.arg(b, 0));
      return Exprs.isCall(b, Op.MUL)
          ? product(first, Exprs.arg(b, 1))
          : quotient(first, Exprs.arg(b, 1));
    }
    return is(a, -1) ? Exprs.neg(b) : times(a, b);
  }

  /** With one fraction line. */
  public static Expr quotient(Expr a, Expr b) {
    return Exprs.isCall(a, Op.DIV)
        ? Exprs.div(Exprs.arg(a, 0), product(Exprs.arg(a, 1), b))
        : Exprs.div(a, b);
  }

  /** The opposite; a difference is turned round. */
  public static Expr turned(Expr e) {
    return Exprs.isCall(e, Op.SUB) ? minus(Exprs.arg(e, 1), Exprs.arg(e, 0)) : Exprs.neg(e);
  }

  public static Expr sum(Collection<Expr> terms) {
    return terms.stream().reduce(Expr.ZERO, Forms::plus);
  }

  /** With each of these names 0. */
  public static Expr atZero(Expr e, Collection<String> names) {
    return Exprs.substitute(
        e, names.stream().distinct().collect(Collectors.toMap(name -> name, name -> Expr.ZERO)));
  }

  /** With whole parts replaced, the largest first. */
  public static Expr replaced(Expr e, Map<Expr, Expr> parts) {
    Expr other = parts.get(e);
    return other != null
        ? other
        : Exprs.withChildren(
            e, e.children().stream().map(child -> replaced(child, parts)).toList());
  }

  /** {@code x - 1 - log(x)}, which is positive but at x = 1. */
  public static Expr volterra(Expr x) {
    return call(Op.SUB, call(Op.SUB, x, Expr.ONE), call(Op.LOG, x));
  }

  /** The partial derivative; other names are constants. */
  public static Expr slope(Expr e, String name) {
    return change(e, Map.of(name, Expr.ONE));
  }

  /** The derivative along solutions, given the rate of each name that is no constant. */
  public static Expr change(Expr e, Map<String, Expr> rates) {
    if (Collections.disjoint(Exprs.names(e), rates.keySet())) {
      return Expr.ZERO;
    }
    if (e instanceof Expr.Name name) {
      return rates.getOrDefault(name.name(), Expr.ZERO);
    }
    if (!(e instanceof Expr.Call c)) {
      throw notSmooth(e);
    }
    Expr a = c.arg(0);
    Expr b = c.arg(c.op().arity() - 1);
    Expr da = change(a, rates);
    Expr db = c.op().arity() == 1 ? da : change(b, rates);
    return switch (c.op()) {
      case ADD -> plus(da, db);
      case SUB -> minus(da, db);
      case NEG -> minus(Expr.ZERO, da);
      case MUL -> plus(times(da, b), times(a, db));
      case DIV -> minus(Exprs.div(da, b), Exprs.div(times(a, db), call(Op.POW, b, Exprs.num(2))));
      case EXP -> times(e, da);
      case LOG -> Exprs.div(da, a);
      case POW -> {
        if (exponent(e) == 0) {
          throw notSmooth(e);
        }
        yield times(times(b, Exprs.pow(a, Exprs.num(exponent(e) - 1))), da);
      }
      default -> throw notSmooth(e);
    };
  }

  private static Rejection notSmooth(Expr e) {
    return new Rejection(
        "Proofs need rates that are made of sums, products, quotients, whole powers and exp, and "
            + ExprPrinter.print(e)
            + " is not.");
  }
}
