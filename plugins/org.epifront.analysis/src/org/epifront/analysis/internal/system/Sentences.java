package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.List;
import org.epifront.model.io.Numbers;

/** Words reasons and caveats. */
public final class Sentences {
  /** More would bury the rest of the sentence. */
  private static final int NAMES_SHOWN = 6;

  private Sentences() {}

  /** Fills each {@code %s}. A double is rounded for reading, and a list reads "S, I and R". */
  public static String of(String template, Object... parts) {
    return template.formatted(Arrays.stream(parts).map(Sentences::word).toArray());
  }

  private static String word(Object part) {
    if (part instanceof List<?> items) {
      return list(items.stream().map(String::valueOf).toList());
    }
    return part instanceof Double number ? Numbers.readable(number) : String.valueOf(part);
  }

  private static String list(List<String> names) {
    int n = names.size();
    if (n < 2) {
      return String.join("", names);
    }
    int first = Math.min(n, NAMES_SHOWN) - 1;
    String last = n > NAMES_SHOWN ? (n - first) + " more" : names.get(first);
    return String.join(", ", names.subList(0, first)) + " and " + last;
  }
}
