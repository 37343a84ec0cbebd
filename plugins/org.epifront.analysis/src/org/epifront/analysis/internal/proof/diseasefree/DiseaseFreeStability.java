package org.epifront.analysis.internal.proof.diseasefree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Equilibria;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.EnclosureProof;
import org.epifront.analysis.internal.proof.region.RegionSigns;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.threshold.NeededSigns;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Seeks the proof that the disease-free state is globally stable. It tries the largest region
 * first; then one in which the uninfected are at most their disease-free values; then the limit in
 * which totals have settled; and last with assumptions that compare two rates.
 */
public final class DiseaseFreeStability {
  /** The share by which an equilibrium may exceed a bound through the error of its search. */
  private static final double OUTSIDE = 1e-6;

  /** Characters beyond which an inequality no longer helps a sentence. */
  private static final int LONGEST_INEQUALITY = 200;

  private final RegionTheorems regions;
  private final ThresholdProof threshold;
  private final Premises premises;

  /** The region that was tried last, and the entry of G that may be negative in it. */
  private record Obstacle(LimitDraft limit, String state, Expr shortfall) {}

  private final List<Obstacle> obstacles = new ArrayList<>();

  public DiseaseFreeStability(RegionTheorems regions, ThresholdProof threshold) {
    this.regions = regions;
    this.threshold = threshold;
    premises = threshold.checked().premises();
  }

  /** The numbers tell whether a region that not all solutions approach misses an equilibrium. */
  public Proof proof(Analysis numbers) {
    requireIsolated();
    EnclosureProof largest = enclose(List.of());
    Optional<LimitDraft> found = search(largest).or(this::underAssumptions);
    LimitDraft limit = found.orElseThrow(this::stopped);
    requireDefined(limit.enclosure());
    new SettlingSearch(limit).settleAll(totals());
    List<Expr> bounds = limit.enclosure().proof().region().certificate().bounds();
    if (!limit.enclosure().attracts()) {
      numbers.equilibria().value().ifPresent(all -> requireAllInside(all, limit));
    }
    List<Expr> assumed = new ArrayList<>(regions.conditions());
    assumed.addAll(regions.further(limit.premises()));
    return new DiseaseFreeWording(limit)
        .proof(assumed, bounds.equals(largest.proof().region().certificate().bounds()));
  }

  /** Without infection, a closed epidemic rests wherever it is. */
  private void requireIsolated() {
    ProofDraft draft = threshold.setup();
    List<String> infected = InvasionThreshold.infected(premises);
    List<String> active = InvasionThreshold.active(premises);
    List<String> resting =
        active.stream()
            .filter(state -> !infected.contains(state))
            .filter(
                state ->
                    draft.read(Forms.atZero(premises.change(Exprs.name(state)), infected)).isZero())
            .toList();
    Set<String> open = new HashSet<>(premises.states());
    open.removeAll(active);
    open.addAll(resting);
    for (String state : resting) {
      if (regions.totals().stream()
          .map(Exprs::names)
          .noneMatch(
              names ->
                  names.contains(state) && names.stream().filter(open::contains).count() == 1)) {
        throw new Undefined(
            Cause.NOT_SETTLING,
            "Without infection nothing changes %s, so it stays wherever an outbreak leaves it, and no single disease-free state attracts the solutions near it.",
            state);
      }
    }
  }

  private EnclosureProof enclose(List<Expr> guesses) {
    return regions.enclose(threshold.setup(), guesses);
  }

  private void requireDefined(EnclosureProof enclosure) {
    if (!enclosure.checked().staysDefined()) {
      throw new Undefined(
          Cause.NO_FORMULA,
          "The rates divide by %s, and it could not be shown that solutions keep away from where that is 0.",
          premises.divisors().stream().map(premises::print).toList());
    }
  }

  private Optional<LimitDraft> search(EnclosureProof largest) {
    Optional<LimitDraft> found = extinguish(largest, /* totalsFirst= */ false);
    if (found.isPresent()) {
      return found;
    }
    EnclosureProof smaller =
        narrow(
            narrow(largest, totals()),
            InvasionThreshold.active(premises).stream().map(Exprs::name).toList());
    if (smaller.proof().region().statements().size()
        > largest.proof().region().statements().size()) {
      found = extinguish(smaller, /* totalsFirst= */ false);
    }
    return found.or(() -> extinguish(smaller, /* totalsFirst= */ true)).or(this::directly);
  }

  /** With these sums at most their disease-free values, as far as that is new and can be proved. */
  private EnclosureProof narrow(EnclosureProof known, List<Expr> sums) {
    InvariantRegion region = known.proof().region();
    ProofDraft inside = threshold.setup().branch(region.deduction());
    List<Expr> guesses =
        sums.stream()
            .map(this::atMostDiseaseFree)
            .filter(bound -> inside.knows(Exprs.arg(bound, 1), Sign.POSITIVE))
            .filter(
                bound ->
                    RegionSigns.show(inside, InvariantRegion.margin(bound), Sign.NOT_NEGATIVE)
                        .isEmpty())
            .toList();
    return guesses.isEmpty()
        ? known
        : enclose(Stream.concat(region.certificate().bounds().stream(), guesses.stream()).toList());
  }

  private Expr atMostDiseaseFree(Expr sum) {
    return Exprs.call(
        Op.LE, sum, InvasionThreshold.withoutZeros(threshold.checked().atDiseaseFree(sum)));
  }

  private List<Expr> totals() {
    return regions.populations().stream()
        .filter(sum -> InvasionThreshold.active(premises).containsAll(Exprs.names(sum)))
        .toList();
  }

  /** LaSalle's principle often gives the case r0 = 1 too. */
  private Optional<LimitDraft> extinguish(EnclosureProof enclosure, boolean totalsFirst) {
    List<Integer> all = IntStream.range(0, threshold.checked().strains().size()).boxed().toList();
    for (var hypothesis :
        List.of(
            DiseaseFreeLimit.Hypothesis.R0_AT_MOST_ONE, DiseaseFreeLimit.Hypothesis.R0_BELOW_ONE)) {
      var limit = new LimitDraft(threshold, enclosure, hypothesis);
      if (totalsFirst && !new SettlingSearch(limit).settleSingly(totals())) {
        return Optional.empty();
      }
      var together = new ExtinctionSearch(limit, all);
      if (all.isEmpty() || together.byComparison()) {
        return Optional.of(limit);
      }
      if (!together.doubtful().isEmpty()) {
        together.doubtful().forEach((state, g) -> obstacles.add(new Obstacle(limit, state, g)));
        return all.size() > 1 ? inTurn(enclosure, totalsFirst, all) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** A strain that another gives rise to dies out after that one. */
  private Optional<LimitDraft> inTurn(
      EnclosureProof enclosure, boolean totalsFirst, List<Integer> strains) {
    var limit = new LimitDraft(threshold, enclosure, DiseaseFreeLimit.Hypothesis.R0_BELOW_ONE);
    if (totalsFirst) {
      new SettlingSearch(limit).settleSingly(totals());
    }
    List<Integer> open = new ArrayList<>(strains);
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.removeIf(strain -> new ExtinctionSearch(limit, List.of(strain)).byComparison());
    }
    return open.isEmpty() ? Optional.of(limit) : Optional.empty();
  }

  private Optional<LimitDraft> directly() {
    if (obstacles.isEmpty() || !ExtinctionSearch.canBeWrittenOut(threshold.checked())) {
      return Optional.empty();
    }
    EnclosureProof enclosure = obstacles.get(obstacles.size() - 1).limit().enclosure();
    var limit = new LimitDraft(threshold, enclosure, DiseaseFreeLimit.Hypothesis.R0_BELOW_ONE);
    return Optional.of(limit).filter(draft -> new ExtinctionSearch(draft, List.of(0)).directly());
  }

  /**
   * Such as that the recovered are no more susceptible than others, or die no more slowly. What is
   * more involved might contradict r0 < 1.
   */
  private Optional<LimitDraft> underAssumptions() {
    ProofDraft draft = threshold.setup();
    Set<Expr> assumed = new LinkedHashSet<>();
    for (Obstacle obstacle : obstacles) {
      List<Expr> signs = new ArrayList<>(List.of(obstacle.shortfall()));
      totals().forEach(total -> signs.add(Exprs.neg(premises.change(total))));
      for (Expr e : signs) {
        List<Expr> needed =
            Undefined.orValue(() -> NeededSigns.of(draft, atFullSize(draft, e), Sign.NOT_NEGATIVE))
                .value()
                .orElse(List.of());
        if (needed.stream().allMatch(statement -> comparesTwo(draft, statement))) {
          assumed.addAll(needed);
        }
      }
    }
    if (assumed.isEmpty()) {
      return Optional.empty();
    }
    var narrower = new DiseaseFreeStability(regions, threshold.assuming(List.copyOf(assumed)));
    return narrower.search(narrower.enclose(List.of()));
  }

  /** Where each population has its disease-free size. */
  private Expr atFullSize(ProofDraft draft, Expr e) {
    Map<String, Expr> first = new HashMap<>();
    for (Expr total : totals()) {
      String state = Exprs.names(total).iterator().next();
      first.put(state, Forms.minus(Exprs.name(state), threshold.checked().distance(total)));
    }
    return draft.deduction().reduced(Exprs.substitute(e, first));
  }

  private static boolean comparesTwo(ProofDraft draft, Expr statement) {
    return draft.read(Exprs.arg(statement, 0)).powers().keySet().stream()
        .allMatch(p -> p.size() == 1 || p.equals(p.gains()) || (p.size() == 2 && p.isLinear()));
  }

  private Undefined stopped() {
    if (obstacles.isEmpty()) {
      return new Undefined(
          Cause.NO_FORMULA,
          "The weighted sum of the infected never rises if R0 is below 1, but it could not be shown to fall to 0.");
    }
    Obstacle last = obstacles.get(obstacles.size() - 1);
    String inequality = premises.print(Sign.NOT_NEGATIVE.statement(last.shortfall()));
    return new Undefined(
        Cause.NO_FORMULA,
        "The proof needs the rate of %s to be at most what its own strain gives it near the disease-free state. That could not be shown%s.",
        last.state(),
        inequality.length() > LONGEST_INEQUALITY ? "" : ": it means " + inequality);
  }

  private void requireAllInside(Equilibria equilibria, LimitDraft limit) {
    InvariantRegion region = limit.enclosure().proof().region();
    List<Expr> further = new ArrayList<>(region.certificate().bounds());
    further.removeAll(regions.meaningful().region().certificate().bounds());
    for (Equilibrium equilibrium : equilibria.all()) {
      Map<String, Expr> values = new HashMap<>();
      for (int i = 0; i < premises.states().size(); i++) {
        String state = premises.states().get(i);
        values.put(state, Exprs.num(equilibrium.state().values().get(i)));
        values.put(
            Premises.diseaseFreeName(state),
            Exprs.num(equilibria.all().get(0).state().values().get(i)));
      }
      for (Expr bound : further) {
        Expr excess =
            region
                .deduction()
                .writtenOut(Exprs.div(Exprs.arg(bound, 0), Exprs.arg(bound, 1)), List.of());
        if (limit.premises().value(Exprs.substitute(excess, values)) > 1 + OUTSIDE) {
          throw new Undefined(
              Cause.NO_FORMULA,
              "The proof holds only where %s, and the model has an equilibrium outside that region.",
              premises.print(bound));
        }
      }
    }
  }
}
