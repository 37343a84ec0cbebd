package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.epifront.codegen.StepKernel;
import org.epifront.dsl.ModelReader;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Wave;
import org.epifront.model.source.SourceText;
import org.epifront.simulation.wave.WaveRunner;
import org.junit.jupiter.api.Test;

/** OSGi's class loaders could hide the Vector API, and waves would then just be slow. */
class VectorKernelTest {
  @Test
  void wavesUseTheVectorApiInTheWorkbench() {
    String text =
        "model M variables u u' = -exp(u) wave w { space x = 0 .. 1 time 0 .. 1 start u = 0 }";
    var model = ModelReader.read(new SourceText(null, text)).requireModel();
    assertTrue(
        StepKernel.vectorAvailable()
            || System.getProperty("java.vm.info").contains("emulated-client"));
    try (var result = WaveRunner.run(model, (Wave) model.experiments().get(0), Progress.NONE)) {
      assertEquals(StepKernel.vectorAvailable(), result.vectorKernel());
      assertEquals(-Math.log(2), result.frames().value(result.frames().count() - 1, 0, 9), 1e-3);
    }
  }
}
