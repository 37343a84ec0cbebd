package org.epifront.workflow.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.epifront.model.Limits;
import org.epifront.model.Progress;
import org.epifront.model.internal.plain.PlainValues;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.Dataset;
import org.epifront.workflow.RunOutput;

/**
 * A dataset in a file. It holds, big-endian: {@code EPIFRONT}, the format's version (int), the
 * bytes of the header (int), the number of values (long), the header as a {@link TreeCodec} tree,
 * the values of each array as doubles, and the CRC-32C of all that (int).
 */
public final class DatasetFile {
  /** Raise it with any change of the layout, or of a record that a built-in kind stores. */
  private static final int VERSION = 1;

  private static final long MAGIC = 0x45504946524F4E54L;
  private static final int PREAMBLE_BYTES = 24;

  /** The header is held in memory. The values are not, and may be twice the largest wave's. */
  private static final int MOST_HEADER_BYTES = 1 << 27;

  private static final long MOST_VALUES = 2 * Limits.STORED_WAVE_VALUES;
  private static final int VALUES_AT_A_TIME = 1 << 13;

  private static final String DAMAGED = "it is damaged or cut short; run the experiment again";

  private record Shape(String name, String unit, List<DataArray.Axis> axes, List<String> labels) {}

  /** The arrays are the columns, then the extras; the rest is the dataset without them. */
  private record Contents(List<Shape> arrays, int columns, Dataset rest) {}

  private DatasetFile() {}

  /** Writes the file whole or not at all, a stretch of values at a time. */
  public static void write(Dataset dataset, Path file, Progress progress) throws IOException {
    List<DataArray> arrays =
        Stream.concat(dataset.columns().stream(), dataset.extras().stream()).toList();
    List<Shape> shapes =
        arrays.stream().map(a -> new Shape(a.name(), a.unit(), a.axes(), a.labels())).toList();
    var header = new Contents(shapes, dataset.columns().size(), with(dataset, List.of(), 0));
    var bytes = new ByteArrayOutputStream();
    TreeCodec.write(PlainValues.of(header), new DataOutputStream(bytes), 0);
    long values = arrays.stream().mapToLong(DataArray::size).sum();
    requireSmall(file, bytes.size(), values);
    AtomicFiles.writeBytes(
        file,
        sink -> {
          var checksum = new CRC32C();
          var out = new DataOutputStream(new CheckedOutputStream(sink, checksum));
          out.writeLong(MAGIC);
          out.writeInt(VERSION);
          out.writeInt(bytes.size());
          out.writeLong(values);
          bytes.writeTo(out);
          for (DataArray array : arrays) {
            for (long first = 0; first < array.size(); first += VALUES_AT_A_TIME) {
              progress.checkCancelled();
              int count = (int) Math.min(VALUES_AT_A_TIME, array.size() - first);
              ByteBuffer part = ByteBuffer.allocate(Double.BYTES * count);
              part.asDoubleBuffer().put(array.read(first, count));
              out.write(part.array());
            }
          }
          out.writeInt((int) checksum.getValue());
        });
  }

  /** Checks the whole file. The arrays then read from it, until the output is released. */
  public static RunOutput read(Path file, Progress progress) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw refusal(file, "there is no such file");
    }
    var in = new RandomAccessFile(file.toFile(), "r");
    try {
      Dataset dataset = read(file, in, progress);
      return new RunOutput(dataset, dataset, () -> close(in));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static Dataset read(Path file, RandomAccessFile in, Progress progress)
      throws IOException {
    if (in.length() < PREAMBLE_BYTES || in.readLong() != MAGIC) {
      throw refusal(file, "it is not a result saved by Epifront");
    }
    int version = in.readInt();
    if (version > VERSION) {
      throw refusal(file, "it was saved by a newer Epifront; update this one to open it");
    }
    int headerBytes = in.readInt();
    long values = in.readLong();
    requireSmall(file, headerBytes, values);
    long start = PREAMBLE_BYTES + (long) headerBytes;
    long end = start + Double.BYTES * values;
    if (version < 1
        || headerBytes < 0
        || values < 0
        || in.length() != end + Integer.BYTES
        || !isIntact(in, end, progress)) {
      throw refusal(file, DAMAGED);
    }
    ByteBuffer bytes = bytes(in, PREAMBLE_BYTES, headerBytes);
    try {
      Contents header = PlainValues.as(TreeCodec.read(bytes, 0), Contents.class);
      List<DataArray> arrays = new ArrayList<>();
      for (Shape shape : header.arrays) {
        var array =
            new DataArray(shape.name, shape.unit, shape.axes, shape.labels, values(in, start));
        arrays.add(array);
        start += Math.multiplyExact(Double.BYTES, array.size());
      }
      if (start != end) {
        throw refusal(file, DAMAGED);
      }
      return with(header.rest, arrays, header.columns);
    } catch (RuntimeException e) {
      throw (IOException) refusal(file, DAMAGED).initCause(e);
    }
  }

  private static Dataset with(Dataset rest, List<DataArray> arrays, int columns) {
    return new Dataset(
        arrays.subList(0, columns),
        arrays.subList(columns, arrays.size()),
        rest.facts(),
        rest.notes(),
        rest.diagnostics(),
        rest.provenance());
  }

  private static boolean isIntact(RandomAccessFile in, long end, Progress progress)
      throws IOException {
    var checksum = new CRC32C();
    int stretch = Double.BYTES * VALUES_AT_A_TIME;
    for (long first = 0; first < end; first += stretch) {
      progress.checkCancelled();
      checksum.update(bytes(in, first, (int) Math.min(stretch, end - first)));
    }
    return in.readInt() == (int) checksum.getValue();
  }

  private static DataArray.Values values(RandomAccessFile in, long start) {
    return (first, target) -> {
      try {
        bytes(in, start + Double.BYTES * first, Double.BYTES * target.length)
            .asDoubleBuffer()
            .get(target);
      } catch (IOException e) {
        throw new IllegalStateException("The saved result is closed, or can no longer be read", e);
      }
    };
  }

  private static ByteBuffer bytes(RandomAccessFile in, long position, int count)
      throws IOException {
    byte[] bytes = new byte[count];
    synchronized (in) {
      in.seek(position);
      in.readFully(bytes);
    }
    return ByteBuffer.wrap(bytes);
  }

  private static void close(RandomAccessFile in) {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireSmall(Path file, int headerBytes, long values) throws IOException {
    if (headerBytes > MOST_HEADER_BYTES || values > MOST_VALUES) {
      throw refusal(file, "it is larger than a saved result may be");
    }
  }

  private static IOException refusal(Path file, String reason) {
    return new FileSystemException(file.toString(), null, reason);
  }
}
