package org.epifront.checks;

import java.util.function.Predicate;
import org.epifront.model.experiment.Experiment;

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

  /**
   * How much of the text was lost to errors that are already reported. Whatever the damage, an
   * expression that could not be read is the literal NaN, and nothing that uses it is judged.
   */
  public enum Damage {
    NONE,
    /** Only experiment blocks or scenarios are missing. */
    EXPERIMENTS,
    /** Any statement may be missing, so each one that is left is judged on its own. */
    STATEMENTS
  }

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
