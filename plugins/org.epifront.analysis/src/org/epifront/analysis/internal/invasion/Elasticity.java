package org.epifront.analysis.internal.invasion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.io.Numbers;

/**
 * Elasticities as central differences of log result against log parameter. Everything is worked out
 * anew on each side, so derived parameters and the disease-free state follow. They are exact for
 * power laws, and otherwise good to about seven digits.
 */
public final class Elasticity {
  private static final double STEP = 2e-5;
  private static final double NOISE = 1e-9;

  /** Parameters times states. */
  private static final int MOST_WORK = 60_000;

  private Elasticity() {}

  /** The result is NaN where it is undefined. */
  public static Outcome<Map<String, Double>> of(
      Setting setting, String what, double value, ToDoubleFunction<Setting> result) {
    if (value == 0) {
      return Outcome.undefined(
          Cause.INVALID_VALUE, "Relative changes have no meaning, since " + what + " is 0.");
    }
    List<Knob> knobs = Knob.of(setting);
    Undefined.limit(
        "For a model of this size, the list of elasticities",
        knobs.size(),
        MOST_WORK / setting.structure().size(),
        "parameters");
    Map<String, Double> elasticities = new LinkedHashMap<>();
    List<String> without = new ArrayList<>();
    for (Knob knob : knobs) {
      DoubleUnaryOperator change =
          step ->
              Math.log(
                  result.applyAsDouble(knob.turn(setting, knob.current() * Math.exp(step)))
                      / value);
      double elasticity = knob.current() == 0 ? 0 : slope(change, STEP);
      if (!(Math.abs(elasticity) < 10)) {
        elasticity = slope(change, STEP / 100);
      }
      if (Double.isFinite(elasticity)) {
        elasticities.put(
            knob.name(),
            Math.abs(elasticity) < NOISE ? 0 : Double.parseDouble(Numbers.rounded(elasticity, 8)));
      } else {
        without.add(knob.name());
      }
    }
    Outcome<Map<String, Double>> outcome =
        Outcome.of(Collections.unmodifiableMap(elasticities))
            .withCaveats(Knob.caveats(setting, knobs));
    return without.isEmpty()
        ? outcome
        : outcome.withCaveat(
            "There is no elasticity to "
                + Undefined.list(without)
                + ": "
                + what
                + " has a corner or a jump there, as when two strains tie.");
  }

  /** One-sided at the edge of what is valid, such as a share of 1; NaN at a corner. */
  private static double slope(DoubleUnaryOperator change, double step) {
    double up = change.applyAsDouble(step) / step;
    double down = change.applyAsDouble(-step) / -step;
    if (Double.isFinite(up) && Double.isFinite(down)) {
      return Math.abs(up - down) > 10 * step * (1 + Math.abs(up * down)) + 1e-5
          ? Double.NaN
          : (up + down) / 2;
    }
    double side = Double.isFinite(up) ? step : -step;
    double near = Double.isFinite(up) ? up : down;
    double far = change.applyAsDouble(2 * side) / (2 * side);
    return Math.abs(near - far) > 1e-2 * (1 + Math.abs(near)) ? Double.NaN : 2 * near - far;
  }
}
