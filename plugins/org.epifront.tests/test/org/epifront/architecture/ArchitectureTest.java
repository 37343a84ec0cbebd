package org.epifront.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.testing.BundleManifest;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. The build holds the code to the manifests. */
class ArchitectureTest {
  private static final String OURS = "org.epifront.";
  private static final int MOST_FLOORS = 10;
  private static final int LARGEST_CIRCLE = 4;

  private static final Map<String, BundleManifest> BUNDLES = new TreeMap<>();
  private static final Map<String, List<String>> REQUIRES = new TreeMap<>();
  private static List<SourceFile> sources;

  @BeforeAll
  static void read() throws IOException {
    sources = SourceFile.all();
    try (Stream<Path> folders = Files.list(Repository.ROOT.resolve("plugins"))) {
      for (Path folder : folders.filter(f -> !f.toString().endsWith("tests")).toList()) {
        try (InputStream in = Files.newInputStream(folder.resolve("META-INF/MANIFEST.MF"))) {
          var bundle = new BundleManifest(new Manifest(in));
          BUNDLES.put(bundle.name(), bundle);
          REQUIRES.put(bundle.name(), bundle.required());
        }
      }
    }
    assertTrue(sources.size() > BUNDLES.size() && BUNDLES.containsKey(OURS + "model"));
  }

  @ParameterizedTest
  @CsvSource({
    "model|numerics|extensions, org\\.epifront\\..*",
    "checks|dsl, org\\.epifront\\.(simulation|calibration|report|workflow)",
    "analysis, org\\.epifront\\.(codegen|simulation)",
    "export|sbml|notation, org\\.epifront\\.report|org\\.(jfree|apache\\.batik).*",
    "(?!ui).*, org\\.eclipse\\.(ui|swt|jface).*|org\\.epifront\\.ui.*"
  })
  void someBundlesNeverNeedOthers(String bundles, String forbidden) {
    List<String> chosen =
        REQUIRES.keySet().stream()
            .filter(name -> name.substring(OURS.length()).matches(bundles))
            .toList();
    assertTrue(!chosen.isEmpty(), bundles);
    for (String name : chosen) {
      assertEquals(
          List.of(),
          reach(name, REQUIRES).stream().filter(other -> other.matches(forbidden)).toList(),
          name);
    }
  }

  @Test
  void xtextStaysInsideTheLanguage() {
    BUNDLES.forEach(
        (name, bundle) -> {
          List<String> banned =
              name.startsWith(OURS + "dsl") ? bundle.reexported() : bundle.required();
          assertTrue(
              banned.stream().noneMatch(other -> other.matches("org\\.eclipse\\.(xtext|emf).*")),
              name);
        });
  }

  @Test
  void theStackOfBundlesIsLow() {
    BUNDLES
        .keySet()
        .forEach(
            name -> assertTrue(floor(name) <= MOST_FLOORS, name + " is on floor " + floor(name)));
  }

  private static int floor(String name) {
    return 1
        + REQUIRES.get(name).stream()
            .filter(BUNDLES::containsKey)
            .mapToInt(ArchitectureTest::floor)
            .max()
            .orElse(0);
  }

  @Test
  void anInternalPackageIsForFriendsAlone() {
    BUNDLES.forEach(
        (name, bundle) ->
            assertTrue(bundle.api().stream().noneMatch(p -> p.contains(".internal")), name));
  }

  @Test
  void fewFilesStandInOneCircle() {
    Map<String, Set<String>> uses = new HashMap<>();
    sources.forEach(file -> uses.put(file.name(), file.uses()));
    uses.values().forEach(names -> names.retainAll(uses.keySet()));
    Map<String, Set<String>> reached = new HashMap<>();
    uses.keySet().forEach(name -> reached.put(name, reach(name, uses)));
    List<List<String>> circles =
        uses.keySet().stream()
            .map(
                name ->
                    reached.get(name).stream()
                        .filter(other -> reached.get(other).contains(name))
                        .toList())
            .filter(circle -> circle.size() > LARGEST_CIRCLE)
            .distinct()
            .toList();
    assertEquals(List.of(), circles);
  }

  @Test
  void aClassNameMeansOneThing() {
    Map<String, List<String>> byName =
        sources.stream()
            .collect(
                Collectors.groupingBy(
                    SourceFile::simpleName,
                    Collectors.mapping(SourceFile::name, Collectors.toList())));
    assertEquals(List.of(), byName.values().stream().filter(same -> same.size() > 1).toList());
  }

  /** Outside the kinds' own packages, only the list of blocks that exports can translate may. */
  @Test
  void nothingDispatchesOnTheKindOfAnExperimentOrResult() {
    Pattern test =
        Pattern.compile(
            "instanceof (Simulation|Wave|Stochastic|Fit|Sweep|Sensitivity|Continuation|Trajectory"
                + "|(Wave|Ensemble|Fit|Sweep|Sensitivity)Result|Bifurcations)\\b(?!\\.)");
    assertEquals(
        List.of(),
        sources.stream()
            .filter(file -> test.matcher(file.code()).find())
            .map(SourceFile::name)
            .filter(name -> !name.matches(".*\\.internal\\.(kind\\..*|ExportedBlocks)"))
            .toList());
  }

  private static Set<String> reach(String start, Map<String, ? extends Collection<String>> edges) {
    Set<String> found = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Collection<String> next = edges.get(open.pop());
      if (next != null) {
        next.stream().filter(found::add).forEach(open::push);
      }
    }
    return found;
  }
}
