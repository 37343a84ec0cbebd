package org.epifront.benchmark;

import java.util.Locale;
import org.epifront.calibration.Outbreaks;
import org.epifront.model.experiment.Fit;

/** How often the 95% limits hold the truth. The argument is the number of fits for each loss. */
public final class CoverageBenchmark {
  private CoverageBenchmark() {}

  public static void main(String[] arguments) {
    int fits = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 60;
    System.out.printf(
        Locale.ROOT,
        "Percent of %d fits (sampling error %.1f)%n",
        fits,
        100 * Math.sqrt(0.95 * 0.05 / fits));
    System.out.printf(
        Locale.ROOT,
        "%-18s %6s %6s %6s %6s %7s%n",
        "Loss",
        "beta",
        "gamma",
        "R0",
        "band",
        "warned");
    for (Fit.Loss loss : Fit.Loss.values()) {
      Outbreaks.Coverage c =
          Outbreaks.coverage(loss, fits, Runtime.getRuntime().availableProcessors());
      System.out.printf(
          Locale.ROOT,
          "%-18s %6.1f %6.1f %6.1f %6.1f %7.1f%n",
          loss.name().toLowerCase(Locale.ROOT),
          100 * c.beta().covered(),
          100 * c.gamma().covered(),
          100 * c.r0().covered(),
          100 * c.band().covered(),
          100 * c.warned());
    }
  }
}
