package org.epifront.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.epifront.model.Progress;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.DataArray.Axis;
import org.epifront.model.result.Dataset;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.workflow.internal.store.DatasetFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetFileTest {
  private static final double[] AWKWARD = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    -0.0,
    Double.MIN_VALUE,
    Double.MAX_VALUE
  };

  @TempDir Path folder;

  private static double number(SplittableRandom random) {
    return random.nextInt(4) == 0
        ? AWKWARD[random.nextInt(AWKWARD.length)]
        : Double.longBitsToDouble(random.nextLong());
  }

  /** With control characters and lone surrogates. */
  private static String text(SplittableRandom random) {
    var text = new StringBuilder();
    random
        .ints(random.nextInt(12), 0, random.nextBoolean() ? 128 : 1 << 16)
        .forEach(c -> text.append((char) c));
    return text.toString();
  }

  private static @Nullable Object fact(SplittableRandom random, int depth) {
    return switch (random.nextInt(depth > 3 ? 6 : 8)) {
      case 0 -> null;
      case 1 -> random.nextBoolean();
      case 2 -> random.nextInt();
      case 3 -> random.nextLong();
      case 4 -> number(random);
      case 5 -> text(random);
      case 6 -> new ArrayList<>(facts(random, depth + 1).values());
      default -> facts(random, depth + 1);
    };
  }

  private static Map<String, @Nullable Object> facts(SplittableRandom random, int depth) {
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    for (int left = random.nextInt(6); left > 0; left--) {
      facts.put(text(random), fact(random, depth));
    }
    return facts;
  }

  private static DataArray array(SplittableRandom random, int size) {
    return (random.nextInt(3) == 0
            ? DataArray.ofText(
                text(random), "row", Stream.generate(() -> text(random)).limit(size).toList())
            : DataArray.of(
                text(random),
                "row",
                DoubleStream.generate(() -> number(random)).limit(size).toArray()))
        .withUnit(text(random));
  }

  private static Dataset dataset(SplittableRandom random, int rows) {
    var span = new Span(random.nextInt(99), random.nextInt(99));
    return new Dataset(
        Stream.generate(() -> array(random, rows)).limit(random.nextInt(4)).toList(),
        Stream.generate(() -> array(random, random.nextInt(5))).limit(random.nextInt(4)).toList(),
        facts(random, 0),
        List.of(text(random)),
        List.of(
            Diagnostic.warning(
                text(random),
                text(random),
                span,
                QuickFix.replace(text(random), span, text(random)))),
        new Dataset.Provenance(
            text(random),
            text(random),
            text(random),
            null,
            text(random),
            text(random),
            List.of(text(random))));
  }

  private static List<Object> content(List<DataArray> arrays) {
    return arrays.stream()
        .<Object>map(
            a ->
                List.of(
                    a.name(),
                    a.unit(),
                    a.axes(),
                    a.labels(),
                    Arrays.stream(a.toArray()).mapToObj(Double::doubleToRawLongBits).toList()))
        .toList();
  }

  private Path save(Dataset dataset) throws IOException {
    Path file = folder.resolve("run");
    DatasetFile.write(dataset, file, Progress.NONE);
    return file;
  }

  private String refusal(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("bad"), bytes);
    return assertThrows(FileSystemException.class, () -> DatasetFile.read(file, Progress.NONE))
        .getReason();
  }

  @Test
  void anyDatasetComesBackExactly() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      var random = new SplittableRandom(seed);
      Dataset given = dataset(random, random.nextInt(seed % 30 == 0 ? 30_000 : 4));
      RunOutput saved = DatasetFile.read(save(given), Progress.NONE);
      Dataset read = saved.dataset();
      assertEquals(content(given.columns()), content(read.columns()), "seed " + seed);
      assertEquals(content(given.extras()), content(read.extras()), "seed " + seed);
      assertEquals(given.facts(), read.facts(), "seed " + seed);
      assertEquals(given.facts().toString(), read.facts().toString(), "the order, seed " + seed);
      assertEquals(given.notes(), read.notes());
      assertEquals(given.diagnostics(), read.diagnostics());
      assertEquals(given.provenance(), read.provenance());
      saved.release().run();
    }
  }

  @Test
  void everyChangedBitAndEveryCutIsRefused() throws IOException {
    var random = new SplittableRandom(1);
    byte[] whole =
        Files.readAllBytes(
            save(Dataset.builder().column(DataArray.of("x", "x", 1, 2)).fact("a", 1).build()));
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= (byte) (1 << random.nextInt(8));
      String reason = refusal(changed);
      assertTrue(i < 24 || reason.contains("damaged"), reason);
      assertTrue(refusal(Arrays.copyOf(whole, i)).contains(i < 24 ? "not a result" : "cut short"));
    }
    assertTrue(refusal(Arrays.copyOf(whole, whole.length + 1)).contains("damaged"));
  }

  @Test
  void aNewerOrOversizedFileIsRefusedByItsFirstBytes() throws IOException {
    byte[] start = Arrays.copyOf(Files.readAllBytes(save(Dataset.builder().build())), 24);
    assertTrue(
        refusal(ByteBuffer.wrap(start.clone()).putInt(8, 2).array()).contains("newer Epifront"));
    assertTrue(
        refusal(ByteBuffer.wrap(start.clone()).putInt(12, Integer.MAX_VALUE).array())
            .contains("larger than"));
    assertTrue(
        refusal(ByteBuffer.wrap(start.clone()).putLong(16, Long.MAX_VALUE).array())
            .contains("larger than"));
  }

  @Test
  void aFaultyHeaderUnderARightChecksumIsRefusedOrReadsAsSomeDataset() throws IOException {
    var random = new SplittableRandom(2);
    byte[] whole = Files.readAllBytes(save(dataset(random, 3)));
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      byte[] changed = whole.clone();
      changed[random.nextInt(24, changed.length - 4)] = (byte) random.nextInt();
      var checksum = new CRC32C();
      checksum.update(changed, 0, changed.length - 4);
      ByteBuffer.wrap(changed).putInt(changed.length - 4, (int) checksum.getValue());
      try {
        DatasetFile.read(Files.write(folder.resolve("bad"), changed), Progress.NONE)
            .release()
            .run();
      } catch (FileSystemException e) {
        assertTrue(e.getReason().contains("damaged"), e.getReason());
        refused++;
      }
    }
    assertTrue(refused > 200, refused + " were refused");
  }

  @Test
  void aLargeArrayIsStreamedAndACancelledWriteLeavesTheOldFile() throws IOException {
    int[] longest = {0};
    DataArray.Values count =
        (first, target) -> {
          longest[0] = Math.max(longest[0], target.length);
          Arrays.setAll(target, i -> (double) (first + i));
        };
    Dataset large =
        Dataset.builder()
            .column(
                new DataArray(
                    "n", "", List.of(new Axis("t", 1000), new Axis("x", 1000)), List.of(), count))
            .build();
    Path file = save(large);
    assertTrue(longest[0] < 20_000, longest[0] + " values at once");
    assertThrows(CancellationException.class, () -> DatasetFile.write(large, file, () -> true));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
    RunOutput saved = DatasetFile.read(file, Progress.NONE);
    DataArray read = saved.dataset().array("n");
    assertArrayEquals(new double[] {999_998, 999_999}, read.read(999_998, 2));
    saved.release().run();
    assertThrows(IllegalStateException.class, read::last);
  }
}
