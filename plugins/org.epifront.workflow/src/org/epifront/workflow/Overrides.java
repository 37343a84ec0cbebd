package org.epifront.workflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.dsl.ParseResult;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parameter;
import org.epifront.model.Scenario;
import org.epifront.model.State;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * What a command or a launch changes in a model: first a scenario, then single values.
 *
 * @param assignments each {@code name=expression}, for a parameter or the initial value of a state
 */
public record Overrides(@Nullable String scenario, List<String> assignments) {
  /** The code of the error for a scenario or an assignment that the model has no use for. */
  public static final String BAD_OPTION = "bad-option";

  public static final Overrides NONE = new Overrides(null, List.of());

  public Overrides {
    assignments = List.copyOf(assignments);
  }

  public boolean isEmpty() {
    return scenario == null && assignments.isEmpty();
  }

  /** Such as {@code no_quarantine, D=2}; empty if nothing is changed. */
  public String label() {
    return Stream.concat(Stream.ofNullable(scenario), assignments.stream())
        .collect(Collectors.joining(", "));
  }

  Model apply(ParseResult parsed, Model model) {
    Model changed = scenario == null ? model : model.with(find(scenario, model));
    for (String assignment : assignments) {
      try {
        changed = parsed.assign(changed, assignment);
      } catch (ModelException e) {
        throw new ModelException(
            BAD_OPTION,
            "\"" + assignment + "\" cannot be set. " + e.diagnostic().message(),
            Span.NONE);
      }
    }
    return changed;
  }

  /** The parameters and initial values that this gives another, constant definition. */
  Map<String, Double> changedValues(ParseResult parsed) {
    Model written = parsed.model().orElseThrow();
    Model changed = apply(parsed, written);
    Map<String, Double> values = new LinkedHashMap<>();
    for (Parameter parameter : changed.constants()) {
      if (!written.parameter(parameter.name()).orElseThrow().equals(parameter)) {
        values.put(parameter.name(), changed.evaluate(parameter.value()));
      }
    }
    for (State state : changed.states()) {
      if (!written.states().get(written.stateIndex(state.name())).equals(state)) {
        values.put(state.name(), changed.evaluate(state.initial()));
      }
    }
    return values;
  }

  private static Scenario find(String name, Model model) {
    List<String> names = model.scenarios().stream().map(Scenario::name).toList();
    if (!names.contains(name)) {
      String offer =
          names.isEmpty()
              ? "It has none; add one."
              : "Choose from: " + String.join(", ", names) + ".";
      throw new ModelException(
          BAD_OPTION, "The model has no scenario " + name + ". " + offer, Span.NONE);
    }
    return model.scenarios().get(names.indexOf(name));
  }
}
