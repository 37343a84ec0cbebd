package org.epifront.analysis.internal.proof;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.AnalysisSupport;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Lazy;

/** The theorems of one model, each searched for on first use. One thread only. */
public final class Theorems {
  /** The algebra grows steeply with the states, and nobody reads a longer proof. */
  private static final int MOST_STATES = 30;

  private final Analysis numbers;
  private final OdeProblem problem;
  private final Lazy<RegionTheorems> regions = new Lazy<>(this::findRegions);
  private final Lazy<ThresholdProof> threshold = new Lazy<>(this::findThreshold);
  private final Map<TheoremKind, Theorem> known = new EnumMap<>(TheoremKind.class);

  public Theorems(Analysis numbers, OdeProblem problem) {
    this.numbers = numbers;
    this.problem = problem;
  }

  public List<Theorem> all() {
    return Arrays.stream(TheoremKind.values()).map(this::get).toList();
  }

  public Theorem get(TheoremKind kind) {
    Theorem theorem = known.get(kind);
    if (theorem == null) {
      Outcome<Proof> proof = attempt(() -> search(kind));
      theorem = new Theorem(kind, proof, proof.isDefined(), List.of());
      known.put(kind, theorem);
    }
    return theorem;
  }

  private Proof search(TheoremKind kind) {
    return switch (kind) {
      case POSITIVE -> regions.get().positivity();
      case BOUNDED -> regions.get().boundedness();
      case DISEASE_FREE_LOCAL, DISEASE_FREE_GLOBAL, ENDEMIC_EXISTS, ENDEMIC_LOCAL, ENDEMIC_GLOBAL ->
          throw new Undefined(Cause.UNSUPPORTED, "No method is known.");
    };
  }

  public RegionTheorems regions() {
    return regions.get();
  }

  public ThresholdProof threshold() {
    return threshold.get();
  }

  private ThresholdProof findThreshold() {
    RegionTheorems found = regions();
    defined(numbers.r0());
    return new ThresholdProof(found, defined(numbers.diseaseFree()));
  }

  private static <T> T defined(Outcome<T> number) {
    return number
        .value()
        .orElseThrow(() -> new Undefined(number.cause().orElseThrow(), number.reason()));
  }

  private RegionTheorems findRegions() {
    AnalysisSupport.EQUILIBRIA.require(problem);
    Undefined.limit("The search for proofs", problem.structure().size(), MOST_STATES, "states");
    return new RegionTheorems(new Premises(problem));
  }

  /** A step that does not follow ends a search as its own limits do. */
  public static <T> Outcome<T> attempt(Supplier<T> search) {
    try {
      return Undefined.orValue(search);
    } catch (Rejection e) {
      return Outcome.undefined(Cause.NO_FORMULA, e.reason());
    }
  }
}
