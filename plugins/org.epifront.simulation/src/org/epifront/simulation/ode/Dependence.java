package org.epifront.simulation.ode;

import java.util.IdentityHashMap;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;

/** What inlined expressions depend on, remembered for each node. */
final class Dependence {
  private static final int TIME = 1;
  private static final int STATE = 2;
  private static final int MODE = 4;

  private final Model model;
  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();

  Dependence(Model model) {
    this.model = model;
  }

  boolean time(Expr e) {
    return (of(e) & TIME) != 0;
  }

  boolean timeAlone(Expr e) {
    return of(e) == TIME;
  }

  /** Whether it changes within a step in a way that cannot be known beforehand. */
  boolean followsState(Expr e) {
    return (of(e) & STATE) != 0 || of(e) == (TIME | MODE);
  }

  private int of(Expr e) {
    if (e instanceof Expr.Name n) {
      return model.stateIndex(n.name()) >= 0 ? STATE : Switches.isMode(n.name()) ? MODE : 0;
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
