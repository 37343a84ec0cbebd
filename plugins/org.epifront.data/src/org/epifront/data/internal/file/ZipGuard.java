package org.epifront.data.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.DataLimits;

/** Refuses a workbook that would exhaust time or memory once unpacked, whatever it declares. */
final class ZipGuard {
  private static final int MOST_PARTS = 10_000;

  private ZipGuard() {}

  static void check(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> parts = zip.stream().limit(MOST_PARTS + 1).toList();
      if (parts.size() > MOST_PARTS) {
        throw DataLimits.exceeded("The workbook has more than 10,000 parts", "Save it as CSV.");
      }
      if (parts.stream().noneMatch(ZipGuard::isWorkbook)) {
        throw DataFault.unsupported("an archive or a document, but not an xlsx workbook");
      }
      List<? extends ZipEntry> xml =
          parts.stream().filter(p -> lowerName(p).matches(".*\\.(xml|rels)")).toList();
      if (xml.stream().mapToDouble(ZipEntry::getSize).sum() > DataLimits.UNPACKED_BYTES) {
        throw DataLimits.exceeded("The workbook unpacks to more than 1 GB", "Save it as CSV.");
      }
      for (ZipEntry part : xml) {
        boolean streamed = lowerName(part).matches(".*(sheets/|calcchain|pivot).*");
        if (!streamed && part.getSize() > DataLimits.SHARED_TEXT_BYTES) {
          throw DataLimits.exceeded("The workbook has more than 64 MB of text", "Save it as CSV.");
        }
        try (InputStream in = zip.getInputStream(part)) {
          measure(in, part.getSize());
        }
      }
    }
  }

  static boolean isWorkbook(ZipEntry part) {
    return lowerName(part).matches(".*workbook[^/]*\\.xml");
  }

  private static String lowerName(ZipEntry part) {
    return part.getName().toLowerCase(Locale.ROOT);
  }

  private static void measure(InputStream in, long declared) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    long sinceTag = 0;
    for (int n = in.readNBytes(buffer, 0, buffer.length);
        n > 0;
        n = in.readNBytes(buffer, 0, buffer.length)) {
      total += n;
      if (total > declared) {
        throw new IOException("A part is larger than it declares");
      }
      int last = n - 1;
      while (last >= 0 && buffer[last] != '<') {
        last--;
      }
      sinceTag = last < 0 ? sinceTag + n : n - last;
      if (sinceTag > DataLimits.ROW_CHARACTERS) {
        throw DataLimits.exceeded("A cell is longer than a million characters", "Remove it.");
      }
    }
  }
}
