package org.epifront.checks.internal.rule;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.model.Strata;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.model.unit.Exponent;
import org.epifront.model.unit.Unit;
import org.epifront.model.unit.UnitConflict;
import org.epifront.model.unit.Units;

/** Reports the conflicts that unit inference finds. */
final class UnitChecks extends ModelRule {
  UnitChecks(ModelUnderCheck checked) {
    super(checked);
  }

  @Override
  void run() {
    List<UnitConflict> conflicts = Units.of(model).conflicts();
    Map<String, Set<Span>> places = new HashMap<>();
    for (UnitConflict conflict : conflicts) {
      for (String suspect : suspects(conflict)) {
        places.computeIfAbsent(suspect, key -> new HashSet<>()).add(spanOf(conflict));
      }
    }
    for (UnitConflict conflict : conflicts) {
      if (names.uses(conflict.expression(), Uses.UNREAD)) {
        continue;
      }
      Optional<String> cause =
          suspects(conflict).stream()
              .max(Comparator.comparingInt(s -> places.getOrDefault(s, Set.of()).size()));
      checked.findings().add(describe(conflict), cause.orElse(null));
    }
  }

  /** A parameter with the wrong unit puts every term that uses it off by the same factor. */
  private List<String> suspects(UnitConflict conflict) {
    String factor = new TreeMap<>(conflict.found().per(conflict.expected()).powers()).toString();
    return names.constantsIn(conflict.expression()).stream()
        .map(name -> Strata.family(name) + factor)
        .distinct()
        .toList();
  }

  private Span spanOf(UnitConflict conflict) {
    return checked.spanOf(conflict.expression(), conflict.place());
  }

  private Diagnostic describe(UnitConflict conflict) {
    String message =
        "%s has %s, but %s has %s.%s"
            .formatted(
                quote(conflict.expression()),
                unit(conflict.found()),
                conflict.role(),
                unit(conflict.expected()),
                advice(conflict));
    Span span = spanOf(conflict);
    return conflict.inferred()
        ? Diagnostic.warning("unit-mismatch", message, span)
        : Diagnostic.error("unit-mismatch", message, span);
  }

  private static String unit(Unit unit) {
    return unit.equals(Unit.ONE) ? "no unit (1)" : "the unit " + unit;
  }

  private static String advice(UnitConflict conflict) {
    if (conflict.inferred()) {
      return " This rests on a unit that was inferred from other uses; declare the units to be sure.";
    }
    Unit excess = conflict.found().per(conflict.expected());
    Collection<Exponent> powers = excess.powers().values();
    if (powers.size() == 2 && powers.stream().mapToLong(Exponent::numerator).sum() == 0) {
      return " Units are never converted: use one throughout, or multiply by a parameter in %s."
          .formatted(Unit.ONE.per(excess));
    }
    return " It is off by a factor of %s: look for a missing or extra factor, or a wrong declaration."
        .formatted(excess);
  }
}
