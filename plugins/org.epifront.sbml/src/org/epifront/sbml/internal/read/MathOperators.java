package org.epifront.sbml.internal.read;

import static org.epifront.model.expr.Exprs.add;
import static org.epifront.model.expr.Exprs.call;
import static org.epifront.model.expr.Exprs.choose;
import static org.epifront.model.expr.Exprs.mul;
import static org.epifront.model.expr.Exprs.num;
import static org.epifront.model.expr.Exprs.pow;
import static org.epifront.model.expr.Exprs.sub;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.sbml.internal.SbmlVocabulary;
import org.jspecify.annotations.Nullable;

/** One MathML operator with its arguments, written with the functions that the language has. */
final class MathOperators {
  private static final int LARGEST_FACTORIAL = 170;
  private static final int LONGEST_CHAIN = 16;

  private final Element operator;
  private final List<Expr> arguments;
  private final List<Expr> numbers;

  MathOperators(Element operator, List<Expr> arguments) {
    this.operator = operator;
    this.arguments = arguments;
    numbers = arguments.stream().map(MathOperators::asNumber).toList();
  }

  /** SBML lets a condition stand for 1 or 0. */
  static Expr asNumber(Expr e) {
    return Exprs.isCondition(e) ? call(Op.IF, e, Expr.ONE, Expr.ZERO) : e;
  }

  /** SBML lets any number but 0 stand for true. */
  static Expr asCondition(Expr e) {
    if (Exprs.isCall(e, Op.IF) && Exprs.is(Exprs.arg(e, 1), 1) && Exprs.is(Exprs.arg(e, 2), 0)) {
      return Exprs.arg(e, 0);
    }
    return Exprs.isCondition(e) ? e : call(Op.NE, e, Expr.ZERO);
  }

  static Expr any(List<Expr> conditions) {
    return join(Op.OR, conditions.stream().map(MathOperators::asCondition).toList(), Expr.ZERO);
  }

  private static Expr all(List<Expr> conditions) {
    return join(Op.AND, conditions.stream().map(MathOperators::asCondition).toList(), Expr.ONE);
  }

  /** From left to right, but in halves where that would nest too deeply. */
  private static Expr join(Op op, List<Expr> parts, Expr none) {
    int n = parts.size();
    if (n <= 1) {
      return n == 0 ? none : parts.get(0);
    }
    int split = n > LONGEST_CHAIN ? n / 2 : n - 1;
    return call(
        op, join(op, parts.subList(0, split), none), join(op, parts.subList(split, n), none));
  }

  /** The qualifier is the degree of a root or the base of a logarithm. */
  Expr apply(@Nullable Expr qualifier) {
    return switch (operator.name()) {
      case "plus" -> join(Op.ADD, numbers, Expr.ZERO);
      case "times" -> join(Op.MUL, numbers, Expr.ONE);
      case "minus" -> numbers.size() == 1 ? Exprs.neg(numbers.get(0)) : fixed(Op.SUB);
      case "min" -> join(Op.MIN, numbers, number(0, Math.max(1, numbers.size())));
      case "max" -> join(Op.MAX, numbers, number(0, Math.max(1, numbers.size())));
      case "and" -> all(arguments);
      case "or" -> any(arguments);
      case "not" -> call(Op.NOT, asCondition(only()));
      case "implies" -> any(List.of(call(Op.NOT, asCondition(number(0, 2))), arguments.get(1)));
      case "xor" -> parity();
      case "root" -> root(only(), qualifier == null ? num(2) : qualifier);
      case "log" -> logarithm(only(), qualifier == null ? num(10) : qualifier);
      case "quotient" -> quotient();
      case "rem" -> sub(number(0, 2), mul(number(1, 2), quotient()));
      case "sec" -> inverse(call(Op.COS, only()));
      case "csc" -> inverse(call(Op.SIN, only()));
      case "cot" -> inverse(call(Op.TAN, only()));
      case "sech" -> inverse(call(Op.COSH, only()));
      case "csch" -> inverse(call(Op.SINH, only()));
      case "coth" -> inverse(call(Op.TANH, only()));
      case "arcsec" -> call(Op.ACOS, inverse(only()));
      case "arccsc" -> call(Op.ASIN, inverse(only()));
      case "arccot" -> call(Op.ATAN, inverse(only()));
      case "arcsinh" -> arcsinh(only());
      case "arccosh" -> arccosh(only());
      case "arctanh" -> arctanh(only());
      case "arccsch" -> arcsinh(inverse(only()));
      case "arcsech" -> arccosh(inverse(only()));
      case "arccoth" -> arctanh(inverse(only()));
      case "factorial" -> factorial(only());
      default -> named();
    };
  }

  private Expr named() {

    Op op =
        SbmlVocabulary.operation(operator.name())
            .orElseThrow(
                () -> operator.unsupported("the MathML operator <" + operator.name() + ">"));
    if (op.isComparison() && op != Op.NE) {
      return all(
          IntStream.range(1, numbers.size())
              .mapToObj(i -> call(op, numbers.get(i - 1), numbers.get(i)))
              .toList());
    }
    return fixed(op);
  }

  private Expr fixed(Op op) {
    return new Expr.Call(
        op, IntStream.range(0, op.arity()).mapToObj(i -> number(i, op.arity())).toList());
  }

  private Expr only() {
    return number(0, 1);
  }

  private Expr number(int index, int arity) {
    if (numbers.size() != arity) {
      throw operator.invalid(
          "<%s> takes %s arguments, not %s".formatted(operator.name(), arity, numbers.size()));
    }
    return numbers.get(index);
  }

  private Expr parity() {
    List<Expr> truths = arguments.stream().map(a -> asNumber(asCondition(a))).toList();
    return call(Op.EQ, call(Op.MOD, Exprs.sum(truths), num(2)), Expr.ONE);
  }

  /** Rounded towards 0. */
  private Expr quotient() {
    Expr ratio = fixed(Op.DIV);
    return choose(call(Op.LT, ratio, Expr.ZERO), call(Op.CEIL, ratio), call(Op.FLOOR, ratio));
  }

  private static Expr root(Expr x, Expr degree) {
    if (degree instanceof Expr.Num n && n.value() % 2 == 1) {
      return mul(call(Op.SIGN, x), pow(call(Op.ABS, x), inverse(degree)));
    }
    return Exprs.is(degree, 2) ? call(Op.SQRT, x) : pow(x, inverse(degree));
  }

  private static Expr logarithm(Expr x, Expr base) {
    return Exprs.is(base, 10)
        ? call(Op.LOG10, x)
        : call(Op.DIV, call(Op.LOG, x), call(Op.LOG, base));
  }

  private static Expr inverse(Expr x) {
    return call(Op.DIV, Expr.ONE, x);
  }

  private static Expr arcsinh(Expr x) {
    Expr root = call(Op.SQRT, add(pow(x, num(2)), Expr.ONE));
    return mul(call(Op.SIGN, x), call(Op.LOG, add(call(Op.ABS, x), root)));
  }

  private static Expr arccosh(Expr x) {
    return call(Op.LOG, add(x, call(Op.SQRT, sub(pow(x, num(2)), Expr.ONE))));
  }

  private static Expr arctanh(Expr x) {
    return call(Op.DIV, call(Op.LOG, call(Op.DIV, add(Expr.ONE, x), sub(Expr.ONE, x))), num(2));
  }

  /** MathML defines it for whole numbers only, so it is a table of all that fit a double. */
  private static Expr factorial(Expr x) {
    List<Double> knots = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    double product = 1;
    for (int n = 0; n <= LARGEST_FACTORIAL; n++) {
      product *= Math.max(1, n);
      knots.add((double) n);
      values.add(num(product));
      if (Exprs.is(x, n)) {
        return num(product);
      }
    }
    return new Expr.Lookup(x, knots, values, false);
  }
}
