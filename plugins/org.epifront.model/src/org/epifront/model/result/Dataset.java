package org.epifront.model.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.model.Progress;
import org.epifront.model.internal.plain.PlainValues;
import org.epifront.model.io.CsvWriter;
import org.epifront.model.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * What one run gave, as plain immutable data. Its CSV, JSON, tables and figures are drawn from it.
 *
 * @param columns those of the CSV file. Each lies over all the axes of the table, or over one.
 * @param extras arrays that the CSV file leaves out
 * @param facts null, strings, booleans, numbers, and lists and maps of these
 * @param notes sentences that the reader of the results should see
 * @param diagnostics findings that have a code and a place in the model's text
 */
public record Dataset(
    List<DataArray> columns,
    List<DataArray> extras,
    Map<String, @Nullable Object> facts,
    List<String> notes,
    List<Diagnostic> diagnostics,
    Provenance provenance) {
  /** Bounds the memory that writing takes, however large the table is. */
  private static final int CELLS_AT_A_TIME = 1 << 15;

  /**
   * What made a dataset.
   *
   * @param version that of Epifront
   * @param kind the keyword of the block
   * @param block the name of the block
   * @param file that of the model, beside which its data lie
   * @param text that of the model
   * @param assignments each {@code name=expression}, applied after the scenario
   */
  public record Provenance(
      String version,
      String kind,
      String block,
      @Nullable String file,
      String text,
      @Nullable String scenario,
      List<String> assignments) {
    /** That of a dataset that a kind has just built; the workflow fills it in. */
    public static final Provenance NONE = new Provenance("", "", "", null, "", null, List.of());

    public Provenance {
      assignments = List.copyOf(assignments);
    }
  }

  public Dataset {
    columns = List.copyOf(columns);
    List<DataArray.Axis> axes = tableAxes(columns);
    for (DataArray column : columns) {
      if (!column.axes().equals(axes)
          && (column.axes().size() != 1 || !axes.containsAll(column.axes()))) {
        throw new IllegalArgumentException(
            "The column %s lies over %s, and others over %s"
                .formatted(column.name(), column.axes(), axes));
      }
    }
    extras = List.copyOf(extras);
    facts = PlainValues.members(facts);
    notes = List.copyOf(notes);
    diagnostics = List.copyOf(diagnostics);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The first column, or else extra, of this name. */
  public Optional<DataArray> find(String name) {
    return Stream.concat(columns.stream(), extras.stream())
        .filter(array -> array.name().equals(name))
        .findFirst();
  }

  public DataArray array(String name) {
    return find(name)
        .orElseThrow(() -> new IllegalArgumentException("The dataset has no array " + name));
  }

  /** A fact as the type in which it was given: a string, a boxed number, an enum or a record. */
  public <T> T fact(String key, Class<T> type) {
    return PlainValues.as(facts.get(key), type);
  }

  public <T> Optional<T> optionalFact(String key, Class<T> type) {
    return Optional.ofNullable(facts.get(key)).map(plain -> PlainValues.as(plain, type));
  }

  /** A fact that is a list of this type. */
  public <T> List<T> listFact(String key, Class<T> type) {
    List<?> items = fact(key, List.class);
    return items.stream().map(item -> PlainValues.as(item, type)).toList();
  }

  /** The columns, each with a value for every row. */
  public List<DataArray> table() {
    List<DataArray.Axis> axes = tableAxes(columns);
    return columns.stream().map(column -> column.over(axes)).toList();
  }

  private static List<DataArray.Axis> tableAxes(List<DataArray> columns) {
    return columns.stream()
        .map(DataArray::axes)
        .max(Comparator.comparing(List::size))
        .orElse(List.of());
  }

  /** Streams the {@link #table} under a header of its names. */
  public void writeCsv(Writer out, Progress progress) throws IOException {
    List<DataArray> table = table();
    var csv = new CsvWriter(out);
    csv.header(table.stream().map(DataArray::name).toList());
    long rows = table.isEmpty() ? 0 : table.get(0).size();
    int stretch = 1 + CELLS_AT_A_TIME / Math.max(1, table.size());
    double[][] cells = new double[table.size()][];
    for (long first = 0; first < rows; first += stretch) {
      progress.checkCancelled();
      progress.report((double) first / rows);
      int count = (int) Math.min(stretch, rows - first);
      for (int column = 0; column < cells.length; column++) {
        cells[column] = table.get(column).read(first, count);
      }
      for (int row = 0; row < count; row++) {
        for (int column = 0; column < cells.length; column++) {
          List<String> labels = table.get(column).labels();
          if (labels.isEmpty()) {
            csv.numbers(cells[column][row]);
          } else {
            csv.text(labels.get((int) cells[column][row]));
          }
        }
        csv.endRow();
      }
    }
  }

  public Dataset with(Provenance other) {
    return new Dataset(columns, extras, facts, notes, diagnostics, other);
  }

  /** The same with each array replaced, for example by one that has a unit. */
  public Dataset mapArrays(UnaryOperator<DataArray> change) {
    return new Dataset(
        columns.stream().map(change).toList(),
        extras.stream().map(change).toList(),
        facts,
        notes,
        diagnostics,
        provenance);
  }

  /** Collects the parts of a dataset in order. */
  public static final class Builder {
    private final List<DataArray> columns = new ArrayList<>();
    private final List<DataArray> extras = new ArrayList<>();
    private final Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();

    private Builder() {}

    public Builder column(DataArray array) {
      columns.add(array);
      return this;
    }

    public Builder extra(DataArray array) {
      extras.add(array);
      return this;
    }

    /** An optional, an enum, an array of doubles or a record is turned into plain values. */
    public Builder fact(String key, @Nullable Object value) {
      facts.put(key, value);
      return this;
    }

    public Builder notes(List<String> more) {
      notes.addAll(more);
      return this;
    }

    public Builder diagnostics(List<Diagnostic> more) {
      diagnostics.addAll(more);
      return this;
    }

    public Dataset build() {
      return new Dataset(columns, extras, facts, notes, diagnostics, Provenance.NONE);
    }
  }
}
