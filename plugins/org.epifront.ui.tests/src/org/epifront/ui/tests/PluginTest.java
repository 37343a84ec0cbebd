package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.swt.widgets.Composite;
import org.epifront.analysis.Analysis;
import org.epifront.checks.CheckContext;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.export.Exporter;
import org.epifront.model.Model;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.document.Section;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.results.internal.figure.FigureCanvas;
import org.epifront.workflow.ExportOperation;
import org.epifront.workflow.Installation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The example plug-in, built apart from the product, shows in the IDE once it is installed. */
@ExtendWith(CleanWorkbench.class)
class PluginTest {
  private static final Path SOURCES = Path.of("../../examples/plugin").toAbsolutePath();

  private static final String BLOCK =
      "immunisation campaign {\n  protects S\n  into R\n  efficacy 90\n}\n\n";

  /** One test, since a workbench can install the bundle only once. */
  @Test
  void itsBlockItsAnalysisAndItsExporterAppear() throws IOException, CoreException {
    Path built = build();
    Path folder = Files.createDirectories(Installation.pluginFolders().get(0));
    Path installed = Files.copy(built, folder.resolve(UUID.randomUUID() + ".jar"));
    try {
      OpenModel model =
          Ide.open(
              "mers.epi", Ide.example("mers.epi").replace("scenario no_", BLOCK + "scenario no_"));
      theBlockIsCheckedAndExplained(model);
      Ide.replace(model, "efficacy 90", "efficacy 0.9");
      theAnalysisShowsAndTheExporterWrites(model);
      theRunButtonDrawsTheBlocksFigure(model);
    } finally {
      Files.delete(installed);
      for (var configuration :
          DebugPlugin.getDefault().getLaunchManager().getLaunchConfigurations()) {
        configuration.delete();
      }
    }
  }

  private static void theBlockIsCheckedAndExplained(OpenModel model) {
    List<Diagnostic> found = Ide.checked(model).diagnostics();
    assertEquals(
        List.of("bad-efficacy"), found.stream().map(Diagnostic::code).toList(), found::toString);

    EditorServices editor = EditorServices.of(model.source());
    int word = Ide.span(model, "efficacy").offset() + "eff".length();
    assertTrue(editor.hover(word).orElseThrow().markdown().contains("in whom the vaccine works"));
    assertTrue(editor.completions(word).stream().anyMatch(c -> c.label().equals("efficacy")));
  }

  private static void theAnalysisShowsAndTheExporterWrites(OpenModel model) throws IOException {
    Composite analysis = Ide.showView("org.epifront.ui.results.analysis");
    Ide.waitUntil("the analysis shows", () -> Widgets.allText(analysis).contains("Herd immunity"));

    Exporter graphviz =
        ExportOperation.exporters().stream()
            .filter(exporter -> exporter.label().contains("Graphviz"))
            .findFirst()
            .orElseThrow();
    Dialogs.read(
        () -> ExchangeTest.export(graphviz.label(), wizard -> Widgets.click(wizard, "Finish")),
        "Exported");
    String name = graphviz.export(Ide.checked(model).runnable()).keySet().iterator().next();
    Path drawing = model.file().resolveSibling("mers-" + graphviz.id()).resolve(name);
    assertTrue(Files.readString(drawing).contains("digraph"));
  }

  private static void theRunButtonDrawsTheBlocksFigure(OpenModel model) {
    Composite results = Ide.showView("org.epifront.ui.results.results");
    model.reveal(Ide.span(model, "protects"));
    Ide.execute("org.epifront.ui.launch.run");
    Ide.waitUntil("the coverage shows", () -> Widgets.allText(results).contains("60.56%"));
    FigureCanvas canvas = Widgets.all(results, FigureCanvas.class).get(0);
    Ide.waitUntil(
        "the figure is drawn",
        () ->
            canvas.isDrawn()
                && canvas
                    .figure()
                    .filter(f -> f.title().startsWith("Coverage needed"))
                    .isPresent());
  }

  private static Path build() throws IOException {
    Path classes =
        Ide.write("classes/plugin.xml", Files.readString(SOURCES.resolve("plugin.xml")))
            .getParent();
    List<String> libraries = new ArrayList<>();
    for (Class<?> type :
        List.of(
            Model.class,
            Analysis.class,
            CheckContext.class,
            Section.class,
            Exporter.class,
            Installation.class,
            Nullable.class)) {
      libraries.add(
          new File(type.getProtectionDomain().getCodeSource().getLocation().getPath()).toString());
    }
    List<String> javac =
        new ArrayList<>(List.of("-encoding", "UTF-8", "-proc:none", "-d", classes.toString()));
    javac.addAll(List.of("-cp", String.join(File.pathSeparator, libraries)));
    try (Stream<Path> files = Files.walk(SOURCES)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(javac::add);
    }
    run("javac", javac);
    Path jar = classes.resolveSibling("herd.jar");
    String manifest = SOURCES.resolve("META-INF/MANIFEST.MF").toString();
    run("jar", List.of("-cfm", jar.toString(), manifest, "-C", classes.toString(), "."));
    return jar;
  }

  private static void run(String tool, List<String> arguments) {
    assertEquals(
        0,
        ToolProvider.findFirst(tool)
            .orElseThrow()
            .run(System.out, System.err, arguments.toArray(String[]::new)));
  }
}
