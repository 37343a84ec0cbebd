package org.epifront.analysis.internal.proof;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.OdeProblem;

/** The theorems of one model, each searched for on first use. One thread only. */
public final class Theorems {
  private final Groundwork ground;
  private final ProofSearches searches;
  private final Map<TheoremKind, Theorem> known = new EnumMap<>(TheoremKind.class);

  public Theorems(Analysis numbers, OdeProblem problem) {
    ground = new Groundwork(numbers, problem, kind -> get(kind).proof());
    searches = new ProofSearches(ground);
  }

  public List<Theorem> all() {
    return Arrays.stream(TheoremKind.values()).map(this::get).toList();
  }

  public Theorem get(TheoremKind kind) {
    Theorem theorem = known.get(kind);
    if (theorem == null) {
      Outcome<Proof> proof = search(kind);
      theorem = new Theorem(kind, proof, proof.isDefined(), ground.findings(kind));
      known.put(kind, theorem);
    }
    return theorem;
  }

  public Outcome<CentreManifold> centreManifold() {
    return searches.centreManifold();
  }

  private Outcome<Proof> search(TheoremKind kind) {
    Outcome<Proof> first = null;
    for (Supplier<Proof> method : searches.of(kind)) {
      Outcome<Proof> proof = attempt(method);
      if (proof.isDefined()) {
        return proof;
      }
      first = first == null ? proof : first;
    }
    return first == null ? Outcome.undefined(Cause.UNSUPPORTED, "No method is known.") : first;
  }

  public Groundwork groundwork() {
    return ground;
  }

  public RegionTheorems regions() {
    return ground.regions();
  }

  public ThresholdProof threshold() {
    return ground.threshold();
  }

  public static <T> Outcome<T> attempt(Supplier<T> search) {
    return Groundwork.attempt(search);
  }
}
