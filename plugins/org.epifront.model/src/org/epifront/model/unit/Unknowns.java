package org.epifront.model.unit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epifront.model.Strata;

/**
 * Solves linear equations between units by elimination. An unknown unit is a base whose name no
 * model can spell.
 */
final class Unknowns {
  private static final String MARK = "?";

  private final Map<String, Unit> solved = new HashMap<>();

  static Unit of(String name) {
    return Unit.base(MARK + Strata.family(name));
  }

  static boolean isKnown(Unit unit) {
    return unit.powers().keySet().stream().noneMatch(base -> base.startsWith(MARK));
  }

  /** The same unit for a message, in which the unknown unit of S reads {@code [S]}. */
  static Unit readable(Unit unit) {
    Map<String, Exponent> powers = new LinkedHashMap<>();
    unit.powers()
        .forEach(
            (base, power) ->
                powers.put(base.startsWith(MARK) ? "[" + base.substring(1) + "]" : base, power));
    return new Unit(powers);
  }

  /** The unit with all that is solved so far put in. */
  Unit resolve(Unit unit) {
    Unit result = Unit.ONE;
    for (var factor : unit.powers().entrySet()) {
      Unit value = solved.getOrDefault(factor.getKey(), Unit.base(factor.getKey()));
      result = result.times(value.pow(factor.getValue()));
    }
    return result;
  }

  /** Requires two units to be equal; false if earlier equations rule that out. */
  boolean equate(Unit a, Unit b) {
    Unit ratio = resolve(a.per(b));
    for (var factor : ratio.powers().entrySet()) {
      String base = factor.getKey();
      if (base.startsWith(MARK)) {
        Unit root = ratio.pow(factor.getValue().inverse());
        solved.put(base, Unit.base(base).per(root));
        solved.replaceAll((name, unit) -> unit.powers().containsKey(base) ? resolve(unit) : unit);
        return true;
      }
    }
    return ratio.equals(Unit.ONE);
  }
}
