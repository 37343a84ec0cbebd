package org.epifront.model.internal.reading;

import java.util.IdentityHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;

/** Whether an expression holds one of some names. It remembers its answers. One thread only. */
public final class Mentions implements Predicate<Expr> {
  private final Predicate<String> isSought;
  private final IdentityHashMap<Expr, Boolean> known = new IdentityHashMap<>();

  private Mentions(Predicate<String> isSought) {
    this.isSought = isSought;
  }

  /** Looks for the chosen states, in inlined expressions. */
  public static Mentions states(Model model, IntPredicate chosen) {
    return new Mentions(name -> model.stateIndex(name) >= 0 && chosen.test(model.stateIndex(name)));
  }

  @Override
  public boolean test(Expr e) {
    if (e instanceof Expr.Name n) {
      return isSought.test(n.name());
    }
    Boolean found = known.get(e);
    if (found == null) {
      found = false;
      for (Expr child : e.children()) {
        found = found || test(child);
      }
      known.put(e, found);
    }
    return found;
  }
}
