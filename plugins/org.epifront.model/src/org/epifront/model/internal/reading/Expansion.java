package org.epifront.model.internal.reading;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.uses.Uses;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies expressions out and collects like terms. A term is a coefficient times a {@link
 * Monomial}, whose factors are names or what cannot be multiplied out: a denominator, a function,
 * or a product that would give too many terms. One thread only.
 */
public final class Expansion {
  // The number of terms grows exponentially with nested products and powers; these bound the work.
  private static final int MOST_TERMS = 5_000;
  private static final int HIGHEST_POWER = 6;

  private final boolean asWritten;
  private final Predicate<Expr> isCoefficient;
  private final Function<Expr.Name, @Nullable Expr> definitions;
  private BiPredicate<Expr, Map<Monomial, Expr>> staysWhole = (operand, terms) -> false;
  private final Map<Expr, Map<Monomial, Expr>> named = new HashMap<>();
  private final IdentityHashMap<Expr, Map<Monomial, Expr>> expanded = new IdentityHashMap<>();
  private final IdentityHashMap<Map<Monomial, Expr>, Expr> denominators = new IdentityHashMap<>();
  private final Map<Map<Monomial, Expr>, Expr> sums = new HashMap<>();

  private Expansion(
      boolean asWritten,
      Predicate<Expr> isCoefficient,
      Function<Expr.Name, @Nullable Expr> definitions) {
    this.asWritten = asWritten;
    this.isCoefficient = isCoefficient;
    this.definitions = definitions;
  }

  /** For inlined expressions. A coefficient is all that holds no state, such as {@code γ + μ}. */
  public static Expansion inStates(Model model) {
    return new Expansion(false, holdsState(model, state -> true).negate(), name -> null);
  }

  /** Whether an inlined expression holds one of the chosen states. One thread only. */
  public static Predicate<Expr> holdsState(Model model, IntPredicate chosen) {
    IntPredicate isSought = state -> state >= 0 && chosen.test(state);
    Uses uses = new Uses(name -> isSought.test(model.stateIndex(name.name())) ? Uses.STATE : 0);
    return e -> uses.any(e, Uses.STATE);
  }

  /**
   * Parameters are factors too, and a coefficient is a {@link #number}. So {@code -(γ + μ)*I} and
   * {@code γ*I} share a monomial, whatever the values are.
   *
   * @param definitions what to multiply out in place of a name, or null to keep it; asked once each
   */
  public static Expansion inNames(Function<Expr.Name, @Nullable Expr> definitions) {
    return new Expansion(false, e -> e instanceof Expr.Num, definitions);
  }

  /** Numbers and powers are factors too, and beside each monomial is its whole term as written. */
  static Expansion asWritten() {
    return new Expansion(true, e -> Exprs.is(e, 0) || Exprs.is(e, 1), name -> null);
  }

  /** The value of a coefficient of an expansion {@link #inNames}. */
  public static double number(Expr coefficient) {
    return ((Expr.Num) coefficient).value();
  }

  /** Before first use: an operand stays one factor if it and its terms pass the test. */
  Expansion keepingWhole(BiPredicate<Expr, Map<Monomial, Expr>> test) {
    staysWhole = test;
    return this;
  }

  /** The coefficient of each monomial, in the order of the text. Do not modify. */
  public Map<Monomial, Expr> of(Expr e) {
    Map<Expr, Map<Monomial, Expr>> known = e instanceof Expr.Name ? named : expanded;
    Map<Monomial, Expr> terms = known.get(e);
    if (terms == null) {
      terms = expand(e);
      known.put(e, terms);
    }
    return terms;
  }

  /** The terms of an operand of a product. */
  Map<Monomial, Expr> operand(Expr e) {
    Map<Monomial, Expr> terms = of(e);
    return staysWhole.test(e, terms) ? factor(e) : terms;
  }

  /** What is negated or divided is an operand too, but not as written. */
  private Map<Monomial, Expr> scaled(Expr e) {
    return asWritten ? of(e) : operand(e);
  }

  private Map<Monomial, Expr> expand(Expr e) {
    if (isCoefficient.test(e)) {
      return Exprs.is(e, 0) ? Map.of() : Map.of(Monomial.UNIT, e);
    }
    if (!(e instanceof Expr.Call c)) {
      Expr definition = e instanceof Expr.Name name ? definitions.apply(name) : null;
      return definition == null ? factor(e) : of(definition);
    }
    // Any other function is a factor as it stands.
    return switch (c.op()) {
      case ADD, SUB -> sum(c);
      case NEG -> join(new LinkedHashMap<>(), scaled(c.arg(0)), Exprs::sub);
      case MUL -> multiply(operand(c.arg(0)), operand(c.arg(1)), e);
      case DIV -> divide(c.arg(0), c.arg(1));
      case POW -> asWritten ? factor(e) : power(c);
      case IF -> isCoefficient.test(c.arg(0)) ? branches(c) : factor(e);
      default -> factor(e);
    };
  }

  private Map<Monomial, Expr> factor(Expr e) {
    return Map.of(new Monomial(Map.of(e, 1)), asWritten ? e : Expr.ONE);
  }

  /** A chain of sums is collected in one new map. */
  private Map<Monomial, Expr> sum(Expr e) {
    if (e instanceof Expr.Call c && Exprs.isCall(c, Op.ADD, Op.SUB) && !isCoefficient.test(e)) {
      return join(sum(c.arg(0)), of(c.arg(1)), c.op() == Op.ADD ? Exprs::add : Exprs::sub);
    }
    return new LinkedHashMap<>(of(e));
  }

  private static Map<Monomial, Expr> join(
      Map<Monomial, Expr> into, Map<Monomial, Expr> terms, BinaryOperator<Expr> operation) {
    for (Map.Entry<Monomial, Expr> term : terms.entrySet()) {
      Expr joined = operation.apply(into.getOrDefault(term.getKey(), Expr.ZERO), term.getValue());
      if (Exprs.is(joined, 0)) {
        into.remove(term.getKey());
      } else {
        into.put(term.getKey(), joined);
      }
    }
    return into;
  }

  private Map<Monomial, Expr> branches(Expr.Call c) {
    if (c.arg(0) instanceof Expr.Num condition) {
      return of(c.arg(condition.value() != 0 ? 1 : 2));
    }
    Map<Monomial, Expr> yes = of(c.arg(1));
    Map<Monomial, Expr> no = of(c.arg(2));
    Map<Monomial, Expr> both = new LinkedHashMap<>(yes);
    both.putAll(no);
    both.replaceAll(
        (m, old) ->
            Exprs.choose(c.arg(0), yes.getOrDefault(m, Expr.ZERO), no.getOrDefault(m, Expr.ZERO)));
    return both;
  }

  private Map<Monomial, Expr> multiply(Map<Monomial, Expr> a, Map<Monomial, Expr> b, Expr whole) {
    if (Math.min(a.size(), b.size()) > 1 && (long) a.size() * b.size() > MOST_TERMS) {
      return factor(whole);
    }
    Map<Monomial, Expr> product = new LinkedHashMap<>();
    a.forEach(
        (p, c) -> b.forEach((q, d) -> product.merge(p.times(q, 1), Exprs.mul(c, d), Exprs::add)));
    return product;
  }

  private Map<Monomial, Expr> divide(Expr above, Expr below) {
    if (!asWritten && below instanceof Expr.Call c && c.op() == Op.MUL && !isCoefficient.test(c)) {
      // a/(N*(1 + I)) and a/N/(1 + I) are one term.
      return divide(Exprs.call(Op.DIV, above, c.arg(0)), c.arg(1));
    }
    Map<Monomial, Expr> divisor = of(below);
    Map<Monomial, Expr> dividend = scaled(above);
    if (divisor.size() != 1) {
      // N, S + I and I + S are one denominator.
      divisor =
          factor(
              denominators.computeIfAbsent(
                  divisor, terms -> sums.computeIfAbsent(terms, key -> below)));
    }
    Map<Monomial, Expr> terms = new LinkedHashMap<>();
    divisor.forEach(
        (q, d) -> dividend.forEach((p, c) -> terms.put(p.times(q, -1), quotient(c, d))));
    return terms;
  }

  /** Where only numbers are coefficients, a quotient of two is worked out. */
  private Expr quotient(Expr a, Expr b) {
    Expr quotient = Exprs.div(a, b);
    return asWritten || isCoefficient.test(quotient) ? quotient : Exprs.num(number(a) / number(b));
  }

  private Map<Monomial, Expr> power(Expr.Call c) {
    double exponent = c.arg(1) instanceof Expr.Num n ? n.value() : 0;
    if (exponent < 1 || exponent > HIGHEST_POWER || exponent != Math.rint(exponent)) {
      return factor(c);
    }
    Map<Monomial, Expr> power = of(c.arg(0));
    for (int k = 2; k <= exponent; k++) {
      power = multiply(power, of(c.arg(0)), Exprs.pow(c.arg(0), Exprs.num(k)));
    }
    return power;
  }
}
