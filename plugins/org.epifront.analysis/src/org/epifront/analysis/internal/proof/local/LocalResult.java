package org.epifront.analysis.internal.proof.local;

import java.util.List;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;

/**
 * What a search for local stability found.
 *
 * @param findings without a proof: the Jacobian, its polynomial and the conditions that remain
 */
public record LocalResult(Outcome<Proof> proof, List<ProofLine> findings) {

  static LocalResult proved(Proof proof) {
    return new LocalResult(Outcome.of(proof), List.of());
  }

  static LocalResult open(String reason, List<ProofLine> findings) {
    return new LocalResult(Outcome.undefined(Cause.NO_FORMULA, reason), List.copyOf(findings));
  }

  /** A search that stops leaves its reason. */
  static LocalResult of(Supplier<Outcome<LocalResult>> search) {
    try {
      Outcome<LocalResult> found = Undefined.attempt(search);
      return found
          .value()
          .orElseGet(() -> new LocalResult(found.flatMap(LocalResult::proof), List.of()));
    } catch (Rejection e) {
      return open(e.reason(), List.of());
    }
  }
}
