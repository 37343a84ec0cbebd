package org.epifront.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The built product keeps every promise of the release, and makes no new one by accident. */
@EnabledIfSystemProperty(named = "epifront.product", matches = "true")
class ReleasedApiTest {
  private static List<String> released;
  private static SortedSet<String> present;

  @BeforeAll
  static void list() throws IOException, ClassNotFoundException {
    released = Files.readAllLines(Repository.resource("release/api.txt"));
    present = ApiListing.of(Repository.product());
  }

  @Test
  void nothingThatWasReleasedIsGone() {
    assertEquals(
        List.of(),
        released.stream()
            .filter(line -> !ApiListing.isDuty(line) && !present.contains(line))
            .toList());
  }

  @Test
  void aReleasedTypeAsksNoMoreOfThoseWhoImplementIt() {
    Set<String> known = Set.copyOf(released);
    assertEquals(
        List.of(),
        present.stream()
            .filter(line -> ApiListing.isDuty(line) && !known.contains(line))
            .filter(line -> known.contains(line.split(" ")[0] + ApiListing.OPEN))
            .toList());
  }

  @Test
  void everyNewlyExportedTypeIsMeant() throws IOException {
    Path additions = Repository.resource("release/api-additions.txt");
    List<String> added =
        present.stream()
            .filter(line -> line.endsWith(ApiListing.EXISTS) && !released.contains(line))
            .map(line -> line.split(" ")[0])
            .toList();
    assertEquals(
        String.join("\n", Files.readAllLines(additions)),
        String.join("\n", added),
        "An exported type is a promise. Make it internal, or list it in " + additions);
  }
}
