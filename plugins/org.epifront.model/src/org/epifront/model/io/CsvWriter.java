package org.epifront.model.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes CSV rows. Numbers read back to the same double, and one that is not finite is an empty
 * cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 */
public final class CsvWriter {
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@]|^[\\t\\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\r\\n\\t]");

  private final Writer out;
  private boolean rowStarted;

  public CsvWriter(Writer out) {
    this.out = out;
  }

  public void header(List<String> names) throws IOException {
    for (String name : names) {
      text(name);
    }
    endRow();
  }

  public CsvWriter text(String text) throws IOException {
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    return cell(
        NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert);
  }

  public CsvWriter numbers(double... values) throws IOException {
    for (double value : values) {
      cell(Double.isFinite(value) ? Numbers.exactInBulk(value) : "");
    }
    return this;
  }

  public void endRow() throws IOException {
    out.write('\n');
    rowStarted = false;
  }

  private CsvWriter cell(String text) throws IOException {
    if (rowStarted) {
      out.write(',');
    }
    out.write(text);
    rowStarted = true;
    return this;
  }
}
