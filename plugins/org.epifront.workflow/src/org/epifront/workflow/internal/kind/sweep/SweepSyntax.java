package org.epifront.workflow.internal.kind.sweep;

import static org.epifront.model.block.SettingShape.RANGE;

import java.util.List;
import java.util.Optional;
import org.epifront.model.block.BlockReader;
import org.epifront.model.block.BlockSyntax;
import org.epifront.model.block.CommonSettings;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.experiment.Sweep;

/** The text of a sweep over a grid of values. */
abstract class SweepSyntax implements BlockSyntax<Sweep> {
  private static final int DEFAULT_POINTS = 21;

  @Override
  public String keyword() {
    return "sweep";
  }

  @Override
  public Class<Sweep> type() {
    return Sweep.class;
  }

  @Override
  public KeywordHelp help() {
    return new KeywordHelp(
        "sweep grid { … }",
        "Records results over a grid of parameter values.",
        "sweep ${1:grid} {\n  vary ${2:β} in ${3:0} .. ${4:1} points ${5:21}\n  record ${6:r0}\n}");
  }

  @Override
  public List<SettingSyntax> settings() {
    KeywordHelp vary = CommonSettings.VARY.help();
    return List.of(
        SettingSyntax.of(RANGE, "vary β in 0.1 .. 3 points 30", vary.meaning())
            .template(vary.template())
            .required()
            .repeatable(),
        CommonSettings.RECORD);
  }

  @Override
  public Optional<Sweep> read(BlockReader block) {
    return Optional.of(
        new Sweep(
            block.name(),
            block.ranges("vary", DEFAULT_POINTS),
            block.measures("record"),
            block.span()));
  }
}
