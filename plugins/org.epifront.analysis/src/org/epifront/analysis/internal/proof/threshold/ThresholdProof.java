package org.epifront.analysis.internal.proof.threshold;

import java.util.ArrayList;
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
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Finds the certificate of an {@link InvasionThreshold}, with names for the rates of leaving. */
public final class ThresholdProof {
  private final ProofDraft setup;
  private final InvasionThreshold threshold;
  private final Map<Expr, Expr> rateNames = new LinkedHashMap<>();

  public ThresholdProof(RegionTheorems regions, SteadyState numbers) {
    var found = new DiseaseFreeFormulas(regions, numbers);
    setup = found.setup();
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
    MMatrices.conditions(v).forEach(setup::need);
    List<String> letters = List.of(freeLetter("r", "ρ", "R"), freeLetter("w", "ω", "u"));
    var certificate =
        new InvasionThreshold.Certificate(
            setup.steps(), found.state(), f, v, setup.freshName("r0"), letters);
    threshold = new InvasionThreshold(premises, certificate);
  }

  private Expr signed(Expr entry, Sign sign) {
    if (!Exprs.is(entry, 0)) {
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
        solved &=
            draft.solve(
                strain.equations().get(k), List.copyOf(Exprs.names(strain.weights().get(k))));
      }
      Set<String> last = Exprs.names(strain.number());
      threshold.certificate().f().forEach(row -> last.addAll(Exprs.names(Forms.sum(row))));
      last.addAll(draft.premises().parameters());
      solved &= draft.solve(strain.equations().get(0), List.copyOf(last));
    }
    return solved;
  }
}
