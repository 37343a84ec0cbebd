package org.epifront.analysis.internal.invasion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Strata;

/**
 * Something to turn: a parameter or, in a large model, a factor on all members of a family.
 *
 * @param members the value of each parameter that it scales; empty for a single parameter
 */
record Knob(String name, double current, Map<String, Double> members) {
  private static final int MOST_SINGLE = 60;

  static List<Knob> of(Setting setting) {
    List<Parameter> constants = setting.model().constants();
    Map<String, Map<String, Double>> groups = new LinkedHashMap<>();
    for (int i = 0; i < constants.size(); i++) {
      String name = constants.get(i).name();
      groups
          .computeIfAbsent(
              constants.size() > MOST_SINGLE ? Strata.family(name) : name, key -> new HashMap<>())
          .put(name, setting.given()[i]);
    }
    List<Knob> knobs = new ArrayList<>();
    groups.forEach(
        (name, members) -> {
          Double single = members.get(name);
          knobs.add(single != null ? new Knob(name, single, Map.of()) : new Knob(name, 1, members));
        });
    return knobs;
  }

  Setting turn(Setting setting, double value) {
    setting.progress().checkCancelled();
    Map<String, Double> values = new HashMap<>(members);
    values.replaceAll((member, own) -> own * value);
    return setting.with(members.isEmpty() ? Map.of(name, value) : values);
  }

  /** What a reader must know about these knobs. */
  static List<String> caveats(Setting setting, List<Knob> knobs) {
    List<String> caveats = new ArrayList<>();
    List<String> families =
        knobs.stream().filter(knob -> !knob.members.isEmpty()).map(Knob::name).toList();
    if (!families.isEmpty()) {
      caveats.add(
          "For " + Undefined.list(families) + ", all members are changed together by one factor.");
    }
    Model model = setting.model();
    List<String> varying =
        model.parameters().stream()
            .filter(p -> model.usesTime(p.value()) || model.usesPosition(p.value()))
            .map(p -> Strata.family(p.name()))
            .distinct()
            .toList();
    if (!varying.isEmpty()) {
      caveats.add(
          "Parameters that vary with time or position are left out: "
              + Undefined.list(varying)
              + ".");
    }
    return caveats;
  }
}
