package org.epifront.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.epifront.model.io.AtomicFiles;
import org.epifront.testing.Repository;

/** Whole processes, started by {@code ./epifront}, beside one that only prints the version. */
public final class CommandBenchmark {
  private static final int RUNS = 5;

  private CommandBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path out = Repository.ROOT.resolve(".build/benchmark");
    AtomicFiles.write(out.resolve("strata.epi"), OdeBenchmark.REGIONS.formatted("0.3"));
    System.out.println("Command                                   Median (s)   Times --version");
    double baseline = median("--version");
    for (String command :
        List.of(
            "--version",
            "check examples/mers.epi",
            "analyze examples/mers.epi",
            "simulate examples/covid-reinfection.epi",
            "simulate examples/mers.epi front",
            "fit examples/covid-sear.epi",
            "run examples/mers.epi --out .build/benchmark",
            "check .build/benchmark/strata.epi",
            "analyze .build/benchmark/strata.epi",
            "simulate .build/benchmark/strata.epi")) {
      double seconds = command.equals("--version") ? baseline : median(command);
      System.out.printf(Locale.ROOT, "%-46s %5.2f %17.1f%n", command, seconds, seconds / baseline);
    }
  }

  private static double median(String command) throws IOException, InterruptedException {
    double[] seconds = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(("./epifront " + command).split(" "))
              .directory(Repository.ROOT.toFile())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (process.waitFor() != 0) {
        throw new IllegalStateException("This failed: epifront " + command);
      }
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[RUNS / 2];
  }
}
