package org.epifront.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Property(seed = "1", tries = 2000)
  void exactTextReadsBackToTheSameDouble(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    Assume.that(Double.isFinite(value));
    assertEquals(value + 0.0, Double.parseDouble(Numbers.exact(value)));
    assertEquals(value + 0.0, Double.parseDouble(Numbers.exactInBulk(value)));
  }

  @Test
  void peopleSeeFiveDigits() {
    assertEquals(
        List.of("2.1978", "100000", "2e-5", "8.4576e7", "-0.5", "0"),
        DoubleStream.of(2 / 0.91, 99999.9, 2e-5, 84576146.9, -0.5, 0)
            .mapToObj(Numbers::readable)
            .toList());
  }
}
