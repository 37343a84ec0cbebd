package org.epifront.calibration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.model.experiment.Fit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick look at the coverage; the coverage benchmark runs many more fits. */
class CoverageTest {
  @ParameterizedTest
  @EnumSource(Fit.Loss.class)
  void theLimitsCoverTheTruthAndWarningsAreRare(Fit.Loss loss) {
    Outbreaks.Coverage coverage = Outbreaks.coverage(loss, 16, 2);
    for (double share :
        List.of(coverage.beta(), coverage.gamma(), coverage.r0(), coverage.band())) {
      assertTrue(share >= 0.8, coverage::toString);
    }
    assertTrue(coverage.warned() <= 0.07, coverage::toString);
  }
}
