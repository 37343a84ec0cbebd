package org.epifront.analysis.internal.invasion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.Threshold;
import org.epifront.analysis.internal.linear.Root;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Split;
import org.epifront.analysis.internal.system.Structure;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.io.Numbers;

/**
 * Finds where one parameter makes R0 equal to 1. It is scanned outwards in both directions, keeping
 * its sign, for as long as the model makes sense: an efficacy above 1 is no way to stop an
 * epidemic.
 */
public final class Thresholds {
  /** Parameters times states. */
  private static final int MOST_WORK = 12_000;

  private static final int MOST_STATES = 400;
  private static final double[] FACTORS = {1.3, 2, 4, 10, 100, 1e4, 1e6};
  private static final double[] FROM_ZERO = {
    1e-12, 1e-9, 1e-6, 1e-4, 1e-3, 1e-2, 0.1, 0.3, 1, 3, 10, 1e2, 1e4, 1e6, 1e9
  };

  private final Setting setting;
  private final Knob knob;
  private final double r0;
  private final Split split;
  private final double[] transfers;
  private final Map<Double, Double> known = new HashMap<>();
  private final DoubleSummaryStatistics tried = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics reached = new DoubleSummaryStatistics();

  /** Whether R0 was seen to change, other than by a jump at zero. */
  private boolean matters;

  /** The flows whose rate must not turn negative. A net birth rate may. */
  private static final class Transfers {
    final Functions rates;

    Transfers(Structure structure) {
      Model model = structure.model();
      Set<String> infected = Set.copyOf(structure.names(structure.infected()));
      rates =
          Functions.plain(
              model,
              model.flows().stream()
                  .filter(
                      f ->
                          (f.source() != null && f.target() != null)
                              || infected.contains(
                                  Objects.requireNonNullElse(
                                      f.source(), String.valueOf(f.target()))))
                  .map(f -> model.inline(f.rate()))
                  .toList());
    }
  }

  private Thresholds(Setting setting, Knob knob, double r0) {
    this.setting = setting;
    this.knob = knob;
    this.r0 = r0;
    split = Split.of(setting);
    transfers = transfers(setting);
    known.put(knob.current(), r0);
    tried.accept(knob.current());
    reached.accept(r0);
  }

  public static Outcome<List<Threshold>> of(Setting setting, double r0) {
    Undefined.limit("The search for thresholds", setting.structure().size(), MOST_STATES, "states");
    List<Knob> knobs = Knob.of(setting);
    Undefined.limit(
        "For a model of this size, the search for thresholds",
        knobs.size(),
        MOST_WORK / setting.structure().size(),
        "parameters");
    List<Threshold> all =
        knobs.stream().flatMap(knob -> new Thresholds(setting, knob, r0).find().stream()).toList();
    return Outcome.of(all).withCaveats(Knob.caveats(setting, knobs));
  }

  private static double[] transfers(Setting setting) {
    return setting
        .structure()
        .part(Transfers.class, Transfers::new)
        .rates
        .at(setting.probe(), setting.given())
        .values();
  }

  /** NaN where the model makes no sense. */
  private double r0At(double value) {
    return known.computeIfAbsent(value, this::compute);
  }

  private double compute(double value) {
    Setting other = knob.turn(setting, value);
    double[] rates = transfers(other);
    for (int k = 0; k < rates.length; k++) {
      if (rates[k] < 0 && transfers[k] >= 0) {
        return Double.NaN;
      }
    }
    Outcome<Double> outcome = NextGeneration.r0(other);
    if (!outcome.isDefined() || !Split.of(other).equals(split)) {
      return Double.NaN;
    }
    tried.accept(value);
    reached.accept(outcome.get());
    matters |= value != 0 && Math.abs(outcome.get() - r0) > 1e-9 * r0;
    return outcome.get();
  }

  private Optional<Threshold> find() {
    double now = knob.current();
    double[] outwards =
        now == 0 ? FROM_ZERO : Arrays.stream(FACTORS).map(factor -> now * factor).toArray();
    double[] inwards =
        now == 0
            ? new double[0]
            : DoubleStream.concat(
                    Arrays.stream(FACTORS).map(factor -> now / factor), DoubleStream.of(0))
                .toArray();
    double nearby = r0At(outwards[0]);
    if (now != 0
        && isUnchanged(nearby)
        && DoubleStream.of(1e-4, 1e4)
            .map(factor -> r0At(now * factor))
            .allMatch(this::isUnchanged)) {
      return Optional.empty();
    }
    boolean outwardsFirst = (nearby < r0) == (r0 > 1);
    Optional<Threshold.Crossing> first = scan(outwardsFirst ? outwards : inwards);
    double reach = first.map(this::distance).orElse(Double.POSITIVE_INFINITY);
    double[] others = outwardsFirst ? inwards : outwards;
    // The other way is followed to the first value that is further off than what was found.
    long nearer =
        Arrays.stream(others).filter(value -> !(Math.abs(Math.log(value / now)) > reach)).count();
    Optional<Threshold.Crossing> crossing =
        Stream.of(first, scan(Arrays.stream(others).limit(nearer + 1).toArray()))
            .flatMap(Optional::stream)
            .min(Comparator.comparingDouble(this::distance));
    if (crossing.isEmpty() && !matters) {
      return Optional.empty();
    }
    return Optional.of(
        new Threshold(
            knob.name(),
            now,
            crossing
                .map(Outcome::of)
                .orElseGet(() -> Outcome.undefined(Cause.NOT_FOUND, whyNot()))));
  }

  private boolean isUnchanged(double there) {
    return Math.abs(there - r0) <= 1e-13 * r0;
  }

  private double distance(Threshold.Crossing crossing) {
    return Math.abs(Math.log(crossing.value() / knob.current()));
  }

  private String whyNot() {
    String range =
        "With "
            + knob.name()
            + (knob.members().isEmpty() ? "" : " scaled by")
            + " anything from "
            + Numbers.readable(tried.getMin())
            + " to "
            + Numbers.readable(tried.getMax());
    if (reached.getMin() < 1 && reached.getMax() > 1) {
      return range + ", R0 passes 1 only by a jump.";
    }
    return range
        + (r0 > 1
            ? ", R0 falls no lower than " + Numbers.readable(reached.getMin())
            : ", R0 rises no higher than " + Numbers.readable(reached.getMax()))
        + ".";
  }

  private Optional<Threshold.Crossing> scan(double[] values) {
    double last = knob.current();
    for (double value : values) {
      double there = r0At(value);
      if (Double.isNaN(there)) {
        return towardsEdge(last, value);
      }
      if (crosses(there)) {
        return refine(last, value, there);
      }
      last = value;
    }
    return Optional.empty();
  }

  private boolean crosses(double there) {
    return Math.abs(there - 1) > 1e-12 && (Math.abs(r0 - 1) <= 1e-12 || (there > 1) != (r0 > 1));
  }

  private Optional<Threshold.Crossing> towardsEdge(double from, double to) {
    double valid = from;
    double invalid = to;
    for (int step = 0; step < (to == 0 ? 1 : 24); step++) {
      double middle = (valid + invalid) / 2;
      double there = r0At(middle);
      if (Double.isNaN(there)) {
        invalid = middle;
      } else if (crosses(there)) {
        return refine(valid, middle, there);
      } else {
        valid = middle;
      }
    }
    return Optional.empty();
  }

  private Optional<Threshold.Crossing> refine(double near, double far, double atFar) {
    double root =
        Math.abs(r0 - 1) <= 1e-12 && near == knob.current()
            ? near
            : Root.between(value -> r0At(value) - 1, near, far);
    boolean found =
        !Double.isNaN(root)
            && (root == knob.current() || Math.abs(r0 - 1) > 1e-12)
            && Math.abs(r0At(root) - 1) < 1e-7;
    return found
        ? Optional.of(new Threshold.Crossing(root, (far > near) == (atFar < 1)))
        : Optional.empty();
  }
}
