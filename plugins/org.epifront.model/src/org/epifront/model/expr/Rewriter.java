package org.epifront.model.expr;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;

/** Applies a rule to every node, children first, and remembers the results between calls. */
public final class Rewriter implements UnaryOperator<Expr> {
  private final UnaryOperator<Expr> rule;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

  public Rewriter(UnaryOperator<Expr> rule) {
    this.rule = rule;
  }

  @Override
  public Expr apply(Expr e) {
    Expr result = done.get(e);
    if (result == null) {
      List<Expr> children = new ArrayList<>();
      for (Expr child : e.children()) {
        children.add(apply(child));
      }
      result = rule.apply(Exprs.withChildren(e, children));
      done.put(e, result);
    }
    return result;
  }
}
