package org.epifront.analysis.internal.branch;

import java.util.List;
import java.util.Map;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Totals;

/** A parameter, and the values that it goes through. */
record Range(Setting base, String name, double low, double high) {
  double width() {
    return high - low;
  }

  /** The size against which a difference near this value is judged. */
  double size(double value) {
    return Math.max(Math.abs(value), 1e-6 * width());
  }

  boolean contains(double value) {
    return value >= low && value <= high;
  }

  Setting at(double value) {
    base.progress().checkCancelled();
    return base.with(Map.of(name, value));
  }

  static List<double[]> totals(Setting setting) {
    return Totals.of(setting.structure()).among(setting.counters().active(), setting);
  }
}
