package org.epifront.workflow;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epifront.report.document.Section;
import org.epifront.workflow.internal.show.Headlines;
import org.jspecify.annotations.Nullable;

/**
 * Results in the two forms that users see: a document and JSON.
 *
 * @param json keys of the top-level object; values are null, strings, booleans, numbers, and lists
 *     and maps of these. A number that is not finite is written as null.
 */
public record Findings(Section section, Map<String, @Nullable Object> json) {
  public Findings {
    json = Collections.unmodifiableMap(new LinkedHashMap<>(json));
  }

  /** The main results of all its parts, with the notes that qualify them. */
  public Section summary() {
    return Headlines.of("Summary", section);
  }
}
