package org.epifront.simulation.internal;

import java.util.IdentityHashMap;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;

/** What inlined expressions depend on, remembered for each node. */
public final class Dependence {
  /** Begins the name of a constant that holds a condition on the states to one branch. */
  public static final String MODE_PREFIX = "#mode";

  private static final int TIME = 1;
  private static final int STATE = 2;
  private static final int MODE = 4;

  private final Model model;
  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();

  public Dependence(Model model) {
    this.model = model;
  }

  boolean time(Expr e) {
    return (of(e) & TIME) != 0;
  }

  boolean timeAlone(Expr e) {
    return of(e) == TIME;
  }

  /** Whether it changes within a step in a way that cannot be known beforehand. */
  public boolean followsState(Expr e) {
    return (of(e) & STATE) != 0 || of(e) == (TIME | MODE);
  }

  private int of(Expr e) {
    if (e instanceof Expr.Name n) {
      return model.stateIndex(n.name()) >= 0 ? STATE : n.name().startsWith(MODE_PREFIX) ? MODE : 0;
    }
    Integer uses = known.get(e);
    if (uses == null) {
      int all = e instanceof Expr.Time ? TIME : 0;
      for (Expr child : e.children()) {
        all |= of(child);
      }
      uses = all;
      known.put(e, uses);
    }
    return uses;
  }
}
