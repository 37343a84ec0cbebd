package org.epifront.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.epifront.model.Progress;
import org.epifront.model.TimeLeft;
import org.epifront.report.document.PlainText;

/** Shows how far long work has come, and how long it will take. Quick work shows nothing. */
final class ProgressLine implements Progress {
  private static final double QUIET_SECONDS = 2;
  private static final double REDRAW_SECONDS = 0.2;
  private static final double LOG_SECONDS = 5;

  private static final double NANOSECONDS_IN_A_SECOND = 1e9;

  /** The speed of the very first steps says little; it is trusted after this share or time. */
  private static final double TELLING_FRACTION = 0.02;

  private static final double TELLING_SECONDS = 15;

  private final PrintWriter out;
  private final boolean inPlace;
  private final LongSupplier nanoseconds;
  private volatile boolean cancelled;
  private String task = "";
  private long began;
  private TimeLeft timeLeft = new TimeLeft();
  private double nextShown = QUIET_SECONDS;
  private int drawn;

  ProgressLine(PrintWriter out, boolean inPlace, LongSupplier nanoseconds) {
    this.out = out;
    this.inPlace = inPlace;
    this.nanoseconds = nanoseconds;
    this.began = nanoseconds.getAsLong();
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public synchronized void begin(String name) {
    clear();
    task = PlainText.printable(name);
    timeLeft = new TimeLeft();
    began = nanoseconds.getAsLong();
    nextShown = QUIET_SECONDS;
  }

  @Override
  public synchronized void report(double fraction) {
    double elapsed = (nanoseconds.getAsLong() - began) / NANOSECONDS_IN_A_SECOND;
    double left = timeLeft.update(elapsed, fraction);
    boolean telling = fraction > TELLING_FRACTION || elapsed > TELLING_SECONDS;
    if (elapsed < nextShown || !(fraction > 0 && fraction < 1 && telling)) {
      return;
    }
    nextShown = elapsed + (inPlace ? REDRAW_SECONDS : LOG_SECONDS);
    String line = task + ": " + (int) (100 * fraction) + "%, " + TimeLeft.text(left);
    clear();
    out.print(inPlace ? line : line + "\n");
    drawn = inPlace ? line.length() : 0;
    out.flush();
  }

  /** Removes a line that was drawn in place, before other text is printed. */
  synchronized void clear() {
    if (drawn > 0) {
      out.print("\r" + " ".repeat(drawn) + "\r");
      out.flush();
      drawn = 0;
    }
  }
}
