package org.epifront.analysis.internal.proof.local;

import java.util.List;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;

/**
 * What a search for local stability found.
 *
 * @param findings without a proof: the Jacobian, its polynomial and the conditions that remain
 */
record LocalResult(Outcome<Proof> proof, List<ProofLine> findings) {

  static LocalResult proved(Proof proof) {
    return new LocalResult(Outcome.of(proof), List.of());
  }

  static LocalResult open(String reason, List<ProofLine> findings) {
    return new LocalResult(Outcome.undefined(Cause.NO_FORMULA, reason), List.copyOf(findings));
  }

  /** The proof; or else the findings are noted, and the search ends with the reason. */
  Proof orNote(Groundwork ground, TheoremKind kind) {
    ground.note(kind, findings);
    return Groundwork.defined(proof);
  }
}
