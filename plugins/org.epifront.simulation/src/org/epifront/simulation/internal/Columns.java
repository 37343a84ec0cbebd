package org.epifront.simulation.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** What a run stores: the states, the {@code let} values, and the totals of indexed states. */
public record Columns(List<String> names, List<Expr> values, int stateCount, int letCount) {
  public static Columns of(Model model) {
    List<String> names = new ArrayList<>(model.stateNames());
    model.lets().forEach(let -> names.add(let.name()));
    List<Expr> values = new ArrayList<>(names.stream().map(Exprs::name).toList());
    Map<String, List<Expr>> families = new LinkedHashMap<>();
    for (String state : model.stateNames()) {
      if (!Strata.family(state).equals(state)) {
        families
            .computeIfAbsent(Strata.family(state), f -> new ArrayList<>())
            .add(Exprs.name(state));
      }
    }
    families.forEach(
        (family, members) -> {
          names.add(family);
          values.add(Exprs.sum(members));
        });
    return new Columns(names, values, model.states().size(), model.lets().size());
  }

  public int size() {
    return names.size();
  }

  public <T> List<T> states(List<T> all) {
    return all.subList(0, stateCount);
  }

  public <T> List<T> lets(List<T> all) {
    return all.subList(stateCount, stateCount + letCount);
  }

  public <T> List<T> totals(List<T> all) {
    return all.subList(stateCount + letCount, size());
  }
}
