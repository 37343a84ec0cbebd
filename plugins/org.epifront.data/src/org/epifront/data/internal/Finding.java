package org.epifront.data.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.DataSource.Column;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Diagnostic.Severity;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A remark on a data file.
 *
 * @param header the column it concerns, as the model spells it; null for the file
 * @param suggestion a header that would mend it
 */
public record Finding(
    Severity severity,
    String code,
    String message,
    @Nullable String header,
    @Nullable String suggestion) {

  public static Finding warning(String code, String message) {
    return new Finding(Severity.WARNING, code, message, null, null);
  }

  public static Finding info(String code, String message) {
    return new Finding(Severity.INFO, code, message, null, null);
  }

  /** The listing is a sentence on the columns that there are. */
  public static Finding missingColumn(String header, List<String> names, String listing) {
    Optional<String> meant = Words.closest(header, names);
    String message =
        "There is no column %s.%s %s"
            .formatted(Words.quote(header), Words.didYouMean(meant), listing);
    return new Finding(Severity.ERROR, "missing-column", message, header, meant.orElse(null));
  }

  public Finding on(@Nullable String column) {
    return new Finding(severity, code, message, column, suggestion);
  }

  /** Names the file, and marks the place where the model names the column or the file. */
  public Diagnostic placed(DataSource source, List<Column> columns) {
    List<Column> named = new ArrayList<>(columns);
    source.filters().forEach(filter -> named.add(filter.column()));
    if (source.timeColumn() != null) {
      named.add(source.timeColumn());
    }
    Optional<Span> column =
        named.stream().filter(c -> c.header().equals(header)).map(Column::span).findFirst();
    List<QuickFix> fixes = new ArrayList<>();
    if (suggestion != null && column.isPresent() && column.get().length() > 0) {
      String literal = '"' + suggestion.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
      fixes.add(QuickFix.replace("Change to " + literal, column.get(), literal));
    }
    String text = source.file().getFileName() + ": " + message;
    return new Diagnostic(severity, code, text, column.orElse(source.span()), fixes);
  }
}
