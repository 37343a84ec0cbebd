package org.epifront.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example plug-in's block works in every command, though the product knows nothing of it. */
class ExamplePluginTest {
  private static final Path SOURCES = Repository.example("plugin");

  /** 1 - 1/R0 of the MERS model. */
  private static final double IMMUNE = 1 - 0.91 / 2;

  @TempDir static Path temporary;
  private static PluginHost host;
  private static String manual;
  private static String text;

  @BeforeAll
  static void install() throws IOException {
    host = PluginHost.with(SOURCES, temporary);
    manual = Files.readString(Repository.ROOT.resolve("docs/plugins.md"));
    text =
        Files.readString(Repository.example("mers.epi")).split("scenario")[0]
            + manual.split("```\n")[1];
  }

  @Test
  void theCoverageIsTheClosedFormInJsonAndCsv() throws Exception {
    Execution run = host.run("sweep", host.model(text), "--json", "--out", "c.csv").expect(0);

    assertEquals(IMMUNE / 0.9, run.number("coverage"), 1e-9);
    List<String> rows = Files.readAllLines(temporary.resolve("c.csv"));
    assertEquals("efficacy,coverage", rows.get(0));
    assertEquals("0.5,", rows.get(50));
    assertEquals(IMMUNE / 0.75, Double.parseDouble(rows.get(75).split(",")[1]), 1e-9);
  }

  @Test
  void withAVectorTheThresholdHasTheSquareOfR0() throws Exception {
    Path model =
        host.model(
            Files.readString(Repository.example("dengue.epi"))
                + "immunisation all { protects Sh into Rh efficacy 1 }");
    double square = 0.5 * 0.4 * 0.5 * 0.5 * 2 / ((1.0 / 7 + 1.0 / (70 * 365)) * 0.1);

    assertEquals(
        1 - 1 / square, host.run("sweep", model, "--json").expect(0).number("coverage"), 1e-9);
  }

  @Test
  void theMainJobReportsItWithItsFigure() throws Exception {
    host.run("run", host.model(text), "--out", "all")
        .expect(0)
        .prints("Immunisation campaign", "60.56%");

    assertTrue(manual.contains("60.56%"));
    assertTrue(Files.exists(temporary.resolve("all/campaign.csv")));
    assertTrue(
        Files.readString(temporary.resolve("all/report.html"))
            .contains("Coverage needed, by efficacy"));
  }

  @Test
  void itsOwnCodeIsReportedAndExplained() throws Exception {
    host.run("check", host.model(text.replace("efficacy 0.9", "efficacy 90")))
        .expect(1)
        .prints("The efficacy is 90", "[bad-efficacy]");
    host.run("explain", "bad-efficacy").expect(0).prints("Write 90% as");
  }

  @Test
  void theCommandsKnowWhichOfThemRunsIt() throws Exception {
    host.run("sweep", "--help").prints("continuation or immunisation block");
    host.run("simulate", host.model(text), "campaign").expect(2).remarks("epifront sweep");
    host.run("sweep", host.model(text), "--shard", "1/2").expect(2).remarks("Only a sweep");
  }

  @Test
  void aFeatureThatItDoesNotSupportIsRefused() throws Exception {
    host.run("sweep", host.model(text.replace("β*S*I", "β*(1 + sin(t))*S*I")))
        .expect(1)
        .remarks("An immunisation block cannot handle rates that depend on time");
  }

  @Test
  void itsBlockIsFormatted() throws Exception {
    Path model = host.model(text.replace("  efficacy 0.9", "efficacy    0.9"));

    host.run("format", model).expect(0);

    assertEquals(text, Files.readString(model));
  }

  @Test
  void withoutThePluginItsBlockIsRefusedByName() throws IOException {
    Execution.epifront("check", host.model(text))
        .expect(1)
        .prints("immunisation", "[unknown-kind]");
  }

  /** An editor that only listens for findings. */
  public static final class Client {
    final CompletableFuture<String> findings = new CompletableFuture<>();

    @JsonNotification("textDocument/publishDiagnostics")
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      if (!params.getDiagnostics().isEmpty()) {
        findings.complete(params.toString());
      }
    }
  }

  @Test
  void theLanguageServerChecksCompletesAndExplainsIt() throws Exception {
    String faulty = text.replace("efficacy 0.9", "efficacy 90");
    var document = new TextDocumentIdentifier(host.model(faulty).toUri().toString());
    int line = faulty.lines().toList().indexOf("  efficacy 90");
    Process process = host.program("lsp").redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      var client = new Client();
      var launcher =
          Launcher.createLauncher(
              client, LanguageServer.class, process.getInputStream(), process.getOutputStream());
      launcher.startListening();
      await(launcher.getRemoteProxy().initialize(new InitializeParams()));
      launcher.getRemoteProxy().initialized(new InitializedParams());
      TextDocumentService service = launcher.getRemoteProxy().getTextDocumentService();
      service.didOpen(
          new DidOpenTextDocumentParams(new TextDocumentItem(document.getUri(), "epi", 1, faulty)));

      assertTrue(await(client.findings).contains("bad-efficacy"));
      var word = new Position(line, "  eff".length());
      assertTrue(
          await(service.hover(new HoverParams(document, word)))
              .toString()
              .contains("in whom the vaccine works"));
      List<CompletionItem> offered =
          await(service.completion(new CompletionParams(document, word)))
              .map(items -> items, CompletionList::getItems);
      assertTrue(offered.stream().anyMatch(item -> item.getLabel().equals("efficacy")));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private static <T> T await(CompletableFuture<T> answer) throws Exception {
    return answer.get(2, TimeUnit.MINUTES);
  }

  @Test
  void itImportsOnlyPackagesThatAreExportedToAll() throws IOException {
    var exported = new StringBuilder();
    for (Path file : productFiles()) {
      if (file.endsWith("MANIFEST.MF")) {
        try (var in = Files.newInputStream(file)) {
          String header = new Manifest(in).getMainAttributes().getValue("Export-Package");
          exported.append(String.valueOf(header).replaceAll("\"[^\"]*\"", "")).append(',');
        }
      }
    }
    List<String> api = List.of(exported.toString().split(","));
    Pattern imported = Pattern.compile("(org\\.epifront(?:\\.[a-z]+)+)\\.[A-Z]");
    for (Path source : PluginHost.javaFiles(SOURCES)) {
      imported
          .matcher(Files.readString(source))
          .results()
          .forEach(match -> assertTrue(api.contains(match.group(1)), match.group(1)));
    }
  }

  @Test
  void noFileOfTheProductNamesIt() throws IOException {
    Pattern its = Pattern.compile("(?i)immunisation|bad-efficacy|org\\.example\\.herd");
    for (Path file : productFiles()) {
      assertFalse(its.matcher(new String(Files.readAllBytes(file), UTF_8)).find(), file.toString());
    }
  }

  private static List<Path> productFiles() throws IOException {
    Path plugins = Repository.ROOT.resolve("plugins");
    try (Stream<Path> files = Files.walk(plugins)) {
      List<Path> found =
          files
              .filter(Files::isRegularFile)
              .filter(file -> !plugins.relativize(file).getName(0).toString().endsWith("tests"))
              .filter(file -> !plugins.relativize(file).subpath(1, 2).startsWith("target"))
              .toList();
      assertTrue(found.contains(plugins.resolve("org.epifront.workflow/plugin.xml")));
      return found;
    }
  }

  @Test
  void thePluginOfTheFirstReleaseStillCompilesAndRuns(@TempDir Path folder) throws Exception {
    PluginHost old = PluginHost.with(Repository.resource("release/plugin"), folder);
    Path model = Repository.example("mers.epi");

    assertEquals(IMMUNE, old.run("analyze", model, "--json").number("herdImmunity"), 1e-12);
    old.run("export", model, "--to", "dot").expect(0);
    assertTrue(Files.readString(folder.resolve("Mers.dot")).contains("\"S\" -> \"I\""));
  }
}
