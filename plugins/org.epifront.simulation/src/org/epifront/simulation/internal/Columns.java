package org.epifront.simulation.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.jspecify.annotations.Nullable;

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

  /** The flows marked {@code infection} or, without any, those that enter the infected. */
  public static List<Flow> infections(Model model) {
    List<Flow> marked = model.flows().stream().filter(Flow::infection).toList();
    return marked.isEmpty()
        ? model.flows().stream()
            .filter(f -> isInfected(model, f.target()) && !isInfected(model, f.source()))
            .toList()
        : marked;
  }

  private static boolean isInfected(Model model, @Nullable String state) {
    return state != null && model.states().get(model.stateIndex(state)).infected();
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
