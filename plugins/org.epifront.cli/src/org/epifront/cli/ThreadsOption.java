package org.epifront.cli;

import org.epifront.workflow.RunOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that runs experiments. */
final class ThreadsOption {
  private static final int MOST = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads; by default one for each core. Results do not change.")
  @Nullable Integer count;

  RunOptions runOptions() {
    if (count == null) {
      return RunOptions.DEFAULT;
    }
    if (count < 1 || count > MOST) {
      throw ExitStatus.wrongUsage(
          "--threads takes a number from 1 to " + MOST + ", not " + count + ".");
    }
    return RunOptions.DEFAULT.withThreads(count);
  }
}
