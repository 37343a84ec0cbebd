package org.epifront.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
  @Test
  void aSlowStartIsForgotten() {
    var estimate = new TimeLeft();
    double left = 0;
    for (int tenth = 1; tenth <= 60; tenth++) {
      double seconds = tenth / 10.0;
      left = estimate.update(seconds, seconds < 2 ? seconds / 200 : 0.01 + (seconds - 2) / 10);
    }
    assertEquals(5.9, left, 1e-9);
  }

  @Test
  void aTaskThatStartsAgainHasNoEstimateAtFirst() {
    var estimate = new TimeLeft();
    estimate.update(5, 0.5);
    assertEquals("time left unknown", TimeLeft.text(estimate.update(6, 0.1)));
    assertEquals("8 s left", TimeLeft.text(estimate.update(7, 0.2)));
  }
}
