package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.model.source.Diagnostic;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
  private static final String MARK =
      "<!-- The rest of this page is written from the catalogue. -->\n";

  /** A code is the first argument where a diagnostic or a fault is made, or has a dash in it. */
  private static final Pattern EMITTED =
      Pattern.compile(
          "(?:Exception|Fault|error|warning|info|fail|report|note|Finding)\\(\\s*(?:[\\w.()]+\\s*\\?\\s*)?\"([a-z]+(?:-[a-z]+)+)\"(?:\\s*:\\s*\"([a-z-]+)\")?");

  static List<String> withExample() {
    return Catalogue.entries().stream()
        .filter(entry -> !entry.example().isEmpty())
        .map(Catalogue.Entry::code)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("withExample")
  void theExampleGivesItsCode(String code, @TempDir Path folder) throws IOException {
    Catalogue.Entry entry = Catalogue.find(code).orElseThrow();
    List<Object> words = new ArrayList<>(List.of(entry.command().split(" ", -1)));
    words.add(1, Files.writeString(folder.resolve("example.epi"), entry.example()));
    if (entry.command().equals("run")) {
      words.addAll(List.of("--out", folder.resolve("results")));
    }
    if (!entry.data().isEmpty()) {
      Files.writeString(folder.resolve("cases.csv"), entry.data());
    }
    words.add("--json");
    Execution result = Execution.epifront(words.toArray());
    assertTrue(result.out().contains('"' + code + '"'), result::toString);
    if (entry.command().equals("check")) {
      result.expect(entry.severity() == Diagnostic.Severity.ERROR ? 1 : 0);
    }
  }

  @Test
  void holdsExactlyTheCodesThatAreEmitted() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Repository.ROOT.resolve("plugins"))) {
      for (Path file : files.filter(CatalogueTest::isProductSource).toList()) {
        sources.append(Files.readString(file));
      }
    }
    Set<String> missing = new TreeSet<>();
    EMITTED
        .matcher(sources)
        .results()
        .flatMap(match -> Stream.of(match.group(1), match.group(2)))
        .filter(code -> code != null && Catalogue.find(code).isEmpty())
        .forEach(missing::add);
    assertEquals(Set.of(), missing, "Add these codes to catalogue.txt");
    for (Catalogue.Entry entry : Catalogue.entries()) {
      assertTrue(
          sources.indexOf('"' + entry.code() + '"') >= 0, entry.code() + " is never emitted");
    }
  }

  @Test
  void explainsACode() {
    Execution.epifront("explain", "unstable-step").expect(0).prints("step 0.2", "Remedy: ");
  }

  @Test
  void theManualIsCurrent() throws IOException {
    Path page = Repository.ROOT.resolve("docs/diagnostics.md");
    String text = Files.readString(page);
    String expected = text.substring(0, text.indexOf(MARK)) + MARK + reference();
    if (Boolean.getBoolean("epifront.rewrite")) {
      Files.writeString(page, expected);
    }
    assertTrue(
        expected.equals(Files.readString(page)),
        "Run this test with -Depifront.rewrite=true to bring docs/diagnostics.md up to date");
  }

  private static boolean isProductSource(Path file) {
    Path inBundle = Repository.ROOT.resolve("plugins").relativize(file);
    return file.toString().endsWith(".java")
        && !inBundle.getName(0).toString().endsWith("tests")
        && inBundle.getName(1).toString().equals("src");
  }

  private static String reference() {
    StringBuilder text =
        new StringBuilder("\n## All codes\n\n| Code | Severity | Meaning |\n|---|---|---|\n");
    for (Catalogue.Entry e : Catalogue.entries()) {
      text.append("| [`" + e.code() + "`](#" + e.code() + ") | " + e.severity().label());
      text.append(" | " + e.summary() + " |\n");
    }
    String topic = "";
    for (Catalogue.Entry e : Catalogue.entries()) {
      if (!e.topic().equals(topic)) {
        topic = e.topic();
        text.append("\n## " + topic + "\n");
      }
      text.append("\n### " + e.code() + "\n\n" + e.summary() + " " + e.explanation() + "\n\n");
      if (!e.example().isEmpty()) {
        text.append(e.command().equals("check") ? "" : "With `" + e.commandLine() + "`:\n\n");
        text.append("```\n" + e.example() + "```\n\n");
      }
      if (!e.data().isEmpty()) {
        text.append("Its `cases.csv`:\n\n```\n" + e.data() + "```\n\n");
      }
      text.append("**Remedy.** " + e.remedy() + "\n");
    }
    return text.toString();
  }
}
