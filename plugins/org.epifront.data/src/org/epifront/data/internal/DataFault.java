package org.epifront.data.internal;

import java.util.List;

/**
 * A fault of a data file that has no place in a model's text yet, so that it can be cached.
 * Messages leave out the file's name.
 */
public final class DataFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Finding finding;

  public DataFault(Finding finding) {
    super(finding.message());
    this.finding = finding;
  }

  public DataFault(String code, String message) {
    this(Finding.error(code, message));
  }

  /** A fault of the column with this header. */
  public DataFault(String code, String message, String header) {
    this(Finding.error(code, message).on(header));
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

  public Finding finding() {
    return finding;
  }
}
