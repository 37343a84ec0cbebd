package org.epifront.simulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Recomputes the constants and initial values that are derived from some that change. */
public final class DerivedValues {
  private record Derived(String name, boolean state, int index, BoundTape value) {}

  private final ConstantSlots layout;
  private final Map<String, Boolean> affected = new HashMap<>();
  private final List<Derived> inOrder = new ArrayList<>();

  /** The names are those of the constants and states that may be given other values. */
  public DerivedValues(ConstantSlots layout, Set<String> changing) {
    this.layout = layout;
    if (!changing.isEmpty()) {
      layout.model().constants().forEach(p -> visit(p.name(), changing));
      layout.model().stateNames().forEach(name -> visit(name, changing));
    }
  }

  private boolean visit(String name, Set<String> changing) {
    Boolean known = affected.putIfAbsent(name, changing.contains(name));
    if (known != null) {
      return known;
    }
    Model model = layout.model();
    int state = model.stateIndex(name);
    Expr value =
        state >= 0
            ? model.states().get(state).initial()
            : model.parameter(name).orElseThrow().value();
    boolean derived = false;
    for (String used : Exprs.names(model.inline(value))) {
      derived |= visit(used, changing);
    }
    if (derived) {
      int index = state >= 0 ? state : layout.constantIndex(name);
      inOrder.add(new Derived(name, state >= 0, index, BoundTape.of(layout, value)));
      affected.put(name, true);
    }
    return derived || changing.contains(name);
  }

  /** Brings initial values and constants up to date, except those that were given values. */
  public void updateAll(double[] state, double[] constants, Set<String> given) {
    for (Derived d : inOrder) {
      if (!given.contains(d.name)) {
        (d.state ? state : constants)[d.index] = d.value.valueAt(0, state, constants);
      }
    }
  }

  /** The same for the constants alone. */
  public void updateConstants(double[] state, double[] constants, Set<String> given) {
    for (Derived d : inOrder) {
      if (!d.state && !given.contains(d.name)) {
        constants[d.index] = d.value.valueAt(0, state, constants);
      }
    }
  }
}
