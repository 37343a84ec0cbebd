package org.epifront.workflow.internal.kind.sensitivity;

import static org.epifront.model.block.SettingShape.VALUES;

import java.util.List;
import java.util.Optional;
import org.epifront.model.block.BlockReader;
import org.epifront.model.block.BlockSyntax;
import org.epifront.model.block.CommonSettings;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.experiment.Sensitivity;

/** The text of a global sensitivity analysis. */
abstract class SensitivitySyntax implements BlockSyntax<Sensitivity> {
  private static final int DEFAULT_SAMPLES = 1000;

  @Override
  public String keyword() {
    return "sensitivity";
  }

  @Override
  public Class<Sensitivity> type() {
    return Sensitivity.class;
  }

  @Override
  public KeywordHelp help() {
    return new KeywordHelp(
        "sensitivity ranking { … }",
        "Ranks parameters by their influence.",
        """
        sensitivity ${1:ranking} {
          vary ${2:β} in ${3:0.1} .. ${4:1}
          record ${5:r0}
          samples 1000
        }""");
  }

  @Override
  public List<SettingSyntax> settings() {
    return List.of(
        CommonSettings.VARY,
        CommonSettings.RECORD,
        CommonSettings.method(Sensitivity.Method.values()),
        SettingSyntax.of(VALUES, "samples 1000", "The size of the sample."),
        CommonSettings.SEED);
  }

  @Override
  public Optional<Sensitivity> read(BlockReader block) {
    return Optional.of(
        new Sensitivity(
            block.name(),
            block.bounds("vary"),
            block.measures("record"),
            block.choice("method", Sensitivity.Method.class).orElse(Sensitivity.Method.PRCC),
            block.count("samples", DEFAULT_SAMPLES),
            block.seed(),
            block.span()));
  }
}
