package org.epifront.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The index sets of a model. Indexed declarations are expanded to plain ones, with names such as
 * {@code S[young,north]}; this record keeps what is needed to group them again.
 *
 * @param labels the labels of each index set
 * @param shapes the index sets of each indexed family, such as {@code S -> [age, region]}
 */
public record Strata(Map<String, List<String>> labels, Map<String, List<String>> shapes) {
  public static final Strata NONE = new Strata(Map.of(), Map.of());

  public Strata {
    labels = Collections.unmodifiableMap(new LinkedHashMap<>(labels));
    shapes = Collections.unmodifiableMap(new LinkedHashMap<>(shapes));
  }

  public static String member(String family, List<String> labels) {
    return labels.isEmpty() ? family : family + "[" + String.join(",", labels) + "]";
  }

  /** {@code S} for {@code S[young]}; a plain name is its own family. */
  public static String family(String name) {
    int open = name.indexOf('[');
    return open < 0 ? name : name.substring(0, open);
  }

  /** The labels in a member's name; none for a plain name. */
  public static List<String> labelsOf(String name) {
    int open = name.indexOf('[');
    return open < 0
        ? List.of()
        : List.of(name.substring(open + 1, name.length() - 1).split(",", -1));
  }
}
