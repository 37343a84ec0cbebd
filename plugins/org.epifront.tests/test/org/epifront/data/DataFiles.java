package org.epifront.data;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.DataSource.Column;
import org.epifront.model.experiment.DataSource.DateOrder;
import org.epifront.model.experiment.DataSource.Decimal;
import org.epifront.model.experiment.DataSource.Filter;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Writes data files for tests, and names them as a model would. */
public final class DataFiles {
  private DataFiles() {}

  public static Path write(Path folder, byte[] bytes) {
    try {
      return Files.write(Files.createTempFile(folder, "data", ".csv"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static DataSource source(Path folder, String text) {
    return DataSource.of(write(folder, text.getBytes(StandardCharsets.UTF_8)), Span.NONE);
  }

  public static Column column(String header) {
    return new Column(header, new Span(10, header.length() + 2));
  }

  static DataSource with(DataSource s, DateOrder dates, Decimal decimal) {
    return new DataSource(s.file(), null, null, dates, decimal, null, null, List.of(), s.span());
  }

  static DataSource sheet(DataSource s, String sheet) {
    return new DataSource(
        s.file(), sheet, null, s.dates(), s.decimal(), null, null, List.of(), s.span());
  }

  static DataSource select(
      DataSource s, @Nullable String from, @Nullable String to, Filter... filters) {
    return new DataSource(
        s.file(), null, null, s.dates(), s.decimal(), from, to, List.of(filters), s.span());
  }

  /**
   * A workbook. A cell that starts with {@code @} is a serial number in a date format, one with
   * {@code =} a formula followed by {@code >} and its result, and one with {@code '} is text.
   */
  public static DataSource workbook(
      Path folder, boolean from1904, Map<String, Iterable<String>> sheets) {
    String main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Path file = write(folder, new byte[0]);
    try (var zip = new ZipOutputStream(Files.newOutputStream(file));
        Writer out = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8))) {
      var list = new StringBuilder();
      var links = new StringBuilder();
      int id = 0;
      for (String name : new TreeSet<>(sheets.keySet())) {
        id++;
        list.append("<sheet name='%s' sheetId='%s' r:id='r%s'/>".formatted(name, id, id));
        links.append(
            "<Relationship Id='r%s' Type='%s/worksheet' Target='worksheets/s%s.xml'/>"
                .formatted(id, relations, id));
        part(zip, out, "xl/worksheets/s" + id + ".xml", "<worksheet " + main + "><sheetData>");
        writeRows(out, Objects.requireNonNull(sheets.get(name)));
        out.write("</sheetData></worksheet>");
      }
      part(
          zip,
          out,
          "xl/workbook.xml",
          "<workbook %s xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
              .formatted(main, relations, from1904 ? 1 : 0, list));
      part(zip, out, "xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
      part(
          zip,
          out,
          "xl/styles.xml",
          "<styleSheet "
              + main
              + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
      String type =
          "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
      part(
          zip,
          out,
          "[Content_Types].xml",
          "<Types>"
              + type.formatted("workbook", "sheet.main")
              + type.formatted("styles", "styles")
              + "</Types>");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return DataSource.of(file, Span.NONE);
  }

  private static void part(ZipOutputStream zip, Writer out, String name, String text)
      throws IOException {
    out.flush();
    zip.putNextEntry(new ZipEntry(name));
    out.write(text);
  }

  private static void writeRows(Writer out, Iterable<String> rows) throws IOException {
    int number = 0;
    for (String row : rows) {
      out.write("<row r='" + ++number + "'>");
      char column = 'A';
      for (String cell : row.split("\\|", -1)) {
        out.write("<c r='" + column++ + number + "'" + content(cell) + "</c>");
      }
      out.write("</row>");
    }
  }

  private static String content(String cell) {
    String rest = cell.isEmpty() ? "" : cell.substring(1);
    return switch (cell.isEmpty() ? ' ' : cell.charAt(0)) {
      case ' ' -> ">";
      case '@' -> " s='1'><v>" + rest + "</v>";
      case '\'' -> " t='inlineStr'><is><t>" + rest + "</t></is>";
      case '=' ->
          "><f>" + (rest.contains(">") ? rest.replace(">", "</f><v>") + "</v>" : rest + "</f>");
      default -> "><v>" + cell + "</v>";
    };
  }
}
