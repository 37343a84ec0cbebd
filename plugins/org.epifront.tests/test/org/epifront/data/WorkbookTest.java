package org.epifront.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static TimeSeries read(DataSource source) {
    return TimeSeries.read(source, DataFiles.column("cases"), 1);
  }

  private static Diagnostic refusal(DataSource source) {
    return assertThrows(ModelException.class, () -> read(source)).diagnostic();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void datesFormulasAndTextAreReadInBothDateSystems(boolean from1904, @TempDir Path folder) {
    int first = 44055 - (from1904 ? 1462 : 0);
    List<String> rows =
        List.of(
            "'Report",
            "",
            "|'Date|'Cases",
            "|@" + first + "|1.234",
            "|@" + (first + 1.5) + "|=C4*2>2.468",
            "|'16 Aug 2020|'7||'a note");
    TimeSeries series =
        read(
            DataFiles.workbook(
                folder, from1904, Map.of("About", List.of("'Read me"), "Data", rows)));
    assertEquals(LocalDateTime.of(2020, 8, 12, 0, 0), series.origin());
    assertEquals(List.of(0.0, 1.5, 4.0), series.times());
    assertEquals(List.of(1.234, 2.468, 7.0), series.values());
    assertEquals(List.of(), series.diagnostics());
  }

  @Test
  void twoFittingSheetsNeedAChoice(@TempDir Path folder) {
    DataSource source =
        DataFiles.workbook(
            folder,
            false,
            Map.of("North", List.of("'t|'cases", "0|1"), "South", List.of("'t|'cases", "0|2")));
    assertEquals("ambiguous-sheet", refusal(source).code());
    assertEquals(List.of(2.0), read(DataFiles.sheet(source, "south")).values());
    assertTrue(
        refusal(DataFiles.sheet(source, "Suoth")).message().contains("Did you mean \"South\"?"));
  }

  @Test
  void aFormulaWithoutAResultIsNoMissingValue(@TempDir Path folder) {
    DataSource source =
        DataFiles.workbook(folder, false, Map.of("S", List.of("'t|'cases", "0|1", "1|=B2*2")));
    assertTrue(refusal(source).message().contains("formula without a result"));
  }

  @Test
  void bombsAndBrokenWorkbooksAreRefused(@TempDir Path folder) throws IOException {
    DataSource bomb =
        DataFiles.workbook(folder, false, Map.of("S", List.of("'" + "x".repeat(3 << 20))));
    assertEquals("too-large", refusal(bomb).code());
    byte[] bytes = Files.readAllBytes(bomb.file());
    Path cut = DataFiles.write(folder, Arrays.copyOf(bytes, bytes.length / 2));
    assertEquals("unreadable-data", refusal(DataSource.of(cut, Span.NONE)).code());
    int sizeField = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24;
    Map<Integer, String> declared = Map.of(100, "unreadable-data", Integer.MAX_VALUE, "too-large");
    declared.forEach(
        (size, code) -> {
          ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(sizeField, size);
          assertEquals(
              code, refusal(DataSource.of(DataFiles.write(folder, bytes), Span.NONE)).code());
        });
  }
}
