package org.epifront.export.internal;

import static org.epifront.model.expr.Exprs.isCondition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.model.internal.function.MathFunction;
import org.epifront.model.internal.function.MathFunction.Target;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.model.io.Numbers;

/** Writes expressions so that they work on single numbers and on whole grids alike. */
final class ScriptPrinter {
  private static final int SUM = 5;
  private static final int PRODUCT = 6;

  private final Model model;
  private final Dialect dialect;
  private final Lexicon lexicon;
  private final Identifiers identifiers;
  private final Set<String> constants = new HashSet<>();
  private final Set<String> helpers = new HashSet<>();
  private final Expr.Visitor<String> writer;

  ScriptPrinter(Model model, Dialect dialect, Identifiers identifiers) {
    this.model = model;
    this.dialect = dialect;
    lexicon = dialect.lexicon();
    this.identifiers = identifiers;
    writer =
        new Expr.Visitor<>(
            n -> number(n.value()),
            this::name,
            time -> "t",
            c -> identifiers.of(c.name()),
            this::schedule,
            this::call);
    model.constants().forEach(constant -> constants.add(constant.name()));
  }

  /** The functions of the template that the text so far calls. */
  Set<String> helpers() {
    return helpers;
  }

  boolean isConstant(String name) {
    return constants.contains(name);
  }

  String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value)
          ? lexicon.notANumber()
          : (value > 0 ? "" : "-") + lexicon.infinity();
    }
    return value == Math.PI ? lexicon.pi() : Numbers.exact(value);
  }

  String numbers(double[] values) {
    return lexicon.vector().around(Arrays.stream(values).mapToObj(this::number).toList());
  }

  /** As a number. NumPy neither negates truth values nor adds them as numbers. */
  String value(Expr e) {
    return print(asNumber(e));
  }

  String condition(Expr e) {
    return print(asCondition(e));
  }

  private static Expr asNumber(Expr e) {
    return isCondition(e) ? Exprs.call(Op.IF, e, Expr.ONE, Expr.ZERO) : e;
  }

  private static Expr asCondition(Expr e) {
    return isCondition(e) ? e : Exprs.call(Op.NE, e, Expr.ZERO);
  }

  private String print(Expr e) {
    return e.accept(writer);
  }

  private String name(Expr.Name n) {
    String identifier = identifiers.of(n.name());
    return isConstant(n.name()) ? dialect.field(identifier) : identifier;
  }

  private String schedule(Expr.Lookup lookup) {
    if (!lookup.values().stream().allMatch(this::isFixed) || lookup.knots().size() == 1) {
      return "(" + value(lookup.asConditions()) + ")";
    }
    String knots = lexicon.vector().around(lookup.knots().stream().map(this::number).toList());
    String values = lexicon.vector().around(lookup.values().stream().map(this::value).toList());
    return applied(
        lookup.linear() ? "interpolate" : "steps",
        List.of(value(lookup.argument()), knots, values));
  }

  private boolean isFixed(Expr e) {
    return !model.usesTime(e) && !model.usesPosition(e) && constants.containsAll(Exprs.names(e));
  }

  private static List<Expr> arguments(Expr.Call c) {
    Op op = c.op();
    boolean logical = op == Op.AND || op == Op.OR || op == Op.NOT;
    List<Expr> parts = new ArrayList<>();
    for (Expr child : c.children()) {
      boolean tested = logical || (op == Op.IF && parts.isEmpty());
      parts.add(tested ? asCondition(child) : asNumber(child));
    }
    return parts;
  }

  private String call(Expr.Call c) {
    Op op = c.op();
    List<Expr> parts = arguments(c);
    if (FunctionTable.has(op)) {
      MathFunction function = FunctionTable.of(op);
      Target target = lexicon.target();
      return function.isPattern(target)
          ? function.fill(target, operands(parts, ExprPrinter.ATOM))
          : applied(function.spelling(target), operands(parts, 0));
    }
    String symbol = dialect.operator(op);
    if (Character.isLetter(symbol.charAt(0))) {
      return applied(symbol, operands(parts, 0));
    }
    if (op.arity() == 1) {
      return symbol + operand(parts.get(0), op == Op.NEG ? PRODUCT : ExprPrinter.ATOM, true);
    }
    // Only sums and products bind and group alike in all the languages.
    int own = ExprPrinter.precedence(c);
    boolean arithmetic = own == SUM || own == PRODUCT;
    int left = arithmetic ? own : op.isComparison() ? SUM : ExprPrinter.ATOM;
    return operand(parts.get(0), left, false)
        + symbol
        + operand(parts.get(1), arithmetic ? own + 1 : left, arithmetic);
  }

  private String applied(String function, List<String> arguments) {
    helpers.add(function);
    return function + "(" + String.join(", ", arguments) + ")";
  }

  private List<String> operands(List<Expr> parts, int least) {
    return parts.stream().map(part -> operand(part, least, false)).toList();
  }

  private String operand(Expr e, int least, boolean afterSign) {
    String text = print(e);
    return ExprPrinter.precedence(e) < least || (afterSign && text.startsWith("-"))
        ? "(" + text + ")"
        : text;
  }
}
