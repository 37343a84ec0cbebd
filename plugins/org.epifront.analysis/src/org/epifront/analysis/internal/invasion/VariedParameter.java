package org.epifront.analysis.internal.invasion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Strata;

/**
 * A parameter or, in a large model, a factor on all members of a family.
 *
 * @param members the value of each parameter that it scales; empty for a single parameter
 */
record VariedParameter(String name, double current, Map<String, Double> members) {
  /** A longer list is slow to work out, and nobody reads it. */
  private static final int MOST_SINGLE = 60;

  /** Declines the named task if parameters times states exceed {@code mostWork}. */
  static List<VariedParameter> of(OdeProblem problem, String task, int mostWork) {
    List<Parameter> constants = problem.model().constants();
    Map<String, Map<String, Double>> groups = new LinkedHashMap<>();
    for (int i = 0; i < constants.size(); i++) {
      String name = constants.get(i).name();
      String group = constants.size() > MOST_SINGLE ? Strata.family(name) : name;
      groups.computeIfAbsent(group, key -> new HashMap<>()).put(name, problem.given()[i]);
    }
    int limit = mostWork / problem.structure().size();
    Undefined.limit("For a model of this size, " + task, groups.size(), limit, "parameters");
    return groups.entrySet().stream().map(group -> of(group.getKey(), group.getValue())).toList();
  }

  private static VariedParameter of(String name, Map<String, Double> members) {
    Double single = members.get(name);
    return single != null
        ? new VariedParameter(name, single, Map.of())
        : new VariedParameter(name, 1, members);
  }

  OdeProblem at(OdeProblem problem, double value) {
    problem.progress().checkCancelled();
    Map<String, Double> values = new HashMap<>(members);
    values.replaceAll((member, own) -> own * value);
    return problem.with(members.isEmpty() ? Map.of(name, value) : values);
  }

  /** What a reader must know about these parameters. */
  static List<String> caveats(OdeProblem problem, List<VariedParameter> parameters) {
    List<String> caveats = new ArrayList<>();
    List<String> families =
        parameters.stream().filter(p -> !p.members.isEmpty()).map(p -> p.name).toList();
    if (!families.isEmpty()) {
      caveats.add(
          Sentences.of("For %s, all members are changed together by one factor.", families));
    }
    Model model = problem.model();
    List<String> varying =
        model.parameters().stream()
            .filter(p -> model.usesTime(p.value()) || model.usesPosition(p.value()))
            .map(p -> Strata.family(p.name()))
            .distinct()
            .toList();
    if (!varying.isEmpty()) {
      caveats.add(
          Sentences.of("Parameters that vary with time or position are left out: %s.", varying));
    }
    return caveats;
  }
}
