package org.epifront.analysis.internal.proof.existence;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.EndemicExistence;
import org.epifront.analysis.internal.proof.check.EndemicFixedPoint;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds the certificate of an {@link EndemicFixedPoint}, and words it. */
public final class FixedPointSearch {
  private final InvasionThreshold threshold;
  private final Premises premises;
  private final ProofDraft setup;
  private final RegionProof region;
  private final List<String> resting;
  private final List<String> sources;
  private final List<ProofLine> spreadLines = new ArrayList<>();
  private final EndemicFixedPoint checked;

  /**
   * With {@code steady}, each population whose growth depends on its size alone is held where that
   * stops.
   */
  FixedPointSearch(RegionTheorems regions, ThresholdProof thresholdProof, boolean steady) {
    threshold = thresholdProof.checked();
    premises = threshold.premises();
    setup = thresholdProof.setup();
    List<Expr> floors =
        Stream.concat(
                steady ? steadySizes(regions).stream() : Stream.empty(), floors(regions).stream())
            .toList();
    region = regions.enclose(setup, floors).proof();
    resting = EndemicExistence.resting(premises, region.region().certificate().bounds());
    sources = EndemicFixedPoint.sources(threshold, threshold.strains());
    ProofDraft inside = setup.branch(region.region().closure());
    for (Expr floor : floors) {
      if (Exprs.isCall(floor, Op.LE) && region.region().certificate().bounds().contains(floor)) {
        Expr above = Forms.plus(InvariantRegion.margin(floor), Exprs.arg(floor, 0));
        inside.take(new ProofStep.Identity(Exprs.arg(floor, 1), above));
      }
    }
    premises.divisors().forEach(divisor -> inside.need(divisor, Sign.POSITIVE));
    ProofDraft entry = setup.branch();
    region
        .region()
        .statements()
        .forEach(statement -> entry.need(threshold.atDiseaseFree(statement)));
    checked =
        new EndemicFixedPoint(
            threshold,
            region.region(),
            new EndemicFixedPoint.Certificate(
                inside.steps(),
                healthy(),
                entry.steps(),
                threshold.strains().stream().map(strain -> direction(entry, strain)).toList(),
                positivity()));
  }

  /** A logistic population has an equilibrium at 0 too, which the region must leave out. */
  private List<Expr> steadySizes(RegionTheorems regions) {
    List<Expr> sizes = new ArrayList<>();
    for (Expr population : regions.populations()) {
      Expr change = premises.change(population);
      for (Expr rate : List.of(change, Exprs.div(change, population))) {
        Expr growth = setup.simplify(rate);
        Expr crowding =
            setup.simplify(Forms.slope(growth, Exprs.names(population).iterator().next()));
        if (!premises.holdsState(crowding) && setup.knows(crowding, Sign.NEGATIVE)) {
          Expr size = setup.simplify(Forms.minus(population, Exprs.div(growth, crowding)));
          if (!premises.holdsState(size) && !Exprs.is(size, 0)) {
            sizes.add(Exprs.call(Op.EQ, population, size));
          }
        }
      }
    }
    return sizes;
  }

  /** A population that the rates divide by stays above its births over all its death rates. */
  private List<Expr> floors(RegionTheorems regions) {
    Set<String> divided = Exprs.names(Forms.sum(premises.divisors()));

    List<Expr> floors = new ArrayList<>();
    for (Expr population : regions.populations()) {
      if (divided.containsAll(Exprs.names(population))) {
        Expr growth = setup.simplify(premises.change(population));
        Expr most = setup.mostDeaths(population);
        if (!premises.holdsState(most) && setup.knows(most, Sign.POSITIVE)) {
          Expr floor = setup.simplify(Exprs.div(Forms.atZero(growth, premises.states()), most));
          if (setup.knows(floor, Sign.POSITIVE)) {
            floors.add(Exprs.call(Op.LE, floor, population));
          }
        }
      }
    }
    return floors;
  }

  private List<ProofStep> healthy() {
    ProofDraft draft =
        setup.branch(EndemicFixedPoint.healthyEquilibrium(threshold, region.region(), resting));
    sources.forEach(
        source ->
            draft.solve(
                Exprs.name(source), Stream.concat(Stream.of(source), resting.stream()).toList()));
    List<Expr> open =
        new ArrayList<>(resting.stream().map(state -> premises.change(Exprs.name(state))).toList());
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.sort(Comparator.comparingLong(e -> statesIn(draft, e).size()));
      open.removeIf(e -> statesIn(draft, e).isEmpty() || solve(draft, e));
    }
    for (String state : resting) {
      Expr name = Exprs.name(state);
      if (!draft.deduction().areEqual(name, threshold.atDiseaseFree(name))) {
        throw new Undefined(
            Cause.NO_FORMULA,
            "It could not be shown that the equilibria without infection have only one value of %s.",
            state);
      }
    }
    return draft.steps();
  }

  /** Of several factors that hold a state, all but one must be shown not to vanish. */
  private boolean solve(ProofDraft draft, Expr zero) {
    if (draft.solve(zero, statesIn(draft, zero))) {
      return true;
    }
    for (Polynomial factor : draft.read(draft.deduction().reduced(zero)).powers().keySet()) {
      Expr written = draft.write(Factored.of(factor));
      if (statesIn(draft, written).size() == 1) {
        draft.show(Exprs.withoutMinus(written).orElse(written), Sign.POSITIVE);
      }
    }
    return draft.solve(zero, statesIn(draft, zero));
  }

  private List<String> statesIn(ProofDraft draft, Expr e) {
    Set<String> names = Exprs.names(draft.simplify(draft.deduction().reduced(e)));
    return resting.stream().filter(names::contains).toList();
  }

  /** One more case, if need be at the cost of a healthy state. */
  private Map<String, Integer> direction(ProofDraft entry, InvasionThreshold.Strain strain) {
    String infected = InvasionThreshold.infected(premises).get(strain.states().get(0));
    return Stream.concat(
            resting.stream()
                .filter(state -> !Exprs.is(threshold.atDiseaseFree(Exprs.name(state)), 0))
                .map(state -> Map.of(infected, 1, state, -1)),
            Stream.of(Map.of(infected, 1)))
        .filter(
            direction ->
                region.region().statements().stream()
                    .allMatch(
                        s -> EndemicFixedPoint.allows(threshold, entry.deduction(), s, direction)))
        .findFirst()
        .orElseThrow(
            () ->
                new Undefined(
                    Cause.NO_FORMULA, "The bounded region leaves no room for %s.", infected));
  }

  private EndemicFixedPoint.Positivity positivity() {
    var unknown = new EndemicFixedPoint.Positivity(List.of(), List.of());
    if (threshold.strains().size() > 1) {
      return unknown;
    }
    Deduction always = region.region().deduction();
    List<ProofLine> lines = new ArrayList<>();
    List<EndemicFixedPoint.Push> first = pushes(always, List.of(), lines);
    List<EndemicFixedPoint.Spread> spreads = new ArrayList<>();
    List<String> done = new ArrayList<>();
    for (String source : sources) {
      Expr present = Sign.POSITIVE.statement(Exprs.name(source));
      Deduction known = always.copy().assume(present);
      if (done.isEmpty()) {
        lines.add(prose(sources.size() == 1 ? "We have %s." : "Suppose that %s.", present));
      }
      int told = lines.size();
      spreads.add(
          new EndemicFixedPoint.Spread(
              source, pushes(known, done, done.isEmpty() ? lines : new ArrayList<>())));
      if (!done.isEmpty() && !reaches(known, done)) {
        return unknown;
      } else if (done.isEmpty() && told == lines.size()) {
        lines.remove(told - 1);
      }
      done.add(source);
    }
    spreadLines.addAll(lines);
    return new EndemicFixedPoint.Positivity(first, spreads);
  }

  private static boolean reaches(Deduction known, List<String> states) {
    return states.stream().anyMatch(state -> known.signOf(Exprs.name(state)) == Sign.POSITIVE);
  }

  /**
   * Goes on until a goal is reached or nothing more follows. Bounds help only where states fail.
   */
  private List<EndemicFixedPoint.Push> pushes(
      Deduction known, List<String> goals, List<ProofLine> lines) {
    List<EndemicFixedPoint.Push> pushes = new ArrayList<>();
    List<Expr> open = new ArrayList<>(region.region().statements());
    open.removeIf(
        s ->
            Exprs.isCall(s, Op.EQ)
                || Collections.disjoint(Exprs.names(s), resting)
                || !isInRates(s));
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.removeIf(s -> known.signOf(InvariantRegion.margin(s)) == Sign.POSITIVE);
      for (Expr statement : List.copyOf(open)) {
        if (reaches(known, goals)) {
          return pushes;
        }
        push(known, statement, lines)
            .ifPresent(
                push -> {
                  pushes.add(push);
                  open.remove(statement);
                });
      }
    }
    return pushes;
  }

  /** A state, or a bound such as that on {@code 1 - e - i}, whose margin is no state. */
  private boolean isInRates(Expr statement) {
    return Exprs.is(Exprs.arg(statement, 0), 0)
        || (!premises.holdsState(Exprs.arg(statement, 1))
            && Exprs.names(Exprs.arg(statement, 0)).stream()
                .allMatch(state -> Exprs.is(threshold.atDiseaseFree(Exprs.name(state)), 0)));
  }

  private Optional<EndemicFixedPoint.Push> push(
      Deduction known, Expr statement, List<ProofLine> lines) {
    Expr margin = InvariantRegion.margin(statement);
    ProofDraft face = setup.branch(InvariantRegion.face(known, statement));
    Expr change = premises.change(margin);
    Sign evident = face.deduction().signOf(change);
    if (evident == Sign.NOT_NEGATIVE || evident == Sign.ZERO) {
      return Optional.empty();
    }
    Expr gains =
        Forms.sum(
            Forms.terms(change).stream()
                .filter(term -> face.deduction().signOf(term.expr()) != Sign.ZERO)
                .map(term -> term.count() > 0 ? term.expr() : Exprs.neg(term.expr()))
                .toList());
    if (evident != Sign.POSITIVE) {
      face.solve(margin, premises.states());
      Optional<Expr> form = face.show(face.restate(change), Sign.POSITIVE);
      if (form.isEmpty() || !face.knows(change, Sign.POSITIVE)) {
        return Optional.empty();
      }
      gains = form.get();
    }
    known.assume(Sign.POSITIVE.statement(margin));
    lines.add(
        prose(
            "With %s, its rate would be %s. So %s.",
            Sign.ZERO.statement(margin),
            Sign.POSITIVE.statement(gains),
            Sign.POSITIVE.statement(margin)));
    return Optional.of(new EndemicFixedPoint.Push(statement, face.steps()));
  }

  public EndemicFixedPoint checked() {
    return checked;
  }

  /** It knows of the parameters, and has defined the names that the region uses. */
  public ProofDraft setup() {
    return setup;
  }

  /** Why no compartment stays 0 where there is infection. */
  public List<ProofLine> spreadLines() {
    return List.copyOf(spreadLines);
  }

  /** That the region is invariant, and holds one equilibrium without infection. */
  public List<ProofLine> regionLines() {
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        prose(
            "No solution leaves the region %s, which is convex, closed and bounded.",
            all(region.region().certificate().bounds())));
    region.region().certificate().bounds().stream()
        .filter(region.faces()::containsKey)
        .forEach(
            bound -> {
              lines.add(
                  prose("Where %s:", Exprs.call(Op.EQ, Exprs.arg(bound, 0), Exprs.arg(bound, 1))));
              lines.add(region.faces().get(bound));
            });
    lines.add(
        prose(
            "Where %s, the equations of an equilibrium can be solved one by one. The disease-free state is their only solution in the region.",
            all(sources.stream().map(Exprs::name).map(Sign.ZERO::statement).toList())));
    return lines;
  }

  List<ProofLine> lines() {
    List<ProofLine> lines = new ArrayList<>(regionLines());
    Expr epsilon = Exprs.name(setup.freshName("ε"));
    Expr point = Exprs.name(setup.freshName("c"));
    Expr state = Exprs.name(setup.freshName("x"));
    lines.add(
        prose(
            "Write %s for the vector of states, and take a point %s of the region at which "
                + (threshold.strains().size() == 1 ? "infection" : "the strongest strain")
                + " is present. Add %s to the rates, for a small %s. The region stays invariant, so by Brouwer's theorem it holds an equilibrium of these new rates.",
            state,
            point,
            Forms.times(epsilon, Forms.minus(point, state)),
            Sign.POSITIVE.statement(epsilon)));
    lines.add(
        prose(
            "As %s, the infected block of the Jacobian has a positive eigenvalue. By Perron and Frobenius, some sum of infected states with positive weights never falls near the disease-free state, and the added term makes it grow. So these equilibria keep away from that state.",
            checked.condition()));
    lines.add(
        prose(
            "Let %s tend to 0. They gather at an equilibrium of the model that is not the disease-free one, and so has infection.",
            epsilon));
    if (!spreadLines.isEmpty()) {
      lines.add(prose("At an equilibrium every rate is 0."));
      lines.addAll(spreadLines);
      if (sources.size() > 1) {
        lines.add(
            prose(
                "In the same way, infection in any other state leads back to %s.",
                Sign.POSITIVE.statement(Exprs.name(sources.get(0)))));
      }
    }
    return lines;
  }
}
