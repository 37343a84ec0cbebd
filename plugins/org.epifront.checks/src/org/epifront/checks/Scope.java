package org.epifront.checks;

import java.util.function.Predicate;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Damage;

/**
 * What a run of the checks covers.
 *
 * @param scenarios whether the model's scenarios are checked too; a fault that only a scenario
 *     causes is reported at that scenario
 * @param experiments the experiment blocks to check
 */
public record Scope(boolean scenarios, Predicate<Experiment> experiments, Damage damage) {
  /** Everything in a model that was read without errors. */
  public static final Scope ALL = new Scope(true, experiment -> true, Damage.NONE);

  public Scope withoutScenarios() {
    return new Scope(false, experiments, damage);
  }

  public Scope only(Predicate<Experiment> chosen) {
    return new Scope(scenarios, chosen, damage);
  }

  public Scope with(Damage other) {
    return new Scope(scenarios, experiments, other);
  }
}
