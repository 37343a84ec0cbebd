package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.widgets.Shell;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.OpenModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CleanWorkbench.class)
class ActiveModelTest {
  @Test
  void followersLearnOfEachModelAndEachCheck() {
    List<String> seen = new ArrayList<>();
    var owner = new Shell();
    ActiveModel.follow(
        owner,
        model ->
            seen.add(model.flatMap(OpenModel::checked).map(c -> c.source().text()).orElse("none")));
    OpenModel first = Ide.open("a.epi", "model A");
    Ide.open("b.epi", "model B");
    first.reveal(new Span(0, 0));
    Ide.replace(first, "A", "C");
    Ide.page().closeAllEditors(false);
    owner.dispose();

    assertEquals(
        List.of("model A", "model B", "model A", "model C"),
        seen.stream().filter(text -> !text.equals("none")).limit(4).toList());
    assertEquals("none", seen.get(seen.size() - 1));
  }

  @Test
  void editsAreOneStepOfUndoAndStaleOnesAreRefused() {
    OpenModel model = Ide.open("a.epi", "model A");
    SourceText basis = model.source();
    List<TextEdit> edits =
        List.of(new TextEdit(new Span(0, 0), "// x\n"), new TextEdit(new Span(6, 1), "B"));

    assertTrue(model.apply(basis, edits));
    assertEquals("// x\nmodel B", model.source().text());
    assertFalse(model.apply(basis, edits));
    Ide.execute("org.eclipse.ui.edit.undo");
    assertEquals("model A", model.source().text());
  }

  @Test
  void aStrayCancellationDoesNotLoseTheCheckOfTheLastEdit() {
    OpenModel model = Ide.open("a.epi", "model A");
    var canceller =
        new JobChangeAdapter() {
          @Override
          public void running(IJobChangeEvent event) {
            if (event.getJob().getName().equals("Checking the model")) {
              event.getJob().cancel();
            }
          }
        };
    Job.getJobManager().addJobChangeListener(canceller);
    try {
      assertEquals("model B", Ide.replace(model, "A", "B").source().text());
    } finally {
      Job.getJobManager().removeJobChangeListener(canceller);
    }
  }
}
