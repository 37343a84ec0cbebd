package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.epifront.export.Exporter;
import org.epifront.model.Model;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.internal.wizards.ModelTemplate;
import org.epifront.workflow.ExportOperation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CleanWorkbench.class)
class ExchangeTest {
  private static final String SIR = ModelTemplate.all().get(0).text("Sir");

  @Test
  void everyExporterWritesTheUnsavedText() throws IOException {
    OpenModel model = Ide.open("m.epi", SIR);
    Model edited = Ide.replace(model, "= 0.3", "= 0.375").runnable();
    for (Exporter exporter : ExportOperation.exporters()) {
      String words =
          Dialogs.read(
              () -> export(exporter.label(), dialog -> Widgets.click(dialog, "Finish")),
              "Exported");
      for (var file : exporter.export(edited).entrySet()) {
        Path written = model.file().resolveSibling("m-" + exporter.id()).resolve(file.getKey());
        assertEquals(file.getValue(), Files.readString(written));
        assertTrue(words.contains(written.getFileName().toString()), words);
      }
    }
  }

  @Test
  void anEditedFileIsOverwrittenOnlyWithConsent() throws IOException {
    OpenModel model = Ide.open("m.epi", SIR);
    Exporter exporter = ExportOperation.exporters().get(0);
    String name = exporter.export(Ide.checked(model).runnable()).keySet().iterator().next();
    Path edited = Ide.write("m-" + exporter.id() + "/" + name, "mine");

    export(exporter.label(), wizard -> finish(wizard, "Cancel"));
    assertEquals("mine", Files.readString(edited));

    Dialogs.read(() -> export(exporter.label(), wizard -> finish(wizard, "Overwrite")), "Exported");
    assertNotEquals("mine", Files.readString(edited));
  }

  @Test
  void theReportIsOfTheChosenScenario() throws IOException {
    OpenModel model = Ide.open("m.epi", SIR);
    Consumer<Shell> choices =
        wizard -> {
          Combo scenario = Widgets.field(wizard, "Scenario", Combo.class);
          scenario.select(scenario.indexOf("distancing"));
          Widgets.select(scenario);
          Widgets.click(wizard, "Finish");
        };
    Dialogs.read(() -> export("Report (HTML), with every experiment run", choices), "Exported");
    String html = Files.readString(model.file().resolveSibling("m-distancing-results/report.html"));
    assertTrue(html.contains("changed by: distancing") && html.contains("<svg"));
  }

  @Test
  void aBrokenModelIsNotExported() {
    OpenModel model = Ide.open("m.epi", SIR.replace("γ*I", "γ*II"));
    Exporter exporter = ExportOperation.exporters().get(0);
    export(
        exporter.label(),
        wizard ->
            assertTrue(
                Dialogs.read(() -> Widgets.click(wizard, "Finish"), "Cannot export")
                    .contains("Line 12")));
    assertFalse(Files.exists(model.file().resolveSibling("m-" + exporter.id())));
  }

  @Test
  void sbmlIsImportedAndOpened() {
    OpenModel original = Ide.open("m.epi", SIR);
    Exporter sbml =
        ExportOperation.exporters().stream()
            .filter(each -> each.id().equals("sbml"))
            .findFirst()
            .orElseThrow();
    Path xml =
        Ide.write(
            "theirs.xml", sbml.export(Ide.checked(original).runnable()).values().iterator().next());

    importSbml(xml, wizard -> Widgets.click(wizard, "Finish"));

    OpenModel imported = ActiveModel.get().orElseThrow();
    assertEquals(xml.resolveSibling("theirs.epi"), imported.file());
    assertEquals(List.of("S", "I", "R"), Ide.checked(imported).runnable().stateNames());
  }

  @Test
  void whatIsNotSbmlIsRefusedAndWritesNothing() {
    Path xml = Ide.write("page.xml", "<html/>");
    importSbml(
        xml,
        wizard ->
            assertTrue(
                Dialogs.read(() -> Widgets.click(wizard, "Finish"), "Cannot import page.xml")
                    .contains("SBML")));
    assertFalse(Files.exists(xml.resolveSibling("page.epi")));
  }

  private static void importSbml(Path xml, Consumer<Shell> then) {
    Dialogs.answer(
        () -> Ide.execute("org.epifront.ui.launch.import"),
        "Import SBML",
        wizard -> {
          Widgets.field(wizard, "SBML file:", Text.class).setText(xml.toString());
          then.accept(wizard);
        });
  }

  private static void finish(Shell wizard, String answer) {
    Dialogs.answer(
        () -> Widgets.click(wizard, "Finish"),
        "Overwrite?",
        question -> Widgets.click(question, answer));
  }

  static void export(String target, Consumer<Shell> then) {
    Dialogs.answer(
        () -> Ide.execute("org.epifront.ui.launch.export"),
        "Export",
        wizard -> {
          var targets = Widgets.field(wizard, "Export as", org.eclipse.swt.widgets.List.class);
          targets.select(targets.indexOf(target));
          Widgets.select(targets);
          then.accept(wizard);
        });
  }
}
