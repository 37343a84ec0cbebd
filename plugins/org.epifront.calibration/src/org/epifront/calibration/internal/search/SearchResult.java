package org.epifront.calibration.internal.search;

import java.util.List;
import org.epifront.calibration.FitResult;

/**
 * The outcome of a search.
 *
 * @param optima where each local search ended, the best first; none if the model never ran
 * @param confirmed whether the best loss was reached from more than one start
 * @param method sentences for the user
 */
public record SearchResult(
    List<Candidate> optima, boolean confirmed, List<FitResult.GeneticRow> table, String method) {}
