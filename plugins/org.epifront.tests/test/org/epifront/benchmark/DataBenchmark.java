package org.epifront.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.data.DataFiles;
import org.epifront.data.TimeSeries;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.DataSource.DateOrder;
import org.epifront.model.experiment.DataSource.Decimal;
import org.epifront.model.source.Span;

/** Reads a million rows in several forms, beside a bare split of the plain file into numbers. */
public final class DataBenchmark {
  private static final int ROWS = 1_000_000;
  private static final LocalDateTime START = LocalDateTime.of(2020, 1, 1, 0, 0);

  private DataBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("epifront-benchmark");
    try {
      Path plain =
          write(
              folder, ROWS, "date,region,cases", i -> START.plusMinutes(i) + ",north," + i % 9973);
      double bare = seconds(() -> split(plain));
      System.out.printf(Locale.ROOT, "%-44s %8s %12s%n", "File", "seconds", "x bare split");
      report("bare split, 1,000,000 rows", bare, bare);
      report(
          "CSV, 100,000 rows (cold)",
          read(
              write(
                  folder,
                  ROWS / 10,
                  "date,region,cases",
                  i -> START.plusMinutes(i) + ",north," + i)),
          bare);
      report("CSV, 1,000,000 rows", read(plain), bare);
      report("the same again, from the cache", read(plain), bare);
      DateTimeFormatter european = DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm", Locale.ROOT);
      Path messy =
          write(
              folder,
              ROWS,
              "date;region;cases",
              i ->
                  european.format(START.plusMinutes(i * 7919L % ROWS))
                      + ";\"a;b\";1."
                      + (100 + i % 900)
                      + ",5");
      report("day first, decimal commas, shuffled", read(messy), bare);
      Iterable<String> cells =
          () ->
              IntStream.rangeClosed(0, ROWS)
                  .mapToObj(
                      i ->
                          i == 0
                              ? "'date|'cases"
                              : "@" + (43831 + (i - 1) / 1440.0) + "|" + i % 9973)
                  .iterator();
      report(
          "xlsx, 1,000,000 rows",
          read(DataFiles.workbook(folder, false, Map.of("Data", cells)).file()),
          bare);
      System.out.printf(Locale.ROOT, "Heap limit: %d MB%n", Runtime.getRuntime().maxMemory() >> 20);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static Path write(Path folder, int rows, String header, IntFunction<String> row)
      throws IOException {
    Stream<CharSequence> lines =
        IntStream.range(-1, rows).mapToObj(i -> i < 0 ? header : row.apply(i));
    Iterable<CharSequence> once = lines::iterator;
    return Files.write(Files.createTempFile(folder, "data", ".csv"), once);
  }

  private static void split(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      if (lines.skip(1).mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2])).sum()
          <= 0) {
        throw new IllegalStateException("The file is empty");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every row is read; the range only keeps the result within the limit of a schedule. */
  private static double read(Path file) {
    var source =
        new DataSource(
            file,
            null,
            null,
            DateOrder.DETECT,
            Decimal.DETECT,
            null,
            "2020-02-29",
            List.of(),
            Span.NONE);
    return seconds(
        () -> {
          if (TimeSeries.read(source, DataFiles.column("cases"), 1).times().size() != 60 * 1440) {
            throw new IllegalStateException("Rows were lost");
          }
        });
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static void report(String name, double seconds, double bare) {
    System.out.printf(Locale.ROOT, "%-44s %8.2f %12.1f%n", name, seconds, seconds / bare);
  }
}
