package org.epifront.model.internal.name;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Names for files that stay apart, and are files, on Windows and macOS too. */
public final class FileNames {
  /** Windows takes these for devices, whatever follows the dot. */
  private static final Pattern DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)[0-9]");

  private FileNames() {}

  /** Each name, or {@code base-2} for one that is a device or differs from an earlier in case. */
  public static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> stems = new ArrayList<>();
    for (String name : names) {
      String stem = name;
      for (int n = 2; DEVICE.matcher(folded(stem)).matches() || !taken.add(folded(stem)); n++) {
        stem = name + "-" + n;
      }
      stems.add(stem);
    }
    return stems;
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }
}
