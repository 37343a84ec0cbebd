package org.epifront.sbml.internal.read;

import static org.epifront.model.expr.Exprs.arg;
import static org.epifront.model.expr.Exprs.isCall;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/** Tidies the products that SBML's compartment sizes leave behind. */
final class Products {
  private static final int MOST_FACTORS = 24;

  private Products() {}

  /** Drops factors of 1, and those sizes that stand both above and below the line. */
  static Expr cancel(Expr e, Set<Expr> sizes) {
    if (!isProduct(e)) {
      return e;
    }
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    collect(e, above, below);
    boolean cancelled = false;
    for (Expr factor : List.copyOf(below)) {
      if (sizes.contains(factor) && above.remove(factor)) {
        cancelled |= below.remove(factor);
      }
    }
    if (cancelled) {
      return quotient(above, below);
    }

    if (Exprs.is(arg(e, 1), 1)) {
      return arg(e, 0);
    }
    if (isCall(e, Op.MUL) && (Exprs.is(arg(e, 0), 1) || isProduct(arg(e, 1)))) {
      return quotient(above, below);
    }
    return e;
  }

  /** Writes {@code a + -1*b} as {@code a - b}, and {@code -(a - b)} as {@code b - a}. */
  static Expr withPlainSigns(Expr e) {
    if (isCall(e, Op.NEG) && isCall(arg(e, 0), Op.SUB)) {
      return Exprs.sub(arg(arg(e, 0), 1), arg(arg(e, 0), 0));
    }
    Expr negated = isCall(e, Op.ADD) ? withoutMinus(arg(e, 1)) : null;
    return negated == null ? e : Exprs.sub(arg(e, 0), negated);
  }

  /** The opposite of a product that starts with a minus sign; null for anything else. */
  private static @Nullable Expr withoutMinus(Expr e) {
    if (isProduct(e)) {
      Expr.Call product = (Expr.Call) e;
      Expr first = withoutMinus(product.arg(0));
      return first == null
          ? null
          : cancel(Exprs.call(product.op(), first, product.arg(1)), Set.of());
    }
    return Exprs.withoutMinus(e).orElse(null);
  }

  /** The two terms of a rate such as {@code V*(k*A - j*B)}; none if it has no such form. */
  static List<Expr> forwardAndBack(Expr rate) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    collect(rate, above, below);
    for (int i = above.size() - 1; i >= 0; i--) {
      if (isCall(above.get(i), Op.SUB)) {
        List<Expr> terms = new ArrayList<>();
        for (Expr term : above.get(i).children()) {
          above.set(i, term);
          terms.add(Exprs.rewrite(quotient(above, below), part -> cancel(part, Set.of())));
        }
        return terms;
      }
    }
    return List.of();
  }

  private static Expr quotient(List<Expr> above, List<Expr> below) {
    return Exprs.div(
        above.stream().reduce(Expr.ONE, Exprs::mul), below.stream().reduce(Expr.ONE, Exprs::mul));
  }

  private static boolean isProduct(Expr e) {
    return isCall(e, Op.MUL, Op.DIV);
  }

  private static void collect(Expr e, List<Expr> above, List<Expr> below) {
    if (isProduct(e) && above.size() + below.size() < MOST_FACTORS) {

      collect(arg(e, 0), above, below);
      boolean divides = isCall(e, Op.DIV);
      collect(arg(e, 1), divides ? below : above, divides ? above : below);
    } else {
      above.add(e);
    }
  }
}
