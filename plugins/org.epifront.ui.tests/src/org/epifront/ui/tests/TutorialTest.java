package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.swt.widgets.Composite;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.launch.Launches;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Follows docs/tutorial.md, with the text that it prints. */
@ExtendWith(CleanWorkbench.class)
class TutorialTest {
  @Test
  void theTutorialLeadsToTheMersWave() throws IOException {
    String page = Files.readString(Path.of("../../docs/tutorial.md"));
    List<String> pieces =
        Pattern.compile("```epi\\R(.*?)```", Pattern.DOTALL)
            .matcher(page)
            .results()
            .map(piece -> piece.group(1))
            .toList();
    OpenModel model = Ide.open("mers.epi", "model Mers\n");
    List<List<String>> errors = new ArrayList<>();
    for (String piece : pieces) {
      var end = new Span(model.source().text().length(), 0);
      model.apply(model.source(), List.of(new TextEdit(end, piece)));
      errors.add(errors(model).stream().map(Diagnostic::code).toList());
    }
    assertEquals(List.of(List.of(), List.of(), List.of(), List.of("unstable-step")), errors);

    model.apply(model.source(), errors(model).get(0).fixes().get(0).edits());
    assertEquals(List.of(), errors(model));
    Composite analysis = Ide.showView("org.epifront.ui.results.analysis");
    Ide.waitUntil("R0 shows", () -> Widgets.allText(analysis).contains("2.1978"));

    Launches.run(model.file(), "front");
    Composite results = Ide.showView("org.epifront.ui.results.results");
    Ide.waitUntil("the speeds show", () -> Widgets.allText(results).contains("2.0881 km/day"));
  }

  private static List<Diagnostic> errors(OpenModel model) {
    return Ide.checked(model).diagnostics().stream().filter(Diagnostic::isError).toList();
  }
}
