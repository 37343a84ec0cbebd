package org.epifront.sbml.internal.read;

import java.util.IdentityHashMap;
import org.epifront.model.expr.Expr;

/** How deeply expressions nest, remembered for each node, so that a limit can guard the stack. */
final class Depths {
  static final int DEEPEST = 600;

  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();

  int of(Expr e) {
    Integer depth = e.children().isEmpty() ? Integer.valueOf(1) : known.get(e);
    if (depth == null) {
      int below = 0;
      for (Expr child : e.children()) {
        below = Math.max(below, of(child));
      }
      depth = below + 1;
      known.put(e, depth);
    }
    return depth;
  }
}
