package org.epifront.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.calibration.internal.VariedRange;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parameter;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** What fits, sweeps and sensitivity analyses check and do alike with the names they vary. */
final class VariedNames {
  private VariedNames() {}

  /** Adds the fault that a step of validation throws, so that the others are still reported. */
  static void collect(List<Diagnostic> found, Runnable check) {
    try {
      check.run();
    } catch (ModelException e) {
      found.add(e.diagnostic());
    }
  }

  /** The warnings. Throws the first error. */
  static List<Diagnostic> requireValid(List<Diagnostic> found) {
    found.stream()
        .filter(Diagnostic::isError)
        .findFirst()
        .ifPresent(
            error -> {
              throw new ModelException(error);
            });
    return new ArrayList<>(found);
  }

  static List<Diagnostic> checkBounds(Model model, List<Bounds> all, String keyword, Span block) {
    List<Diagnostic> found = new ArrayList<>();
    if (all.isEmpty()) {
      found.add(
          Diagnostic.error(
              "bad-estimate",
              "The block needs a line such as `" + keyword + " β in 0 .. 1`.",
              block));
    }
    Set<String> seen = new HashSet<>();
    for (Bounds bounds : all) {
      collect(
          found,
          () ->
              checkName(
                  model,
                  bounds.name(),
                  VariedRange.of(model, bounds).from(),
                  bounds.span(),
                  seen,
                  found));
    }
    return found;
  }

  static void checkName(
      Model model, String name, double least, Span span, Set<String> seen, List<Diagnostic> found) {
    List<Parameter> parameters =
        model.parameters().stream().filter(p -> covers(name, p.name())).toList();
    List<State> states = model.states().stream().filter(s -> covers(name, s.name())).toList();
    if (!seen.add(name)) {
      found.add(Diagnostic.error("bad-estimate", name + " is listed twice. Remove one.", span));
    } else if (parameters.isEmpty() && states.isEmpty()) {
      found.add(
          Diagnostic.error(
              "bad-estimate",
              name + " is neither a parameter nor a state, so it cannot be varied.",
              span));
    } else if (least < 0 && states.stream().anyMatch(State::compartment)) {
      found.add(
          Diagnostic.error(
              "bad-range",
              "The compartment " + name + " cannot start below 0. Raise the lower end.",
              span));
    } else if (parameters.stream()
        .anyMatch(p -> model.usesTime(p.value()) || model.usesPosition(p.value()))) {
      found.add(
          Diagnostic.warning(
              "bad-estimate",
              name
                  + " changes with time or position, but here it becomes one constant. To keep its shape, vary the parameters that it is made of.",
              span));
    }
  }

  /** Whether the name is that of the declaration, or of its indexed family. */
  static boolean covers(String name, String declared) {
    return name.equals(declared) || name.equals(Strata.family(declared));
  }

  /** The model in which these names are plain numbers. */
  static Model at(Model model, List<String> names, double[] values) {
    Map<String, Expr> numbers = new HashMap<>();
    for (int j = 0; j < values.length; j++) {
      numbers.put(names.get(j), Exprs.num(values[j]));
    }
    return model.with(numbers);
  }
}
