package org.epifront.analysis.internal.proof;

import java.util.List;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.diseasefree.DiseaseFreeStability;
import org.epifront.analysis.internal.proof.existence.ExistenceTheorem;
import org.epifront.analysis.internal.proof.local.CentreManifoldSearch;
import org.epifront.analysis.internal.proof.local.DiseaseFreeLocal;
import org.epifront.analysis.internal.proof.local.EndemicLocal;
import org.epifront.analysis.internal.proof.lyapunov.EndemicGlobal;
import org.epifront.analysis.internal.proof.planar.DulacSearch;
import org.epifront.analysis.internal.proof.quadratic.QuadraticSearch;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.system.Undefined;

/** The methods for each kind of theorem, in the order in which they are tried. */
final class ProofSearches {
  private final Groundwork ground;
  private final Supplier<ExistenceTheorem> existence;

  ProofSearches(Groundwork ground) {
    this.ground = ground;
    existence = Groundwork.once(() -> new ExistenceTheorem(ground.regions(), ground.threshold()));
  }

  List<Supplier<Proof>> of(TheoremKind kind) {
    return switch (kind) {
      case POSITIVE -> List.of(() -> regions().positivity());
      case BOUNDED -> List.of(() -> regions().boundedness());
      case DISEASE_FREE_LOCAL -> diseaseFreeLocal();
      case DISEASE_FREE_GLOBAL -> diseaseFreeGlobal();
      case ENDEMIC_EXISTS -> endemicExists();
      case ENDEMIC_LOCAL -> endemicLocal();
      case ENDEMIC_GLOBAL -> endemicGlobal();
    };
  }

  /** Unlike the other theorems, these two would make sense for rates that vary. */
  private RegionTheorems regions() {
    Outcome<RegionTheorems> regions = Groundwork.attempt(ground::regions);
    regions
        .cause()
        .filter(cause -> cause == Cause.TIME_DEPENDENT || cause == Cause.POSITION_DEPENDENT)
        .ifPresent(
            cause -> {
              throw new Undefined(
                  cause,
                  "Proofs are sought only for rates that depend on neither time nor position.");
            });
    return Groundwork.defined(regions);
  }

  private List<Supplier<Proof>> diseaseFreeLocal() {
    return List.of(() -> DiseaseFreeLocal.prove(ground));
  }

  private List<Supplier<Proof>> diseaseFreeGlobal() {
    return List.of(
        () ->
            new DiseaseFreeStability(ground.regions(), ground.threshold()).proof(ground.numbers()));
  }

  private List<Supplier<Proof>> endemicExists() {
    return List.of(() -> existence.get().proof());
  }

  private List<Supplier<Proof>> endemicLocal() {
    return List.of(
        () -> EndemicLocal.byRouthHurwitz(ground, () -> existence.get().checked().positive()),
        () -> EndemicLocal.fromGlobal(ground));
  }

  private List<Supplier<Proof>> endemicGlobal() {
    var lyapunov = new EndemicGlobal(ground, () -> existence.get().checked());
    var quadratic = new QuadraticSearch(ground);
    return List.of(
        lyapunov::byVolterra,
        () -> lyapunov.inWholeRegion(quadratic::always),
        () -> new DulacSearch(existence.get(), existence.get()::fixedPoint).proof(),
        lyapunov::byVolterraOnSurface,
        () -> lyapunov.onSurface(quadratic::always),
        () -> new DulacSearch(existence.get(), existence.get()::atSteadySizes).proof(),
        () -> lyapunov.inWholeRegion(quadratic::underConditions),
        lyapunov::underConditions);
  }

  Outcome<CentreManifold> centreManifold() {
    return Outcome.of(CentreManifoldSearch.of(ground));
  }
}
