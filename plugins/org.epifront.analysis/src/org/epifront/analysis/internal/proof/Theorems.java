package org.epifront.analysis.internal.proof;

import static org.epifront.analysis.internal.proof.Groundwork.attempt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.refute.Refutation;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Counterexample;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * The theorems of one model, each searched for on first use and then tried against numbers. One
 * thread only.
 */
public final class Theorems {
  private final Groundwork ground;
  private final ProofSearches searches;
  private final Supplier<Refutation> refutation = Groundwork.once(this::newRefutation);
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
      theorem =
          proof.isDefined()
              ? new Theorem(
                  kind, proof, refutation.get().verdict(proof.get()), Optional.empty(), List.of())
              : new Theorem(
                  kind,
                  proof,
                  Theorem.Verdict.NOT_PROVED,
                  counterexample(kind).filter(found -> !proof.reason().contains(found.sentence())),
                  ground.findings(kind));
      known.put(kind, theorem);
    }
    return theorem;
  }

  public Outcome<CentreManifold> centreManifold() {
    return attempt(searches::centreManifold).flatMap(found -> found);
  }

  /** The first proof that numbers do not contradict, or else why the first method failed. */
  private Outcome<Proof> search(TheoremKind kind) {
    List<Outcome<Proof>> failures = new ArrayList<>();
    for (Supplier<Proof> method : searches.of(kind)) {
      Outcome<Proof> proof = attempt(() -> unrefuted(kind, withoutCounters(kind, method.get())));
      if (proof.isDefined()) {
        return proof;
      }
      failures.add(proof);
    }
    return failures.get(0);
  }

  /** A counter may grow for ever, so it is neither bounded nor at rest unless a total holds it. */
  private static Proof withoutCounters(TheoremKind kind, Proof proof) {
    List<String> counters = new ArrayList<>(proof.premises().states());
    counters.removeAll(InvasionThreshold.active(proof.premises()));
    if (kind == TheoremKind.BOUNDED) {
      proof.region().forEach(bound -> counters.removeAll(Exprs.names(bound)));
    }
    return kind == TheoremKind.POSITIVE || counters.isEmpty()
        ? proof
        : proof.adding(
            ProofLine.naming(
                "This leaves aside %s, on which the other states do not depend.", counters));
  }

  private Proof unrefuted(TheoremKind kind, Proof proof) {
    Optional<ThresholdProof> r0 =
        kind.isAboutRegion() ? Optional.empty() : attempt(this::threshold).value();
    Optional<String> objection = refutation.get().objection(kind, proof, r0);
    if (objection.isPresent()) {
      throw new Undefined(Cause.NO_FORMULA, objection.get());
    }
    return proof;
  }

  private Optional<Counterexample> counterexample(TheoremKind kind) {
    List<Expr> region =
        attempt(() -> regions().meaningful().region().certificate().bounds())
            .value()
            .orElse(List.of());
    return attempt(() -> refutation.get().counterexample(kind, region))
        .value()
        .flatMap(found -> found);
  }

  private Refutation newRefutation() {
    return new Refutation(ground.numbers(), regions().setup().premises(), regions().totals());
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
}
