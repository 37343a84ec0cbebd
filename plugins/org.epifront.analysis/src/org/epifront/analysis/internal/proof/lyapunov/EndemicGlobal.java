package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.EndemicExistence;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The attempts to prove that the endemic state is globally stable, the strongest theorem first. */
public final class EndemicGlobal {
  private final Groundwork ground;
  private final Supplier<EndemicExistence> existence;
  private final Supplier<RegionProof> whole = Groundwork.once(this::findWhole);
  private final Supplier<LyapunovProof> general =
      Groundwork.once(() -> VolterraSearch.find(whole.get()));
  private final Supplier<RegionProof> surface = Groundwork.once(this::findSurface);

  public EndemicGlobal(Groundwork ground, Supplier<EndemicExistence> existence) {
    this.existence = Groundwork.once(existence);
    this.ground = ground;
  }

  /** With Volterra terms alone, for all values of the parameters. */
  public Proof byVolterra() {
    return worded(general.get());
  }

  /** For every start that has a meaning. */
  public Proof inWholeRegion(Function<RegionProof, LyapunovProof> search) {
    return worded(search.apply(whole.get()));
  }

  /** A factor such as {@code 1 - S/K} looks like an eliminated state, but holds no infected. */
  private RegionProof findWhole() {
    RegionProof meaningful = ground.regions().meaningful();
    List<Expr> bounds = meaningful.region().certificate().bounds();
    List<String> infected = InvasionThreshold.infected(meaningful.region().premises());
    List<Expr> natural =
        bounds.stream()
            .filter(
                bound ->
                    Exprs.isCall(bound, Op.EQ)
                        || !Collections.disjoint(Exprs.names(bound), infected))
            .toList();
    return natural.equals(bounds)
        ? meaningful
        : Groundwork.attempt(() -> RegionProof.among(ground.regions().setup(), natural))
            .value()
            .orElse(meaningful);
  }

  /** With Volterra terms, for starts at which each population has its steady size. */
  public Proof byVolterraOnSurface() {
    return onSurface(VolterraSearch::find);
  }

  /** For starts at which each population has its steady size. */
  public Proof onSurface(Function<RegionProof, LyapunovProof> search) {
    return worded(search.apply(surface.get()));
  }

  /** With Volterra terms, under further conditions that the model's values meet. */
  public Proof underConditions() {
    if (Groundwork.attempt(general).cause().equals(Optional.of(Cause.TOO_LARGE))) {
      throw Algebra.tooLong();
    }
    SteadyState endemic = Groundwork.defined(ground.numbers().endemic()).state();
    Function<RegionProof, LyapunovProof> search = region -> VolterraSearch.findAt(region, endemic);
    return Groundwork.attempt(() -> inWholeRegion(search))
        .value()
        .orElseGet(() -> onSurface(search));
  }

  private RegionProof findSurface() {
    return new SteadySizes(ground.regions().setup(), whole.get().region())
        .region(ground.regions().populations());
  }

  private Proof worded(LyapunovProof found) {
    return Groundwork.attempt(() -> aboveThreshold(found)).value().orElseGet(found::ifItExists);
  }

  /** With the condition r0 > 1, if the equilibrium that exists then is one of the theorem's. */
  private Proof aboveThreshold(LyapunovProof found) {
    EndemicExistence known = existence.get();
    Premises premises = known.threshold().premises();
    var setting = found.checked().setting();
    var draft = new ProofDraft(premises, known.deduction());
    for (Expr bound : setting.region().certificate().bounds()) {
      Expr margin = InvariantRegion.margin(bound);
      if (Exprs.isCall(bound, Op.EQ) && !known.bounds().contains(bound)) {
        draft.solve(
            setting.atEndemic(premises.change(margin)),
            Exprs.names(margin).stream().map(Premises::endemicName).toList());
      }
    }
    setting.hypotheses().forEach(draft::need);
    found.checked().requireMet(known, draft.steps());
    List<Expr> condition = new ArrayList<>(premises.assumptions());
    condition.removeAll(setting.region().premises().assumptions());
    condition.add(0, known.condition());
    return found.given(premises, condition);
  }
}
