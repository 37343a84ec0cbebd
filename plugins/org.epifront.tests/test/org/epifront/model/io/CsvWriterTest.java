package org.epifront.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
  @Test
  void textStaysTextAndMissingNumbersAreEmpty() throws IOException {
    var out = new StringWriter();
    var csv = new CsvWriter(out);
    csv.header(List.of("=SUM(A1)", "S[a,b]", "say \"x\""));
    csv.numbers(-1.5, Double.NaN, 1e-300).endRow();
    assertEquals("'=SUM(A1),\"S[a,b]\",\"say \"\"x\"\"\"\n-1.5,,1e-300\n", out.toString());
  }
}
