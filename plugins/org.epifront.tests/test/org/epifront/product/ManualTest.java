package org.epifront.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.model.io.Numbers;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual in step with the files that it names and quotes. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)(?:#[^)]*)?\\)");
  private static final Pattern EXAMPLE = Pattern.compile("examples/[a-z0-9-]+\\.(?:epi|csv)");

  @Test
  void everyLinkAndExampleExistsAndEveryPageIsInTheReadme() throws IOException {
    Path readme = Repository.ROOT.resolve("README.md");
    List<Path> pages;
    try (Stream<Path> files = Files.list(Repository.ROOT.resolve("docs"))) {
      pages = files.filter(Files::isRegularFile).toList();
    }
    List<String> broken = new ArrayList<>(broken(readme));
    for (Path page : pages) {
      broken.addAll(broken(page));
      assertTrue(Files.readString(readme).contains("(docs/" + page.getFileName()), page.toString());
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void theReadmesModelGivesTheNumbersBesideIt(@TempDir Path folder) throws IOException {
    String readme = Files.readString(Repository.ROOT.resolve("README.md"));
    Path model = Files.writeString(folder.resolve("a.epi"), readme.split("```")[1]);
    Execution.epifront("check", model).expect(0).prints("No errors or warnings");
    Execution run = Execution.epifront("analyze", model, "--json");
    assertTrue(readme.contains("R0 = " + Numbers.readable(run.number("r0", "value"))));
    assertTrue(readme.contains(Numbers.readable(run.number("wave", "minimumSpeed")) + " km/year"));
  }

  @Test
  void theLibraryPageQuotesTheExampleThatIsCompiled() throws IOException {
    String page = Files.readString(Repository.ROOT.resolve("docs/library.md"));
    String quoted = page.split("```")[1].replaceFirst("java", "").replaceAll("\\s", "");
    Path source = Repository.example("library/src/org/example/library/Quarantine.java");
    assertTrue(Files.readString(source).replaceAll("\\s", "").contains(quoted));
  }

  private static List<String> broken(Path page) throws IOException {
    String text = Files.readString(page);
    return Stream.concat(
            LINK.matcher(text).results().map(link -> page.resolveSibling(link.group(1))),
            EXAMPLE.matcher(text).results().map(name -> Repository.ROOT.resolve(name.group())))
        .filter(file -> !Files.exists(file))
        .map(file -> page.getFileName() + " names " + file)
        .toList();
  }
}
