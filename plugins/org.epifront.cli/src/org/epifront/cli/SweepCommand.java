package org.epifront.cli;

import org.epifront.calibration.Shard;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Sweep;
import org.epifront.workflow.RunOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Runs one sweep, sensitivity or continuation block.")
final class SweepCommand extends ExperimentCommand {
  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Runs part I of N of a sweep. The parts' rows, in order, are the whole.")
  @Nullable String shard;

  @Override
  String command() {
    return "sweep";
  }

  @Override
  Experiment choose(Model model) {
    Experiment block = super.choose(model);
    if (shard != null && !(block instanceof Sweep)) {
      throw Status.wrongUsage(
          "Only a sweep has shards, and " + block.name() + " is a " + block.keyword() + " block.");
    }
    return block;
  }

  @Override
  RunOptions runOptions() {
    try {
      return super.runOptions().withShard(shard == null ? Shard.WHOLE : Shard.parse(shard));
    } catch (IllegalArgumentException e) {
      throw Status.wrongUsage(String.valueOf(e.getMessage()));
    }
  }
}
