package org.epifront.model.experiment;

import java.util.Locale;
import org.epifront.model.source.Span;

/** A named block that can be run. */
public sealed interface Experiment
    permits Simulation, Wave, Stochastic, Fit, Sweep, Sensitivity, Continuation {
  String name();

  /** The name in the block's first line. */
  Span span();

  /** The word that opens such a block. */
  default String keyword() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }
}
