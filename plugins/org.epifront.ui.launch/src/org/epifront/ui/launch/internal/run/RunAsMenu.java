package org.epifront.ui.launch.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.OpenModel;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;

/** The experiments of the active model, and again under each of its scenarios. */
public final class RunAsMenu extends CompoundContributionItem {
  @Override
  protected IContributionItem[] getContributionItems() {
    List<IContributionItem> items = new ArrayList<>();
    Optional<OpenModel> open = ActiveModel.get();
    Optional<Model> model = open.flatMap(OpenModel::checked).flatMap(CheckedModel::model);
    if (model.isEmpty() || model.get().experiments().isEmpty()) {
      String reason = model.isEmpty() ? "The model has errors" : "The model has no experiment";
      var none = new Action(open.isEmpty() ? "No model is open" : reason) {};
      none.setEnabled(false);
      return new IContributionItem[] {new ActionContributionItem(none)};
    }
    items.addAll(experiments(open.get(), model.get(), Overrides.NONE));
    items.add(new Separator());
    for (Scenario scenario : model.get().scenarios()) {
      var menu = new MenuManager("Scenario " + scenario.name());
      experiments(open.get(), model.get(), new Overrides(scenario.name(), List.of()))
          .forEach(menu::add);
      items.add(menu);
    }
    return items.toArray(IContributionItem[]::new);
  }

  private static List<IContributionItem> experiments(
      OpenModel open, Model model, Overrides overrides) {
    List<IContributionItem> items = new ArrayList<>();
    for (Experiment block : model.experiments()) {
      items.add(
          new ActionContributionItem(
              new Action(block.keyword() + " " + block.name()) {
                @Override
                public void run() {
                  new RunSettings(open.file(), block.name(), overrides).launch();
                }
              }));
    }
    return items;
  }
}
