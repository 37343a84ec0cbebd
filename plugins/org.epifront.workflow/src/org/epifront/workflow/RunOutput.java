package org.epifront.workflow;

import org.epifront.model.result.Dataset;

/**
 * What a kind's run hands back.
 *
 * @param result the solver's own object, for {@link ExperimentResult#result}; nothing is drawn from
 *     it
 * @param release frees the store from which the dataset reads, once it is no longer shown
 */
public record RunOutput(Dataset dataset, Object result, Runnable release) {
  public RunOutput(Dataset dataset, Object result) {
    this(dataset, result, () -> {});
  }

  public RunOutput(Dataset dataset) {
    this(dataset, dataset);
  }
}
