package org.epifront.analysis.internal.proof.theorem;

import java.util.List;
import org.epifront.analysis.Outcome;

/**
 * One kind of theorem for one model.
 *
 * @param proof or where the search for it stopped
 * @param applies whether it is proved, and its condition holds at the model's values
 * @param findings what is worth showing although it is not proved, such as a counterexample
 */
public record Theorem(
    TheoremKind kind, Outcome<Proof> proof, boolean applies, List<ProofLine> findings) {}
