package org.epifront.ui.launch.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.ui.editor.OpenModel;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;

/** A "Run" link above each experiment block, followed by one for each of the first scenarios. */
public final class RunLinks extends AbstractCodeMiningProvider {
  private static final int MOST_SCENARIOS = 3;

  /** The blocks of the last model that could be read; a typing slip should not move the text. */
  private List<Experiment> blocks = List.of();

  private List<Scenario> scenarios = List.of();

  @Override
  public synchronized CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    List<ICodeMining> links = new ArrayList<>();
    OpenModel open = getAdapter(OpenModel.class);
    IDocument document = viewer.getDocument();
    if (open != null && document != null) {
      open.checked().flatMap(CheckedModel::model).ifPresent(this::learn);
      String text = document.get();
      for (Experiment block : blocks) {
        Matcher head = head(block).matcher(text);
        if (head.find()) {
          links.addAll(links(open, block, document, head.start(1)));
        }
      }
    }
    return CompletableFuture.completedFuture(links);
  }

  private void learn(Model model) {
    blocks = model.experiments();
    scenarios = model.scenarios().stream().limit(MOST_SCENARIOS).toList();
  }

  private static Pattern head(Experiment block) {
    return Pattern.compile(
        "(?m)^\\h*(" + block.keyword() + ")\\s+" + Pattern.quote(block.name()) + "\\s*[{/]");
  }

  private List<ICodeMining> links(OpenModel open, Experiment block, IDocument document, int at) {
    List<ICodeMining> links = new ArrayList<>();
    try {
      int line = document.getLineOfOffset(at);
      links.add(
          link(
              "▶ Run", document, line, new RunSettings(open.file(), block.name(), Overrides.NONE)));
      for (Scenario scenario : scenarios) {
        var overrides = new Overrides(scenario.name(), List.of());
        var settings = new RunSettings(open.file(), block.name(), overrides);
        links.add(link("with " + scenario.name(), document, line, settings));
      }
    } catch (BadLocationException e) {
      // The text has changed, and the links are asked for again.
      links.clear();
    }
    return links;
  }

  private ICodeMining link(String label, IDocument document, int line, RunSettings settings)
      throws BadLocationException {
    var link =
        new LineHeaderCodeMining(line, document, this, click -> settings.launch()) {
          @Override
          public Point draw(GC gc, StyledText text, Color usual, int x, int y) {
            gc.setForeground(text.getDisplay().getSystemColor(SWT.COLOR_LINK_FOREGROUND));
            return super.draw(gc, text, usual, x, y);
          }
        };
    link.setLabel(label);
    return link;
  }
}
