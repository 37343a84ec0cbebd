package org.epifront.analysis.internal.proof.existence;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.EndemicExistence;
import org.epifront.analysis.internal.proof.check.EndemicUniqueness;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.region.ZeroFlux;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** For r0 > 1 there is an endemic equilibrium: by its formulas, or else by a fixed point. */
public final class ExistenceTheorem {
  /** With more, the formulas of an equilibrium take long to find and to read. */
  private static final int MOST_EXPLICIT_STATES = 9;

  private final RegionTheorems regions;
  private final ThresholdProof threshold;
  private final Premises premises;
  private final List<Expr> bounds;
  private final Supplier<List<ExplicitEquilibrium>> explicit = Groundwork.once(this::findExplicit);
  private final Supplier<FixedPointSearch> fixedPoint = Groundwork.once(this::findFixedPoint);

  public ExistenceTheorem(RegionTheorems regions, ThresholdProof threshold) {
    this.regions = regions;
    this.threshold = threshold;
    premises = threshold.checked().premises();
    bounds = regions.meaningful().region().certificate().bounds();
    if (threshold.checked().strains().isEmpty()) {
      throw new Undefined(Cause.NO_FORMULA, "R0 is 0 whatever the parameters are.");
    }
    requireOpen();
  }

  /** In a closed epidemic the susceptibles only fall, or a part of a total only grows. */
  private void requireOpen() {
    List<String> resting = EndemicExistence.resting(premises, bounds);
    Deduction inside = threshold.checked().deduction();
    resting.forEach(state -> inside.assume(Sign.POSITIVE.statement(Exprs.name(state))));
    ProofDraft draft = threshold.setup().branch(inside);
    List<Expr> healthy =
        resting.stream()
            .map(Exprs::name)
            .filter(state -> !Exprs.is(threshold.checked().atDiseaseFree(state), 0))
            .toList();
    for (Expr sum :
        Stream.concat(
                healthy.stream(), Stream.of(Forms.sum(resting.stream().map(Exprs::name).toList())))
            .toList()) {
      if (draft.knows(premises.change(sum), Sign.NEGATIVE)) {
        throw new Undefined(
            Cause.NO_FORMULA,
            "There is no equilibrium at which all states are positive: %s only falls there, as in a closed epidemic.",
            premises.print(sum));
      }
    }
  }

  private List<ExplicitEquilibrium> findExplicit() {
    Undefined.limit(
        "The search for an endemic state's formulas",
        EndemicExistence.resting(premises, bounds).size(),
        MOST_EXPLICIT_STATES,
        "states");
    List<ExplicitEquilibrium> found =
        IntStream.range(0, threshold.checked().strains().size())
            .mapToObj(strain -> new ExplicitEquilibrium(threshold, bounds, strain))
            .toList();
    if (found.size() > 1 && found.stream().anyMatch(one -> one.number().isEmpty())) {
      throw new Undefined(Cause.NO_FORMULA, "The number of a strain has no rational formula.");
    }
    return found;
  }

  private FixedPointSearch findFixedPoint() {
    Outcome<FixedPointSearch> first =
        Groundwork.attempt(() -> new FixedPointSearch(regions, threshold, /* steady= */ false));
    return first
        .value()
        .or(() -> Groundwork.attempt(this::atSteadySizes).value())
        .orElseThrow(
            () ->
                new Undefined(
                    Cause.NO_FORMULA,
                    "No formula for an endemic state was proved, and the argument by a fixed point stopped. "
                        + first.reason()));
  }

  private Optional<List<ExplicitEquilibrium>> explicit() {
    return Groundwork.attempt(explicit).value();
  }

  private Optional<ExplicitEquilibrium> single() {
    return explicit().filter(all -> all.size() == 1).map(all -> all.get(0));
  }

  /** Its number is r0. With several strains, no state is known to be positive. */
  public EndemicExistence checked() {
    return single()
        .<EndemicExistence>map(ExplicitEquilibrium::checked)
        .orElseGet(() -> fixedPoint().checked());
  }

  /** Where there is one strain, and its equilibrium was shown to be the only one. */
  public Optional<EndemicUniqueness> uniqueness() {
    return single().flatMap(ExplicitEquilibrium::uniqueness);
  }

  public FixedPointSearch fixedPoint() {
    return fixedPoint.get();
  }

  /** In a region where each population has its steady size, as far as it keeps one. */
  public FixedPointSearch atSteadySizes() {
    return new FixedPointSearch(regions, threshold, /* steady= */ true);
  }

  public Proof proof() {
    Expr condition = Exprs.call(Op.GT, threshold.checked().r0(), Expr.ONE);
    Map<String, Expr> where = threshold.where();
    List<ProofLine> lines = new ArrayList<>();
    List<ExplicitEquilibrium> found = explicit().orElse(List.of());
    ProofLine.Prose statement;
    if (found.size() > 1) {
      boolean alone = found.stream().allMatch(one -> isAlone(one.checked()));
      statement =
          prose(
              "A strain whose own number exceeds 1 has an equilibrium at which it "
                  + (alone ? "alone " : "")
                  + "is present. So if %s, there is an endemic equilibrium.",
              condition);
      for (ExplicitEquilibrium one : found) {
        where.put(ExprPrinter.print(one.checked().number()), one.number().orElseThrow());
        lines.add(
            prose(
                alone
                    ? "Let %s, and the other strains be absent."
                    : "Let %s, and the strains that this one does not give rise to be absent.",
                one.checked().condition()));
        lines.addAll(one.lines());
      }
      lines.add(prose("%s is the largest of these numbers.", threshold.checked().r0()));
    } else {
      statement = statement(condition);
      lines.addAll(found.isEmpty() ? fixedPoint().lines() : found.get(0).lines());
      where.putAll(found.isEmpty() ? fixedPoint().setup().definitions() : Map.of());
    }
    return new Proof(
        premises,
        statement,
        conditions(),
        bounds,
        Optional.empty(),
        where,
        List.copyOf(lines),
        new ZeroFlux(premises)
            .remark(
                "Taken at every place, it is an equilibrium with diffusion and zero flux too."));
  }

  /** A strain that mutates into another keeps that one present too. */
  private boolean isAlone(EndemicExistence equilibrium) {
    List<String> infected = InvasionThreshold.infected(premises);
    return threshold.checked().strains().stream()
        .filter(strain -> !strain.number().equals(equilibrium.number()))
        .flatMap(strain -> strain.states().stream())
        .map(infected::get)
        .noneMatch(equilibrium.positive()::contains);
  }

  /** That r0 > 1, and what had to be assumed for r0 to have a meaning. */
  public List<Expr> conditions() {
    List<Expr> all = new ArrayList<>(regions.further(premises));
    all.add(0, Exprs.call(Op.GT, threshold.checked().r0(), Expr.ONE));
    return List.copyOf(all);
  }

  private ProofLine.Prose statement(Expr condition) {
    Rejection.unless(
        checked().bounds().containsAll(bounds), "The equilibrium may lie outside the region.");
    List<Expr> holds = new ArrayList<>(bounds);
    premises.states().stream()
        .filter(checked().positive()::contains)
        .forEach(state -> holds.add(Sign.POSITIVE.statement(Exprs.name(state))));
    if (checked().positive().isEmpty()) {
      return prose("If %s, there is an equilibrium at which infection is present.", condition);
    }
    String count = uniqueness().isPresent() ? "exactly one" : "an";
    if (checked().positive().size() < premises.states().size()) {
      return prose(
          "If %s, there is " + count + " equilibrium with %s" + emptyStates() + ".",
          condition,
          all(holds));
    }
    holds.removeIf(statement -> Exprs.isCall(statement, Op.GT));
    String opening = "If %s, there is " + count + " equilibrium at which all states are positive";
    return holds.isEmpty()
        ? prose(opening + ".", condition)
        : prose(opening + " and %s.", condition, all(holds));
  }

  private String emptyStates() {
    return uniqueness().isEmpty()
            || checked().positive().containsAll(EndemicExistence.resting(premises, bounds))
        ? ""
        : " at which the other states are 0";
  }
}
