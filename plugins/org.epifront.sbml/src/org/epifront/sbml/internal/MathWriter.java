package org.epifront.sbml.internal;

import static org.epifront.model.expr.Exprs.call;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.io.Numbers;

/** Writes expressions as the content MathML of SBML Level 3 Version 2. */
final class MathWriter {
  private static final Set<Op> CHAINED = EnumSet.of(Op.ADD, Op.MUL, Op.AND, Op.OR);

  private final XmlWriter xml;
  private final UnaryOperator<String> ids;

  MathWriter(XmlWriter xml, UnaryOperator<String> ids) {
    this.xml = xml;
    this.ids = ids;
  }

  /** An element that holds one formula. */
  void element(String name, Expr formula, String... attributes) {
    xml.element(
        name,
        () ->
            xml.element(
                "math", () -> write(formula), "xmlns", "http://www.w3.org/1998/Math/MathML"),
        attributes);
  }

  private void write(Expr e) {
    if (e instanceof Expr.Num n) {
      number(n.value());
    } else if (e instanceof Expr.Name n) {
      xml.leaf("ci", ids.apply(n.name()));
    } else if (e instanceof Expr.Lookup table) {
      write(table.asConditions());
    } else if (e instanceof Expr.Call call) {
      operation(call);
    } else {
      xml.leaf(
          "csymbol",
          "time",
          "encoding",
          "text",
          "definitionURL",
          "http://www.sbml.org/sbml/symbols/time");
    }
  }

  private void number(double value) {
    String digits = Numbers.exact(value);
    if (value == Math.PI) {
      xml.empty("pi");
    } else if (value == Double.NEGATIVE_INFINITY) {
      apply("minus", List.of(Exprs.num(-value)));
    } else if (!Double.isFinite(value)) {
      xml.empty(Double.isNaN(value) ? "notanumber" : "infinity");
    } else if (digits.contains("e")) {
      xml.leaf("cn", digits.replace("e", "<sep/>"), "type", "e-notation");
    } else {
      xml.leaf("cn", digits);
    }
  }

  private void operation(Expr.Call e) {
    Expr a = e.arg(0);
    switch (e.op()) {
      case IF ->
          xml.element(
              "piecewise",
              () -> {
                xml.element("piece", () -> List.of(e.arg(1), a).forEach(this::write));
                xml.element("otherwise", () -> write(e.arg(2)));
              });
      case NEG -> apply("minus", e.children());
      case SQRT -> apply("root", e.children());
      case LOG10 -> apply("log", e.children());
      case MOD ->
          write(call(Op.SUB, a, call(Op.MUL, e.arg(1), call(Op.FLOOR, call(Op.DIV, a, e.arg(1))))));
      case SIGN ->
          write(
              call(
                  Op.IF,
                  call(Op.GT, a, Expr.ZERO),
                  Expr.ONE,
                  call(Op.IF, call(Op.LT, a, Expr.ZERO), Exprs.num(-1), Expr.ZERO)));
      default -> apply(Objects.requireNonNull(MathOperators.NAMES.get(e.op())), operands(e));
    }
  }

  /** {@code (a + b) + c} becomes one sum of three. */
  private static List<Expr> operands(Expr.Call e) {
    if (!CHAINED.contains(e.op())) {
      return e.children();
    }
    Deque<Expr> operands = new ArrayDeque<>();
    Expr left = e;
    while (left instanceof Expr.Call call && call.op() == e.op()) {
      operands.push(call.arg(1));
      left = call.arg(0);
    }
    operands.push(left);
    return List.copyOf(operands);
  }

  private void apply(String operator, List<Expr> operands) {
    xml.element(
        "apply",
        () -> {
          xml.empty(operator);
          operands.forEach(this::write);
        });
  }
}
