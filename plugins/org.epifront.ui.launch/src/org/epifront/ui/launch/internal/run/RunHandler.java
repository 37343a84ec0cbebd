package org.epifront.ui.launch.internal.run;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.SourceText;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.OpenModel;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * The Run button. It runs the experiment around the caret; else the one of this model that was run
 * last; else the first wave or the first block. Other bundles name a model and an experiment in the
 * command's parameters.
 */
public final class RunHandler extends AbstractHandler {
  private static final Map<Path, RunSettings> LAST = new ConcurrentHashMap<>();

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    String file = event.getParameter("model");
    if (file != null) {
      String experiment = Objects.requireNonNullElse(event.getParameter("experiment"), "");
      new RunSettings(Path.of(file), experiment, Overrides.NONE).launch();
      return null;
    }
    ActiveModel.get()
        .ifPresentOrElse(
            model -> model.whenChecked(checked -> choose(model).launch()),
            () -> Failures.show("Nothing to run", "Open a model first."));
    return null;
  }

  static void remember(RunSettings settings) {
    LAST.put(settings.model(), settings);
  }

  static RunSettings choose(OpenModel open) {
    var usual = new RunSettings(open.file(), "", Overrides.NONE);
    Optional<Model> model = open.checked().flatMap(CheckedModel::model);
    if (model.isEmpty()) {
      return usual;
    }
    Function<Experiment, RunSettings> plain =
        block -> new RunSettings(open.file(), block.name(), Overrides.NONE);
    SourceText source = open.checked().orElseThrow().source();
    return model.get().experiments().stream()
        .filter(block -> surrounds(block, source, open.caret()))
        .findFirst()
        .map(plain)
        .or(() -> Optional.ofNullable(LAST.get(open.file())).filter(s -> isValid(s, model.get())))
        .or(() -> usual.find(model.get()).map(plain))
        .orElse(usual);
  }

  private static boolean isValid(RunSettings settings, Model model) {
    String scenario = settings.overrides().scenario();
    return settings.find(model).isPresent()
        && (scenario == null
            || model.scenarios().stream().anyMatch(s -> s.name().equals(scenario)));
  }

  private static boolean surrounds(Experiment block, SourceText source, int caret) {
    int name = block.span().offset();
    return source.lineStart(source.line(name)) <= caret
        && caret <= source.text().indexOf('}', name) + 1;
  }
}
