package org.epifront.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final StringWriter out = new StringWriter();
  private long now;

  @Test
  void quickWorkShowsNothingAndLongWorkShowsTheTimeLeft() {
    var line = new ProgressLine(new PrintWriter(out), false, () -> now);
    line.begin("Wave front");
    reportAt(line, 1, 0.1);
    reportAt(line, 2, 0.25);
    reportAt(line, 3, 0.25);
    reportAt(line, 600, 0.5);
    assertEquals("Wave front: 25%, 5 s left\nWave front: 50%, 20 min left\n", out.toString());
  }

  @Test
  void aLineInPlaceIsRemovedBeforeOtherText() {
    var line = new ProgressLine(new PrintWriter(out), true, () -> now);
    line.begin("Fit");
    reportAt(line, 2, 0.5);
    line.clear();
    assertEquals("Fit: 50%, 2 s left\r" + " ".repeat(18) + "\r", out.toString());
  }

  private void reportAt(ProgressLine line, long seconds, double fraction) {
    now = TimeUnit.SECONDS.toNanos(seconds);
    line.report(fraction);
  }
}
