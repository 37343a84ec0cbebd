package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Joins operands by operators of one precedence. Long chains become balanced trees. */
final class Chains {
  private static final int LONGEST = 32;
  private static final Map<String, Op> BINARY = new HashMap<>();

  static {
    for (Op op : Op.values()) {
      if (op.arity() == 2 && !op.isFunction()) {
        BINARY.put(op.symbol(), op);
      }
    }
  }

  private Chains() {}

  static Op op(String symbol) {
    return Objects.requireNonNull(BINARY.get(symbol));
  }

  /**
   * Groups from the left.
   *
   * @param placer is given each node with the index of the last operand in it
   */
  static Expr join(List<Expr> operands, List<String> operators, ObjIntConsumer<Expr> placer) {

    if (operands.size() > LONGEST) {
      return regrouped(operands, operators);
    }
    Expr result = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      result = Exprs.call(op(operators.get(i - 1)), result, operands.get(i));
      placer.accept(result, i);
    }
    return result;
  }

  /** Keeps the order of the operands, so that no partial result overflows that did not before. */
  private static Expr regrouped(List<Expr> operands, List<String> operators) {
    List<Expr> terms = new ArrayList<>(List.of(operands.get(0)));
    Op joint = Op.ADD;
    for (int i = 1; i < operands.size(); i++) {
      Op op = op(operators.get(i - 1));
      Expr operand = operands.get(i);
      joint = op == Op.SUB ? Op.ADD : op == Op.DIV ? Op.MUL : op;
      terms.add(
          op == Op.SUB
              ? Exprs.call(Op.NEG, operand)
              : op == Op.DIV ? Exprs.call(Op.DIV, Expr.ONE, operand) : operand);
    }
    return balanced(joint, terms);
  }

  /** The operator must be associative, and the list not empty. */
  static Expr balanced(Op op, List<Expr> terms) {
    int size = terms.size();
    if (size > LONGEST) {
      return Exprs.call(
          op,
          balanced(op, terms.subList(0, size / 2)),
          balanced(op, terms.subList(size / 2, size)));
    }
    Expr result = terms.get(0);
    for (Expr term : terms.subList(1, size)) {
      result = Exprs.call(op, result, term);
    }
    return result;
  }
}
