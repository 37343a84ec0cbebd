package org.epifront.ui.launch;

import java.nio.file.Path;
import org.epifront.ui.launch.internal.run.RunSettings;
import org.epifront.workflow.Overrides;

/** Starts runs through launch configurations, which are made as they are needed. */
public final class Launches {
  private Launches() {}

  /**
   * Runs an experiment of a model, as it stands in its editor if it has one. It returns at once.
   *
   * @param experiment the name of a block; empty for the first wave, or else the first block
   */
  public static void run(Path model, String experiment) {
    new RunSettings(model, experiment, Overrides.NONE).launch();
  }
}
