package org.epifront.model;

import java.util.concurrent.CancellationException;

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
    return () -> isCancelled();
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
}
