package org.epifront.export.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epifront.model.Assignment;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Scenario;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Turns scenarios into plain numbers, where those mean the same. */
public final class Scenarios {
  private Scenarios() {}

  /** Empty if a value varies, before or after the change, or must follow what an event assigns. */
  public static Optional<Map<String, Double>> numbers(Model model, Scenario scenario) {
    Model changed = model.with(scenario);
    Set<String> assigned =
        model.events().stream()
            .flatMap(event -> event.assignments().stream())
            .map(Assignment::name)
            .collect(Collectors.toSet());
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Assignment change : scenario.assignments()) {
      Expr name = Exprs.name(change.name());
      if (varies(model, name)
          || varies(changed, name)
          || follows(changed, change.name(), assigned)) {
        return Optional.empty();
      }
      numbers.put(change.name(), changed.evaluate(name));
    }
    return Optional.of(numbers);
  }

  private static boolean varies(Model model, Expr e) {
    return model.usesTime(e) || model.usesPosition(e);
  }

  private static boolean follows(Model model, String name, Set<String> assigned) {
    Set<String> used = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(name));
    while (!open.isEmpty()) {
      Expr definition = model.parameter(open.pop()).map(Parameter::value).orElse(Expr.ZERO);
      Exprs.names(model.inline(definition)).stream().filter(used::add).forEach(open::add);
    }
    return used.stream().anyMatch(assigned::contains);
  }
}
