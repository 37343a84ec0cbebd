package org.epifront.analysis.internal.proof.threshold;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.MMatrices;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds the certificate of an {@link InvasionThreshold}, with names for the rates of leaving. */
public final class ThresholdProof {
  private final RegionTheorems regions;
  private final SteadyState numbers;
  private final List<Expr> assumed;
  private final Map<Expr, Expr> rateNames = new LinkedHashMap<>();
  private final InvasionThreshold threshold;
  private DiseaseFreeFormulas found;
  private ProofDraft setup;

  public ThresholdProof(RegionTheorems regions, SteadyState numbers) {
    this(regions, numbers, List.of());
  }

  /** A sign that cannot be shown is assumed, if it holds at the model's values. */
  private ThresholdProof(RegionTheorems regions, SteadyState numbers, List<Expr> given) {
    this.regions = regions;
    this.numbers = numbers;
    assumed = new ArrayList<>(given);
    InvasionThreshold.Certificate certificate;
    int count;
    do {
      count = assumed.size();
      found = new DiseaseFreeFormulas(regions, numbers, List.copyOf(assumed));
      setup = found.setup();
      rateNames.clear();
      certificate = split();
    } while (assumed.size() > count);
    threshold = new InvasionThreshold(setup.premises(), certificate);
  }

  /** The same under more assumptions on the parameters, which hold at the model's values. */
  public ThresholdProof assuming(List<Expr> more) {
    return new ThresholdProof(
        regions, numbers, Stream.concat(assumed.stream(), more.stream()).toList());
  }

  private InvasionThreshold.Certificate split() {
    int count = assumed.size();
    Premises premises = setup.premises();
    List<String> infected = InvasionThreshold.infected(premises);
    List<List<Expr>> f = new ArrayList<>();
    List<List<Expr>> v = new ArrayList<>();
    for (String row : infected) {
      Expr fresh = InvasionThreshold.newInfections(premises, row);
      Expr leaving = Forms.minus(fresh, premises.change(Exprs.name(row)));
      f.add(
          infected.stream()
              .map(column -> signed(found.slope(fresh, column), Sign.POSITIVE))
              .toList());
      v.add(
          infected.stream()
              .map(
                  column ->
                      column.equals(row)
                          ? named(signed(found.slope(leaving, column), Sign.POSITIVE))
                          : signed(found.slope(leaving, column), Sign.NEGATIVE))
              .toList());
    }
    for (Expr pivot : MMatrices.conditions(v)) {
      if (assumed.size() == count && Exprs.isCall(pivot, Op.GT)) {
        signed(Exprs.arg(pivot, 0), Sign.POSITIVE);
      }
    }
    List<String> letters = List.of(freeLetter("r", "ρ", "R"), freeLetter("w", "ω", "u"));
    return new InvasionThreshold.Certificate(
        setup.steps(), found.state(), f, v, setup.freshName("r0"), letters);
  }

  private Expr signed(Expr entry, Sign sign) {
    if (Exprs.is(entry, 0) || setup.show(entry, sign).isPresent()) {
      return entry;
    }
    for (Expr form : found.forms(entry)) {
      if (setup.show(form, sign).isPresent() && setup.tryTo(new ProofStep.Identity(entry, form))) {
        return entry;
      }
    }
    for (Expr form : found.forms(entry)) {
      List<Expr> needed =
          NeededSigns.of(setup, sign == Sign.POSITIVE ? form : Exprs.neg(form), Sign.POSITIVE);
      if (!needed.isEmpty() && Collections.disjoint(needed, setup.premises().assumptions())) {
        needed.stream().filter(statement -> !assumed.contains(statement)).forEach(assumed::add);
        return entry;
      }
    }
    Expr whole = sign.statement(found.forms(entry).get(0));
    if (setup.premises().parameters().containsAll(Exprs.names(whole))
        && setup.premises().value(whole) == 1
        && !setup.premises().assumptions().contains(whole)) {
      assumed.add(whole);
    } else {
      setup.need(entry, sign);
    }
    return entry;
  }

  private Expr named(Expr rate) {
    return Typesetter.length(rate) < 2
        ? rate
        : rateNames.computeIfAbsent(rate, key -> setup.number("k", rate));
  }

  private String freeLetter(String... choices) {
    int count = setup.premises().states().size();
    return Stream.concat(Stream.of(choices), Stream.iterate(choices[0] + "_", stem -> stem + "_"))
        .filter(
            stem ->
                IntStream.rangeClosed(1, count)
                    .allMatch(k -> setup.freshName(stem + k).equals(stem + k)))
        .findFirst()
        .orElseThrow();
  }

  public InvasionThreshold checked() {
    return threshold;
  }

  /** A new draft with the steps of the certificate's setup, on which a region can be proved. */
  public ProofDraft setup() {
    ProofDraft copy = setup.branch(setup.premises().deduction());
    threshold.certificate().setup().forEach(copy::take);
    return copy;
  }

  /**
   * The constants, the disease-free state and the rates of leaving, as far as they have formulas.
   */
  public Map<String, Expr> where() {
    Map<String, Expr> where = new LinkedHashMap<>(setup.premises().constants());
    where.putAll(setup.definitions());
    return where;
  }

  /**
   * Solves the equations of the strains, in a draft that knows them: for the weights, and the last
   * for the strain's number or else a parameter. Then {@code r0 < 1} can decide the sign of what
   * holds no r0.
   *
   * @return whether all were solved
   */
  public boolean solveStrains(ProofDraft draft) {
    boolean solved = true;
    for (InvasionThreshold.Strain strain : threshold.strains()) {
      for (int k = strain.weights().size() - 1; k > 0; k--) {
        for (String weight : Exprs.names(strain.weights().get(k))) {
          solved &= solveWeight(draft, strain.equations().get(k), weight);
        }
      }
      Set<String> last = Exprs.names(strain.number());
      threshold.certificate().f().forEach(row -> last.addAll(Exprs.names(Forms.sum(row))));
      last.addAll(draft.premises().parameters());
      solved &= draft.solve(strain.equations().get(0), List.copyOf(last));
    }
    return solved;
  }

  /** All other terms of the equation are positive, so that of its own weight is negative. */
  private static boolean solveWeight(ProofDraft draft, Expr equation, String weight) {
    if (draft.solve(equation, List.of(weight))) {
      return true;
    }
    Expr reduced = draft.deduction().reduced(equation);
    Map<String, Expr> without = Map.of(weight, Expr.ZERO);
    Expr slope = Exprs.substitute(Forms.slope(reduced, weight), without);
    Expr rest = Exprs.substitute(reduced, without);
    return draft.tryTo(
            new ProofStep.Identity(
                slope, Exprs.div(Forms.minus(equation, rest), Exprs.name(weight))))
        && draft.tryTo(new ProofStep.Substitution(equation, weight));
  }
}
