package org.epifront.ui.editor.internal.problems;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.epifront.checks.Catalogue;
import org.epifront.ui.editor.internal.RichText;

/** The whole message of a problem, its quick fixes as links, and its entry in the catalogue. */
final class Explanation {
  private final StyledText text;

  Explanation(Composite parent) {
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(8, 6, 8, 6);
    text.setAlwaysShowScrollBars(false);
    text.setCaret(null);
    RichText.enableLinks(text, () -> {});
  }

  Control control() {
    return text;
  }

  void show(Optional<Problem> selected, String otherwise) {
    var rich = new RichText();
    selected.ifPresentOrElse(problem -> describe(problem, rich), () -> rich.faint(otherwise));
    rich.showIn(text);
  }

  private static void describe(Problem problem, RichText rich) {
    rich.prose(problem.message());
    problem.fixes().forEach(label -> rich.plain("\n").link(label, () -> problem.fix(label)));
    Catalogue.find(problem.code())
        .ifPresent(
            entry -> {
              rich.plain("\n\n").bold(entry.code() + ": ").prose(entry.summary());
              rich.plain("\n").prose(entry.explanation());
              rich.plain("\n").bold("Remedy: ").prose(entry.remedy());
            });
  }
}
