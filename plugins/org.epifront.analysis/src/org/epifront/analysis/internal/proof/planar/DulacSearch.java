package org.epifront.analysis.internal.proof.planar;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.chain;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.EndemicExistence;
import org.epifront.analysis.internal.proof.check.EndemicFixedPoint;
import org.epifront.analysis.internal.proof.check.EndemicUniqueness;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.PlanarAttraction;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.existence.ExistenceTheorem;
import org.epifront.analysis.internal.proof.existence.FixedPointSearch;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.ZeroFlux;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds the certificate of a {@link PlanarAttraction}, and words its theorem. */
public final class DulacSearch {
  /** Two in the plane, and a few that follow from them. */
  private static final int MOST_STATES = 6;

  private final FixedPointSearch enclosure;
  private final EndemicFixedPoint enclosed;
  private final Premises premises;
  private final List<Expr> conditions;
  private final List<String> sources;
  private final Map<String, Expr> rates = new LinkedHashMap<>();
  private final List<PlanarAttraction.Dependent> others = new ArrayList<>();
  private final ProofDraft scratch;
  private final PlanarAttraction checked;

  /**
   * Searches in one region.
   *
   * @param enclosure gives the region, and is not asked in a model with too many states
   */
  public DulacSearch(ExistenceTheorem existence, Supplier<FixedPointSearch> enclosure) {
    EndemicUniqueness only =
        existence
            .uniqueness()
            .orElseThrow(
                () ->
                    new Undefined(
                        Cause.NO_FORMULA,
                        "It could not be shown that there is only one endemic equilibrium."));
    Undefined.limit("Dulac's criterion", only.existence().positive().size(), MOST_STATES, "states");
    conditions = existence.conditions();
    this.enclosure = enclosure.get();
    enclosed = this.enclosure.checked();
    InvasionThreshold threshold = enclosed.threshold();
    premises = threshold.premises();
    sources = EndemicFixedPoint.sources(threshold, threshold.strains());
    scratch = this.enclosure.setup().branch();
    List<String> resting = EndemicExistence.resting(premises, enclosed.bounds());
    Outcome<PlanarAttraction> found =
        Outcome.undefined(Cause.NO_FORMULA, "The solutions do not move in a plane.");
    for (int i = 0; i < resting.size(); i++) {
      for (int j = i + 1; j < resting.size() && !found.isDefined(); j++) {
        List<String> plane = List.of(resting.get(i), resting.get(j));
        if (plane.containsAll(sources) && reducesTo(plane, resting)) {
          found = Groundwork.attempt(() -> withMultiplier(only));
        }
      }
    }
    checked = Groundwork.defined(found);
  }

  /** Finds the rates in the plane, and how the other states depend on it. */
  private boolean reducesTo(List<String> plane, List<String> resting) {
    rates.clear();
    others.clear();
    List<String> open = new ArrayList<>(resting);
    open.removeAll(plane);
    Map<String, Expr> values = new HashMap<>();
    for (Expr bound : enclosed.bounds()) {
      List<String> held = open.stream().filter(Exprs.names(bound)::contains).toList();
      if (Exprs.isCall(bound, Op.EQ) && held.size() == 1) {
        String state = held.get(0);
        Expr margin = Exprs.substitute(InvariantRegion.margin(bound), values);
        Expr value =
            scratch.simplify(
                Forms.minus(Exprs.name(state), Exprs.div(margin, Forms.slope(margin, state))));
        values.put(state, value);
        others.add(new PlanarAttraction.Dependent(state, false, value));
        open.remove(state);
      }
    }
    plane.forEach(state -> rates.put(state, rate(state, values)));
    if (!Collections.disjoint(Exprs.names(Forms.sum(rates.values())), open)) {
      return false;
    }
    for (int round = open.size(); round > 0; round--) {
      for (String state : List.copyOf(open)) {
        Expr rate = rate(state, values);
        if (open.stream().filter(Exprs.names(rate)::contains).toList().equals(List.of(state))) {
          others.add(new PlanarAttraction.Dependent(state, true, rate));
          open.remove(state);
        }
      }
    }
    return open.isEmpty();
  }

  /** As it is written, but for the totals. */
  private Expr rate(String state, Map<String, Expr> values) {

    Map<Expr, Expr> constants = new HashMap<>();
    enclosed.bounds().stream()
        .filter(bound -> Exprs.isCall(bound, Op.EQ))
        .forEach(bound -> constants.put(Exprs.arg(bound, 0), Exprs.arg(bound, 1)));
    Expr rate =
        Exprs.rewrite(premises.change(Exprs.name(state)), e -> constants.getOrDefault(e, e));
    return Exprs.substitute(rate, values);
  }

  private PlanarAttraction withMultiplier(EndemicUniqueness only) {
    ProofDraft interior = scratch.branch(PlanarAttraction.interior(enclosed, rates.keySet()));
    List<Expr> states = rates.keySet().stream().map(Exprs::name).toList();
    List<Expr> above = new ArrayList<>(List.of(Expr.ONE));
    premises.divisors().stream()
        .filter(
            divisor ->
                premises.states().stream()
                    .filter(Exprs.names(divisor)::contains)
                    .allMatch(rates::containsKey))
        .forEach(above::add);
    for (Expr top : above) {
      for (Expr below :
          List.of(
              Expr.ONE, states.get(1), states.get(0), Forms.times(states.get(0), states.get(1)))) {
        Expr multiplier = Exprs.div(top, below);
        ProofDraft draft = interior.branch();
        Expr divergence = PlanarAttraction.divergence(rates, multiplier);
        Optional<Expr> form = negativeForm(draft, divergence);
        if (form.isPresent() && draft.tryTo(new ProofStep.Identity(divergence, form.get()))) {
          return new PlanarAttraction(
              enclosed,
              only,
              new PlanarAttraction.Certificate(
                  new LinkedHashMap<>(rates), List.copyOf(others), multiplier, draft.steps()));
        }
      }
    }
    throw new Undefined(
        Cause.NO_FORMULA, "No multiplier was found that gives the divergence one sign.");
  }

  private static Optional<Expr> negativeForm(ProofDraft draft, Expr divergence) {
    return Groundwork.attempt(() -> draft.show(draft.simplify(divergence), Sign.NEGATIVE))
        .value()
        .flatMap(form -> form);
  }

  public PlanarAttraction checked() {
    return checked;
  }

  public Proof proof() {
    List<Expr> region = new ArrayList<>(enclosed.region().certificate().bounds());
    region.add(Sign.POSITIVE.statement(Forms.sum(sources.stream().map(Exprs::name).toList())));
    Map<String, Expr> where = new LinkedHashMap<>(premises.constants());
    where.putAll(enclosure.setup().definitions());
    return new Proof(
        premises,
        prose(
            "If %s, the endemic state is globally asymptotically stable: it is stable, and every solution that starts with %s tends to it.",
            enclosed.condition(), all(region)),
        conditions,
        List.copyOf(region),
        Optional.empty(),
        where,
        lines(),
        new ZeroFlux(premises)
            .remark(
                "This proof does not carry over to diffusion, since it rests on motion in a plane."));
  }

  private List<ProofLine> lines() {
    List<ProofLine> lines = new ArrayList<>(enclosure.regionLines());
    List<Expr> plane = rates.keySet().stream().map(Exprs::name).toList();
    others.stream()
        .filter(other -> !other.decays())
        .forEach(
            other ->
                lines.add(
                    prose(
                        "In the region, %s.",
                        Exprs.call(Op.EQ, Exprs.name(other.state()), other.formula()))));
    lines.add(
        prose(
            "The rates of %s and %s depend on these two alone, so they move in a plane:",
            plane.get(0), plane.get(1)));
    rates.forEach((state, rate) -> lines.add(chain(ProofLine.rateOf(state)).then(Op.EQ, rate)));
    lines.add(
        prose(
            "Without infection, every solution tends to the disease-free state. As %s, infection grows near that state. So by the lemma of Butler and McGehee, a solution with infection has infection at each point of its limit set.",
            enclosed.condition()));
    if (!enclosure.spreadLines().isEmpty()) {
      lines.add(
          prose(
              "On the limit set, a state that is 0 cannot be growing, since it was not negative before."));
      lines.addAll(enclosure.spreadLines());
    }
    Expr multiplier = checked.certificate().multiplier();
    List<ProofStep> steps = checked.certificate().steps();
    lines.add(
        Exprs.is(multiplier, 1)
            ? prose("Where both states are positive, the divergence of their rates is")
            : prose(
                "Multiply both rates by %s. Where both states are positive, their divergence is then",
                multiplier));
    if (steps.get(steps.size() - 1) instanceof ProofStep.Identity last) {
      lines.add(chain(last.right()).then(Op.LT, Expr.ZERO));
    }
    lines.add(
        prose(
            "By Dulac's criterion there is no periodic orbit, and no loop from an equilibrium to itself. By the theorem on its existence, the endemic equilibrium is the only one. So by the theorem of Poincaré and Bendixson it is the limit set. It is stable too, since a solution that came from it would have to return in a loop."));
    others.stream()
        .filter(PlanarAttraction.Dependent::decays)
        .forEach(
            other ->
                lines.add(
                    prose(
                        "In %s, the state decays and its input converges. So it tends to its endemic value too.",
                        Exprs.call(Op.EQ, ProofLine.rateOf(other.state()), other.formula()))));
    return List.copyOf(lines);
  }
}
