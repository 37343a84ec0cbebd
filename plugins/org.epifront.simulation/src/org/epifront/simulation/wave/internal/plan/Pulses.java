package org.epifront.simulation.wave.internal.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Span;
import org.epifront.numerics.Tolerances;
import org.epifront.simulation.internal.TimeMarks;

/** Finds where the rates jump twice in so short a time that even steps would miss or distort it. */
public final class Pulses {
  /** The least number of steps between two jumps. */
  public static final int STEPS = 10;

  /** Each jump costs steps, so a run with more would not end. */
  private static final int MOST_JUMPS = 1_000_000;

  /** Jumps that are closer, in units of the last place, differ only by rounding. */
  private static final double SAME_JUMP = 1e3;

  /** The first instant of a pulse, and the first after it. */
  public record Pulse(double from, double to) {
    public double step() {
      return (to - from) / STEPS;
    }
  }

  private Pulses() {}

  /** In order of time. Two jumps that differ only by rounding are one. */
  public static Deque<Pulse> of(
      Model model, double from, double to, double step, Progress progress) {
    Deque<Pulse> pulses = new ArrayDeque<>();
    if (!model.dependsOnTime()) {
      return pulses;
    }
    TimeMarks.Cursor jumps =
        TimeMarks.jumps(model, model.rates()).cursor(model.constantValues(), to);
    double last = from;
    for (int count = 0; count < MOST_JUMPS; count++) {
      progress.checkCancelled();
      double next = jumps.after(last);
      if (next > to) {
        return pulses;
      }
      double length = next - last;
      if (length < STEPS * step * (1 - Tolerances.SAME_VALUE)
          && length > SAME_JUMP * Math.ulp(Math.abs(next) + step)) {
        pulses.add(new Pulse(last, next));
      }
      last = next;
    }
    throw new ModelException(
        "too-large",
        "The rates jump more than a million times by t = %s. Use their mean over the rapid changes."
            .formatted(Numbers.readable(last)),
        Span.NONE);
  }
}
