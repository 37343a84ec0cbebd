package org.epifront.analysis.internal.proof.theorem;

import java.util.List;
import java.util.Optional;
import org.epifront.analysis.Outcome;

/**
 * One kind of theorem for one model.
 *
 * @param proof or where the search for it stopped
 * @param findings what is worth showing although it is not proved, such as a Jacobian
 */
public record Theorem(
    TheoremKind kind,
    Outcome<Proof> proof,
    Verdict verdict,
    Optional<Counterexample> counterexample,
    List<ProofLine> findings) {
  /** What a theorem says of the model at its own values. */
  public enum Verdict {
    APPLIES("The theorem applies at the model's values."),
    CONDITION_FAILS("The theorem's condition does not hold at the model's values."),
    UNDECIDED(
        "The model's values lie within rounding of a threshold, so the theorem may not apply."),
    EVENTS("The model's events may break the theorem, so it does not apply."),
    NOT_PROVED("It is not proved.");

    private final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }

    public String sentence() {
      return sentence;
    }
  }

  public static Theorem unproved(TheoremKind kind, Outcome<Proof> reason) {
    return new Theorem(kind, reason, Verdict.NOT_PROVED, Optional.empty(), List.of());
  }

  /** Whether it is proved, and its condition holds at the model's values. */
  public boolean applies() {
    return verdict == Verdict.APPLIES;
  }
}
