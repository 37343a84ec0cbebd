package org.epifront.model;

import org.epifront.model.io.Numbers;

/**
 * Estimates the rest of one task from the pace of its later part, since work is far slower until
 * Java has compiled it.
 */
public final class TimeLeft {
  private Mark older = new Mark(0, 0);
  private Mark newer = older;

  private record Mark(double seconds, double fraction) {}

  /** Takes every report of the task's progress, and returns the seconds that are left. */
  public double update(double elapsedSeconds, double fraction) {
    if (fraction < newer.fraction) {
      // The task has started again.
      older = new Mark(elapsedSeconds, fraction);
      newer = older;
    } else if (elapsedSeconds > 1.3 * newer.seconds && fraction > newer.fraction) {
      older = newer;
      newer = new Mark(elapsedSeconds, fraction);
    }
    return (1 - fraction) * (elapsedSeconds - older.seconds) / (fraction - older.fraction);
  }

  /** Such as {@code 40 s left}. */
  public static String text(double seconds) {
    if (!Double.isFinite(seconds)) {
      return "time left unknown";
    }
    if (seconds < 90) {
      return (long) Math.ceil(seconds) + " s left";
    }
    return seconds < 90 * 60
        ? Math.round(seconds / 60) + " min left"
        : Numbers.rounded(seconds / 3600, 2) + " h left";
  }
}
