package org.epifront.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.io.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTableTest {
  private static final List<String> AGES = List.of("young", "old");
  private static final List<String> PLACES = List.of("north", "mid", "south");

  private static DataSource file(Path folder, String text) {
    return DataFiles.source(folder, text.replace("¶", "\n"));
  }

  private static String show(NumberTable table, int rows, int columns) {
    return IntStream.range(0, rows * columns)
        .mapToObj(k -> Numbers.exact(table.value(k / columns, k % columns)))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2,3¶4,0,6",
        "1,5;2;3¶4;0;6",
        "1.5 2  3¶4   0  6",
        "Contacts per day¶¶,north,mid,south¶young,1.5,2,3¶old,4,0,6¶Source: a survey",
        "age,South,North,Mid,Total¶Old,6,4,0,10¶Young,3,1.5,2,6.5",
        "north,mid,south¶1.5,2,3¶4,0,6",
        "north,mid,south¶young,1.5,2,3¶old,4,0,6",
        "young,1.5,2,3¶old,4,0,6",
        "\"\",V1,V2,V3¶1,1.5,2,3¶2,4,0,6",
        ",0,1,2¶0,1.5,2,3¶1,4,0,6",
        ",young,old¶north,1.5,4¶mid,2,0¶south,3,6",
        "from,to,n¶young,north,1.5¶young,mid,2¶young,south,3¶old,south,6¶old,north,4",
      })
  void everyLayoutGivesTheSameMatrix(String text, @TempDir Path folder) {
    assertEquals("1.5 2 3 4 0 6", show(NumberTable.matrix(file(folder, text), AGES, PLACES), 2, 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10¶20.5¶30",
        "10,20.5,30",
        "size¶10¶20.5¶30",
        "south,30¶north,10¶mid,20.5",
        "place;size¶South;30¶North;10¶Mid;20,5¶Total;60,5",
        "mid,north,south¶20.5,10,30",
        "a,b,c¶10,20.5,30",
      })
  void everyLayoutGivesTheSameVector(String text, @TempDir Path folder) {
    assertEquals("10 20.5 30", show(NumberTable.vector(file(folder, text), null, PLACES), 3, 1));
  }

  @Test
  void aNamedColumnAndNumberedLabels(@TempDir Path folder) {
    DataSource source = file(folder, "age,size,risk¶2,30,0.2¶1,70,0.1");
    assertEquals(
        "70 30",
        show(NumberTable.vector(source, DataFiles.column("Size"), List.of("1", "2")), 2, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      value = {
        "1,2¶3,4 § 2 columns of numbers, but 3",
        "1,2,3¶4,5,6¶7,8,9 § 3 rows of numbers, but 2",
        "1,2,3¶4,,6 § Row 2 lacks a value",
        "1,2,3¶4,x,6 § \"x\" in row 2",
        "yuong,1,2,3¶old,4,5,6 § Did you mean \"yuong\"?",
        "old,1,2,3¶young,1,2,3¶old,4,5,6 § Two rows",
      })
  void aWrongShapeIsRefused(String text, String words, @TempDir Path folder) {
    String message =
        assertThrows(
                ModelException.class, () -> NumberTable.matrix(file(folder, text), AGES, PLACES))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
