package org.epifront.data.internal;

import java.util.List;
import org.epifront.model.source.Diagnostic.Severity;
import org.jspecify.annotations.Nullable;

/**
 * A fault of a data file that has no place in a model's text yet, so that it can be cached.
 * Messages leave out the file's name.
 */
public final class DataFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Finding> findings;

  /** Errors that are found together, such as all the columns that are missing. */
  public DataFault(List<Finding> findings) {
    super(findings.get(0).message());
    this.findings = findings;
  }

  public DataFault(String code, String message) {
    this(code, message, null);
  }

  /** A fault of the column with this header. */
  public DataFault(String code, String message, @Nullable String header) {
    this(List.of(new Finding(Severity.ERROR, code, message, header, null)));
  }

  public static DataFault unsupported(String kind) {
    return new DataFault(
        "unreadable-data", "This is " + kind + ". Save the table as CSV, TSV or xlsx.");
  }

  public static DataFault denied() {
    return new DataFault("unreadable-data", "You have no permission to read this file.");
  }

  public static DataFault ambiguousSheet(List<String> sheets, String likeness) {
    return new DataFault(
        "ambiguous-sheet",
        "The sheets %s all %s. Choose one, as in `sheet %s`."
            .formatted(Words.list(sheets), likeness, Words.quote(sheets.get(0))));
  }

  /** The error at which reading stopped. */
  public Finding finding() {
    return findings.get(0);
  }

  public List<Finding> findings() {
    return findings;
  }
}
