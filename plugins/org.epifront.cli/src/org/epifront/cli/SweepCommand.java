package org.epifront.cli;

import org.epifront.calibration.Shard;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunOptions;
import org.epifront.workflow.internal.kind.ExperimentKinds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class SweepCommand extends ExperimentCommand {
  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Runs part I of N of a sweep. The parts' rows, in order, are the whole.")
  @Nullable String shard;

  SweepCommand() {
    super(ExperimentKind.Command.SWEEP);
  }

  @Override
  Experiment choose(Model model) {
    Experiment block = super.choose(model);
    if (shard != null && !ExperimentKinds.of(block).hasShards()) {
      throw ExitStatus.wrongUsage(
          "Only a %s has shards, and %s is a %s block."
              .formatted(
                  ExperimentKinds.keywords(ExperimentKind::hasShards),
                  block.name(),
                  block.keyword()));
    }
    return block;
  }

  @Override
  RunOptions runOptions() {
    try {
      return super.runOptions().withShard(shard == null ? Shard.WHOLE : Shard.parse(shard));
    } catch (IllegalArgumentException e) {
      throw ExitStatus.wrongUsage(
          "There is no shard "
              + shard
              + ". Write a shard as i/n, such as 2/8, where i counts from 1 to n.");
    }
  }
}
