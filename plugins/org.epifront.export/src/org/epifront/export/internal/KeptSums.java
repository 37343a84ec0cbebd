package org.epifront.export.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.epifront.analysis.internal.system.Invariant;
import org.epifront.analysis.internal.system.Invariants;
import org.epifront.model.Model;
import org.epifront.model.experiment.Wave;

/**
 * The sums, such as s + i + r = 1, from which rounding errors would carry a run away. An exported
 * simulation takes its rates on them whenever it is within such an error, so that none can grow.
 */
public final class KeptSums {
  /** A start this close has rounded shares, or a seed on top, and is scaled to fit. */
  private static final double NEAR = 0.015;

  private final Model model;
  private final List<Invariant> sums;

  public KeptSums(Model model) {
    this.model = model;
    sums = Invariants.of(model).fragile();
  }

  /**
   * Each has the whole, the share by which a start may miss it, the state that is the whole or else
   * 0, and the parts. States count from 1.
   */
  public List<double[]> rows() {
    return sums.stream().map(this::row).toList();
  }

  private double[] row(Invariant sum) {
    // Any other number may be a parameter, which a scenario moves together with the start.
    boolean fixed = sum.total() >= 0 || sum.value() == 1;
    double slack = fixed ? NEAR : Math.min(NEAR, 2 * sum.miss(model.initialState()));
    return DoubleStream.concat(
            DoubleStream.of(sum.value(), slack, sum.total() + 1),
            Arrays.stream(sum.parts()).mapToDouble(part -> part + 1))
        .toArray();
  }

  /** Empty unless there are both sums and waves. */
  public Optional<String> noteOnWaves() {
    if (sums.isEmpty() || model.experiments().stream().noneMatch(Wave.class::isInstance)) {
      return Optional.empty();
    }
    return Optional.of(
        "Epifront keeps a wave on %s. The exported waves do not, so a long one may drift from it. Replace one state by the rest of the sum to avoid that."
            .formatted(sums.stream().map(s -> s.text(model)).collect(Collectors.joining(" and "))));
  }
}
