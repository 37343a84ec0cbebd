package org.epifront.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.testing.Execution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Uses the product as a user gets it: through its start script, in other processes. */
@EnabledOnOs(OS.LINUX)
@EnabledIfSystemProperty(named = Installed.BUILT, matches = "true")
class InstalledProductTest {
  @TempDir static Path temporary;
  private static Installed product;

  @BeforeAll
  static void install() throws Exception {
    product = Installed.under(temporary);
  }

  @Test
  void mainJobRunsThroughASymbolicLinkAndWritesNothingIntoTheProduct() throws Exception {
    List<String> before = product.inventory();
    Path link = Files.createSymbolicLink(temporary.resolve("link"), Path.of("Épi front/epifront"));
    Path model = Files.copy(product.example("mers.epi"), product.home().resolve("mérs 1.epi"));

    Execution.of(product.asUser(link, "run", model.getFileName()))
        .expect(0)
        .prints("R0 = 2.1978", "2.0881 km/day", "vector kernel");

    assertTrue(
        Files.readString(product.home().resolve("mérs 1-results/report.html")).contains("<svg"));
    assertEquals(before, product.inventory());
  }

  @Test
  void theIdeStartsOnAFileAndLogsNothing() throws Exception {
    Installed own = Installed.under(Files.createDirectory(temporary.resolve("ide")));
    ProcessBuilder ide = own.asUser(own.script(), "ide", own.example("mers.epi"));
    ide.environment().merge("EPIFRONT_OPTS", " -Depifront.timeStartup=true", String::concat);

    Execution.of(ide).expect(0).prints("Editor usable, with markers");

    assertTrue(Files.isDirectory(own.home().resolve("epifront-workspace")));
    assertFalse(Files.exists(own.home().resolve("epifront-workspace/.metadata/.log")));
  }

  @Test
  void withoutTheVectorModuleTheScalarKernelGivesTheSameFields() throws Exception {
    Path model = product.example("mers.epi");
    product
        .run("simulate", model, "front", "--until", 5, "--set", "λ=0.3", "--out", "vector.csv")
        .expect(0)
        .prints("vector kernel");
    ProcessBuilder scalar =
        product.asUser(
            product.script(),
            "simulate",
            model,
            "front",
            "--until",
            5,
            "--set",
            "λ=0.3",
            "--out",
            "scalar.csv");
    scalar.environment().put("EPIFRONT_VECTOR", "off");

    Execution.of(scalar).expect(0).prints("scalar kernel");

    assertEquals(
        -1,
        Files.mismatch(product.home().resolve("vector.csv"), product.home().resolve("scalar.csv")));
  }

  @Test
  void aPluginThatIsBuiltApartAppearsOnceInstalled() throws Exception {
    Path model = product.example("mers.epi");
    Path jar = product.home().resolve(".epifront/plugins/herd.jar");
    product.run("export", model, "--to", "dot").expect(2);

    Execution.of(product.asUser("sh", product.example("plugin/build.sh"), product.folder(), jar))
        .expect(0);

    try {
      assertEquals(
          1 - 0.91 / 2, product.run("analyze", model, "--json").number("herdImmunity"), 1e-12);
      Path campaign =
          Files.writeString(
              product.home().resolve("campaign.epi"),
              Files.readString(model) + "immunisation all { protects S into R efficacy 0.9 }");
      assertEquals(
          (1 - 0.91 / 2) / 0.9,
          product.run("sweep", campaign, "all", "--json").number("coverage"),
          1e-9);
      product.run("export", model, "--to", "dot", "--out", "graph").expect(0);
      assertTrue(
          Files.readString(product.home().resolve("graph/Mers.dot")).contains("\"S\" -> \"I\""));
    } finally {
      Files.delete(jar);
    }
  }

  @Test
  void aBrokenPluginIsNamedAndTheRestGoesOn() throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("broken"));
    Files.writeString(folder.resolve("torn.jar"), "not a jar");
    ProcessBuilder analyze =
        product.asUser(product.script(), "analyze", product.example("mers.epi"));
    analyze.environment().put("EPIFRONT_PLUGINS", folder.toString());

    Execution.of(analyze).expect(0).prints("R0 = 2.1978", "torn.jar");
  }

  @Test
  void theLibraryExampleCompilesAndRunsOnTheProductsJars() throws Exception {
    Path source = product.example("library/src/org/example/library/Quarantine.java");
    ProcessBuilder java =
        product.asUser(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            product.folder().resolve("lib/epifront.jar"),
            source,
            product.example("mers.epi"));
    java.environment().put("LC_ALL", "C.UTF-8");

    Execution.of(java).expect(0).prints("0: R0 3.9216", "0.4: R0 2.1978", "0.6: R0 1.8018");
  }

  @Test
  void everyBundleHasItsLicenceListed() throws IOException {
    String page = Files.readString(product.folder().resolve("THIRD-PARTY.md"));
    List<String> prefixes =
        page.lines()
            .filter(line -> line.startsWith("|"))
            .flatMap(line -> Pattern.compile("`([^`]+)`").matcher(line).results())
            .map(match -> match.group(1))
            .toList();
    try (Stream<Path> bundles = Files.list(product.folder().resolve("plugins"))) {
      List<String> unlisted =
          bundles
              .map(bundle -> bundle.getFileName().toString())
              .filter(name -> !name.startsWith("org.epifront."))
              .filter(name -> prefixes.stream().noneMatch(name::startsWith))
              .toList();
      assertEquals(List.of(), unlisted);
    }
  }
}
