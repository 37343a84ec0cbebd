package org.epifront.simulation.ode;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.ode.ErrorScale;

/**
 * Notices a switch that would flip without end, and lets the solution slide along it instead.
 *
 * <p>If the switch acts directly on its own argument, as a lockdown does on I in an SIR model, the
 * slide starts at the first crossing. If it acts through another state, as in an SEIR model, the
 * solution winds around the threshold ever faster. That is followed flip by flip until the
 * oscillation is small, and is then replaced by its mean.
 */
final class Chatter {
  /** A run that has followed this many flips averages larger oscillations, and says how large. */
  private static final double FLIPS_AT_FULL_ACCURACY = 20_000;

  // Flips that return within a rounding error of the run's length earn a doubt, which doubles from
  // rounding to 1e-9.
  private static final double LEAST_DOUBT = 1e-15;
  private static final int MOST_DOUBLINGS = 20;

  // After so many flips, an oscillation is averaged if it is below a multiple of the root of the
  // tolerance, since its effect is of second order; or, if rounding drives it, below this share of
  // a peak.
  private static final int FLIPS_BEFORE_AVERAGING = 20;
  private static final double SMALL_AMPLITUDE = 5;
  private static final double HASTY_AMPLITUDE = 0.01;

  // A reader needs only a few examples. A switch that flips once in so many steps slows a run.
  private static final int MOST_NOTES = 3;
  private static final int STEPS_PER_BUSY_FLIP = 10;

  private final SwitchingFunctions switches;
  private final PiecewiseSystem system;

  private final ErrorScale allowed;
  private final double[] constants;
  private final double instant;
  private final long[] flips;
  private final int[] hasty;
  private final double[] lastFlip;
  private final double[] flipBefore;
  private final Map<Integer, String> notes = new LinkedHashMap<>();
  private long allFlips;

  Chatter(PiecewiseSystem system, ErrorScale allowed, double span) {
    this.system = system;
    this.allowed = allowed;
    switches = system.equations.switches;
    constants = system.constants;
    instant = Tolerances.SAME_VALUE * span;
    flips = new long[switches.count()];
    hasty = new int[switches.count()];
    lastFlip = new double[switches.count()];
    flipBefore = new double[switches.count()];
  }

  /**
   * Hears that a switch has risen (1) or fallen (-1) to its present mode. Returns how far its
   * argument must go back before that counts, relative to its size: 0, unless rounding errors are
   * flipping it.
   */
  double crossed(int k, double direction, double t, double[] y) {
    double mode = constants[switches.slot(k)];
    double other = switches.behind(k, mode, direction);
    if (mode == other || Double.isNaN(direction)) {
      return 0;
    }
    double period = t - flipBefore[k];
    hasty[k] = flips[k] > 2 && period < instant ? hasty[k] + 1 : 0;
    flipBefore[k] = lastFlip[k];
    lastFlip[k] = t;
    flips[k]++;
    allFlips++;
    if (switches.jumps(k)) {
      double speed = derivative(k, 1, mode, t, y);
      if (speed * direction < 0) {
        system.sliding.add(k, 1, other, t, y, allowed);
        note(k, t, "");
      } else if (flips[k] > FLIPS_BEFORE_AVERAGING && speed == derivative(k, 1, other, t, y)) {
        average(k, direction, other, period, t, y);
      }
    }
    return hasty[k] == 0 ? 0 : Math.scalb(LEAST_DOUBT, Math.min(hasty[k], MOST_DOUBLINGS));
  }

  private void average(int k, double direction, double other, double period, double t, double[] y) {
    double mode = constants[switches.slot(k)];
    double pull = derivative(k, 2, mode, t, y);
    double otherPull = derivative(k, 2, other, t, y);
    if (!(pull * direction < 0 && otherPull * direction > 0)) {
      return;
    }
    double[] here = new double[y.length];
    double[] there = new double[y.length];
    system.heldRates(t, y, here);
    constants[switches.slot(k)] = other;
    system.heldRates(t, y, there);
    constants[switches.slot(k)] = mode;
    // Moving by this time along the jump in the rates brings the argument to rest.
    double shift = derivative(k, 1, mode, t, y) / (pull - otherPull);
    double reach = Math.max(Math.abs(shift), period / 8);
    double amplitude = 0;
    for (int i = 0; i < y.length; i++) {
      double jump = Math.abs(there[i] - here[i]);
      if (jump > 0) {
        amplitude = Math.max(amplitude, jump * reach / allowed.peak(i));
      }
    }
    double small =
        SMALL_AMPLITUDE
            * Math.sqrt(allowed.tolerance())
            * Math.pow(1 + allFlips / FLIPS_AT_FULL_ACCURACY, 2);
    if (amplitude < small || (hasty[k] > 0 && amplitude < HASTY_AMPLITUDE)) {
      for (int i = 0; i < y.length; i++) {
        y[i] += shift * (there[i] - here[i]);
      }
      system.sliding.add(k, 2, other, t, y, allowed);
      String size = Numbers.rounded(amplitude, 1);
      note(k, t, " The states oscillate about that mean by some " + size + " of their peaks.");
    }
  }

  private double derivative(int k, int order, double mode, double t, double[] y) {
    double kept = constants[switches.slot(k)];
    constants[switches.slot(k)] = mode;
    double value = switches.derivative(k, order).valueAt(t, y, constants);
    constants[switches.slot(k)] = kept;
    return value;
  }

  private void note(int k, double t, String more) {
    notes.computeIfAbsent(
        k,
        key ->
            ("From t = %s, %s switches back and forth without pause. While it does, the run stays on"
                    + " the threshold and follows the mean of the rates on its two sides; a `let` value"
                    + " or reproduction number that uses the condition shows one side or the other.%s")
                .formatted(Numbers.readable(t), switches.describe(k), more));
  }

  /** For the first few switches that chattered. */
  List<String> notes() {
    return notes.values().stream().limit(MOST_NOTES).toList();
  }

  /** The switch that flipped most often, if it did so in a large share of so many steps. */
  Optional<String> busiest(long steps) {
    return IntStream.range(0, flips.length)
        .boxed()
        .filter(k -> flips[k] > steps / STEPS_PER_BUSY_FLIP)
        .max(Comparator.comparingLong(k -> flips[k]))
        .map(switches::describe);
  }
}
