package org.epifront.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ScalarSearchTest {
  @Test
  void aRootIsFoundToRoundingOrIsNaN() {
    assertEquals(Math.sqrt(2), Root.between(x -> x * x - 2, 5, 0), 1e-13);
    assertTrue(Double.isNaN(Root.between(x -> x * x + 2, 0, 5)));
  }

  @Test
  void bisectionEndsAtNeighbouringNumbers() {
    assertEquals(new Bracket(Math.nextDown(0.3), 0.3), new Bracket(0, 1).bisect(x -> x >= 0.3, 0));
    assertEquals(new Bracket(0.25, 0.375), new Bracket(0, 1).bisect(x -> x >= 0.3, 0.2));
  }

  @Test
  void minimaMatchTheirClosedForms() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double r = Math.exp(4 * random.nextGaussian());
      Minimum speed = Minimum.near(k -> k + r / k, 1, Double.POSITIVE_INFINITY);
      assertEquals(1, speed.at() / Math.sqrt(r), 1e-6);
      assertEquals(2, speed.value() / Math.sqrt(r), 1e-13);
      double kink = random.nextDouble();
      assertEquals(kink, Minimum.ofRough(x -> Math.abs(x - kink), 0, 1, 0, 1e-10).at(), 1e-10);
    }
  }
}
