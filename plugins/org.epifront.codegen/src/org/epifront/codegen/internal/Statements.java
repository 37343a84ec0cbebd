package org.epifront.codegen.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;

/**
 * Orders expressions as a list of statements. A subexpression gets a variable if it has a name in
 * the model, is used twice, or would make a statement long.
 */
public final class Statements {
  /** In nodes; it keeps lines readable and lets methods be split anywhere. */
  private static final int LONGEST = 40;

  /**
   * Defines the variable of a node, or gives a result.
   *
   * @param output the index of the result, or -1 for a definition
   * @param reads the inputs and variables that it uses
   * @param size an upper estimate of its bytecode, in bytes
   */
  public record Statement(Expr value, int output, Set<Expr> reads, int size) {}

  private final Set<Expr> named;
  private final Map<Expr, Integer> uses = new HashMap<>();
  private final Set<Expr> defined = new HashSet<>();
  private final List<Statement> list = new ArrayList<>();

  private Statements(Set<Expr> named) {
    this.named = named;
  }

  public static List<Statement> of(List<Expr> outputs, Set<Expr> named) {
    Statements statements = new Statements(named);
    outputs.forEach(statements::count);
    for (int i = 0; i < outputs.size(); i++) {
      Set<Expr> reads = new LinkedHashSet<>();
      statements.add(outputs.get(i), i, reads, statements.visit(outputs.get(i), reads));
    }
    return statements.list;
  }

  private static List<Expr> operands(Expr e) {
    return e instanceof Expr.Lookup lookup ? List.of(lookup.argument()) : e.children();
  }

  private void count(Expr e) {
    if (uses.merge(e, 1, Integer::sum) == 1) {
      operands(e).forEach(this::count);
    }
  }

  /** Returns the number of nodes that remain to be written out where this one is used. */
  private int visit(Expr e, Set<Expr> reads) {
    if (e instanceof Expr.Num) {
      return 1;
    }
    if (!e.children().isEmpty() && !defined.contains(e)) {
      Set<Expr> own = new LinkedHashSet<>();
      int nodes = e instanceof Expr.Call call && !isBranch(call.op()) ? 1 : 3;
      for (Expr operand : operands(e)) {
        nodes += visit(operand, own);
      }
      boolean shared = uses.getOrDefault(e, 0) > 1 && nodes > 2;
      if (!shared && nodes <= LONGEST && !named.contains(e)) {
        reads.addAll(own);
        return nodes;
      }
      defined.add(e);
      add(e, -1, own, nodes);
    }
    reads.add(e);
    return 1;
  }

  private static boolean isBranch(Op op) {
    return op == Op.IF || op.isCondition();
  }

  private void add(Expr e, int output, Set<Expr> reads, int nodes) {
    list.add(new Statement(e, output, reads, 4 * nodes + 10 * reads.size() + 16));
  }
}
