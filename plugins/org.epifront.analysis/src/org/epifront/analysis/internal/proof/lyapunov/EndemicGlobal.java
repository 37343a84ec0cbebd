package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The attempts to prove that the endemic state is globally stable, the strongest theorem first. */
public final class EndemicGlobal {
  private final Groundwork ground;
  private final Supplier<RegionProof> unbounded = Groundwork.once(this::findUnbounded);
  private final Supplier<RegionProof> surface = Groundwork.once(this::findSurface);

  public EndemicGlobal(Groundwork ground) {
    this.ground = ground;
  }

  /** With Volterra terms alone, for all values of the parameters. */
  public Proof byVolterra() {
    return inWholeRegion(VolterraSearch::find);
  }

  /** For every start that has a meaning. */
  public Proof inWholeRegion(Function<RegionProof, LyapunovProof> search) {
    RegionProof meaningful = ground.regions().meaningful();
    if (meaningful.region().certificate().bounds().stream().allMatch(EndemicGlobal::isTotal)) {
      return worded(search.apply(meaningful));
    }
    return worded(
        Groundwork.attempt(() -> search.apply(unbounded.get()))
            .value()
            .orElseGet(() -> search.apply(meaningful)));
  }

  private static boolean isTotal(Expr bound) {
    return Exprs.isCall(bound, Op.EQ);
  }

  /** A factor such as {@code 1 - S/K} looks like an eliminated state, and need not be one. */
  private RegionProof findUnbounded() {
    List<Expr> bounds = ground.regions().meaningful().region().certificate().bounds();
    return RegionProof.among(
        ground.regions().setup(), bounds.stream().filter(EndemicGlobal::isTotal).toList());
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
    SteadyState endemic = Groundwork.defined(ground.numbers().endemic()).state();
    Function<RegionProof, LyapunovProof> search = region -> VolterraSearch.findAt(region, endemic);
    return Groundwork.attempt(() -> inWholeRegion(search))
        .value()
        .orElseGet(() -> onSurface(search));
  }

  /** Where a sum with {@code N' = Λ - μN} is at its upper bound, it stays there. */
  private RegionProof findSurface() {
    RegionTheorems.Bounded bounded = ground.regions().bounded();
    List<Expr> held = ground.regions().meaningful().region().certificate().bounds();
    List<Expr> guesses = new ArrayList<>(held);
    bounded.proof().region().certificate().bounds().stream()
        .filter(bound -> !held.contains(bound) && !Exprs.arg(bound, 0).children().isEmpty())
        .forEach(bound -> guesses.add(Exprs.call(Op.EQ, Exprs.arg(bound, 0), Exprs.arg(bound, 1))));
    RegionProof found = RegionProof.among(bounded.setup(), guesses);
    if (held.containsAll(found.region().certificate().bounds())) {
      throw new Undefined(Cause.NO_FORMULA, "No population keeps a steady size.");
    }
    return found;
  }

  private Proof worded(LyapunovProof found) {
    return found.ifItExists();
  }
}
