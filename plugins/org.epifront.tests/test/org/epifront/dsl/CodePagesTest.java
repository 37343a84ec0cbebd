package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.io.Encoding;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.TextEdit;
import org.epifront.workflow.RewriteOperation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that is not Unicode is read rightly, or says that it may not have been. */
class CodePagesTest {
  @TempDir Path folder;

  private static String model(String first, String second, String comment) {
    return """
        // %3$s
        model M "%3$s"
        compartments S, I
        parameter   %1$s = 0.3
        parameter %2$s = 0.1
        flow S -> I : %1$s*S*I - %2$s*I
        """
        .formatted(first, second, comment);
  }

  private Path save(String text, String charset) throws IOException {
    assertTrue(Charset.forName(charset).newEncoder().canEncode(text));
    return Files.write(folder.resolve("m.epi"), text.getBytes(charset));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1253, β, γ, SIS",
    "windows-1253, β, g, SIS",
    "windows-1253, β1, γ_1, SIS",
    "windows-1253, βh, μv, SIS",
    "windows-1253, λ, μ, SIS",
    "windows-1253, βmax, γ, SIS",
    "windows-1253, α, σ, Μοντέλο επιδημίας",
    "windows-1253, b, g, Άτομα που νοσούν – ο ρυθμός της μετάδοσης",
    "windows-1253, ρυθμός, ανάρρωση, SIS",
    "windows-1253, β, Λ, ΜΟΝΤΕΛΟ",
    "ISO-8859-7, β, γ, SIS",
    "ISO-8859-7, β, γ, Άτομα που νοσούν",
    "windows-1251, заражение, смертность, SIS",
    "windows-1251, b, g, Модель эпидемии в городе",
    "windows-1251, в, г, Скорость заражения и выздоровления",
    "KOI8-R, бета, гамма, Модель эпидемии",
    "windows-1255, הדבקה, החלמה, מודל של מגפה עם חיסון",
    "windows-1256, عدوى, شفاء, نموذج الوباء",
    "GB2312, β, γ, SIS",
    "windows-31j, β, γ, 感染症のモデル",
    "windows-31j, β, γ, SIS",
    "EUC-KR, β, γ, 감염병 모형",
    "windows-1252, décès, guérison, Modèle à deux états",
    "windows-1252, año, g, SIS",
    "windows-1252, ß, µ, Übertragung für Füchse",
    "windows-1252, ß, µ, SIS",
    "windows-1252, µ, g, SIS",
    "windows-1252, infecção, óbito, A transmissão é rápida",
    "windows-1252, âge, durée, L’épidémie — été",
    "windows-1252, b, g, Smitte på en ø i år",
    "windows-1252, b, g, Það er faraldur á Íslandi",
    "windows-1252, b, g, 20 °C ± 2 – per km²",
    "windows-1252, b, g, Müller",
    "windows-1252, b, g, Côte d’Ivoire",
    "windows-1252, tartunta, määrä, Väestö",
    "ISO-8859-1, b, g, São Paulo"
  })
  void isReadAndFormattedInItsOwnPage(String charset, String first, String second, String comment)
      throws IOException {
    String text = model(first, second, comment);
    Path file = save(text, charset);
    ParseResult result = ModelReader.read(file);
    assertEquals(text, result.source().text());
    assertEquals(List.of(), result.diagnostics());
    assertTrue(
        RewriteOperation.rewrite(
            file, old -> TextEdit.apply(old.text(), EditorServices.of(old).format())));
    assertEquals(
        TextEdit.apply(text, EditorServices.of(result.source()).format()),
        Files.readString(file, Charset.forName(charset)));
  }

  /** The editor passes a text, and the command line a file. */
  @ParameterizedTest
  @CsvSource({"windows-1253, ρ", "windows-1253, σ", "ISO-8859-7, βmax", "windows-1253, δ1"})
  void saysWhenItIsInDoubtAndOffersTheOtherReading(String charset, String name) throws IOException {
    String text = model(name, "g", "SIS");
    Path file = save(text, charset);
    for (ParseResult result :
        List.of(ModelReader.read(file), ModelReader.read(ModelReader.load(file)))) {
      Diagnostic doubt = result.diagnostics().get(0);
      assertEquals("encoding", doubt.code());
      assertTrue(doubt.message().contains("it would be `" + name + "`"), doubt.message());
      assertEquals(text, TextEdit.apply(result.source().text(), doubt.fixes().get(0).edits()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x-windows-874, อัตรา, แบบจำลอง",
    "windows-1251, бета, SIS",
    "windows-1255, קצב, מודל",
    "IBM737, β, Μοντέλο",
    "IBM866, бета, Модель",
    "x-MacGreek, β, Μοντέλο",
    "x-MacCyrillic, бета, Модель",
    "Big5, 感染率, 傳染病模型",
    "GB2312, 感染率, 传染病模型",
    "EUC-KR, 감염률, 모형",
    "EUC-JP, 感染率, 感染症のモデル",
    "windows-1250, zakażenie, Łódź",
    "ISO-8859-5, бета, Модель эпидемии"
  })
  void neverGarblesANameInSilence(String charset, String name, String comment) throws IOException {
    ParseResult result = ModelReader.read(save(model(name, "g", comment), charset));
    assertTrue(
        result.source().text().contains(name)
            || result.diagnostics().stream().anyMatch(each -> each.message().contains("as UTF-8")),
        result.source().text());
  }

  @Test
  void utf8WithAStrayByteIsNotReadInSilence() throws IOException {
    byte[] bytes = (model("σ", "g", "SIS") + "// ?").getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    assertFalse(
        ModelReader.read(Files.write(folder.resolve("m.epi"), bytes)).diagnostics().isEmpty());
  }

  @Test
  void anyBytesSurviveReadingAndSaving() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = model("b", "g", "a comment").getBytes(StandardCharsets.US_ASCII);
      for (int k = random.nextInt(1, 9); k > 0; k--) {
        bytes[2 + k] = (byte) random.nextInt(128, 256);
      }
      assertArrayEquals(bytes, Encoding.detect(bytes).encode(Encoding.decode(bytes)));
    }
  }
}
