package org.epifront.model;

import java.util.concurrent.CancellationException;
import org.epifront.model.io.Numbers;

/** How long work reports its progress and learns that it should stop. Any thread may call it. */
public interface Progress {
  Progress NONE = () -> false;

  boolean isCancelled();

  /** The fraction of the work that is done, from 0 to 1. */
  default void report(double fraction) {}

  /** Names the work that begins now. */
  default void begin(String task) {}

  /** Throws {@link CancellationException} if the work should stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** The same cancellation, for inner work whose progress is not shown. */
  default Progress silent() {
    return this::isCancelled;
  }

  /** The same progress, for the work that lies between two fractions of the whole. */
  default Progress part(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }

      @Override
      public void report(double fraction) {
        whole.report(from + fraction * (to - from));
      }
    };
  }

  /** Such as {@code 40 s left}, if the rest of the work goes as fast as the fraction done. */
  static String timeLeft(double elapsedSeconds, double fraction) {
    double seconds = elapsedSeconds * (1 - fraction) / fraction;
    if (seconds < 90) {
      return (long) Math.ceil(seconds) + " s left";
    }
    return seconds < 90 * 60
        ? Math.round(seconds / 60) + " min left"
        : Numbers.rounded(seconds / 3600, 2) + " h left";
  }
}
