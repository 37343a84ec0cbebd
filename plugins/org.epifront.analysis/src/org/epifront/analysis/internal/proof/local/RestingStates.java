package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.StableBlocks;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** A closed epidemic: nothing changes without infection, so no disease-free state is isolated. */
final class RestingStates {
  private RestingStates() {}

  /** Empty for any other model, and where the totals leave only one such state. */
  static Optional<LocalResult> of(RegionTheorems regions) {
    ProofDraft draft = regions.setup();
    Premises premises = draft.premises();
    List<String> infected = InvasionThreshold.infected(premises);
    Map<String, Expr> point = new LinkedHashMap<>();
    for (String state : InvasionThreshold.active(premises)) {
      point.put(state, infected.contains(state) ? Expr.ZERO : Exprs.name(state));
      if (!infected.contains(state)) {
        draft.deduction().assume(Sign.POSITIVE.statement(Exprs.name(state)));
      }
    }
    boolean rests =
        point.keySet().stream()
            .allMatch(
                state ->
                    draft.knows(
                        Exprs.substitute(premises.change(Exprs.name(state)), point), Sign.ZERO));
    if (infected.isEmpty() || !rests) {
      return Optional.empty();
    }
    var surface =
        new Surface(premises, regions.setup().deduction(), Coordinates.totals(regions, premises));
    if (infected.containsAll(surface.free())) {
      return Optional.empty();
    }
    var notation = new Notation(draft, Map.of());
    List<List<Expr>> jacobian =
        surface.jacobian(e -> Exprs.substitute(e, point)).stream()
            .map(row -> row.stream().map(draft::read).map(notation::simplify).toList())
            .toList();
    var polynomial =
        new CharacteristicFactors(
            notation, jacobian, draft::read, StableBlocks.LARGEST_EXPANDED - 1);
    List<ProofLine> lines = new ArrayList<>(Coordinates.leftOut(surface));
    lines.add(
        ProofLine.naming("At any state without infection, the Jacobian in %s is", surface.free()));
    lines.add(new ProofLine.Array("J", jacobian));
    lines.addAll(polynomial.describe(surface.free()));
    polynomial.blocks().forEach(block -> lines.addAll(polynomial.definitions(block)));
    lines.add(
        prose(
            "The eigenvalue 0 belongs to the directions along these equilibria. The others tell whether a small infection grows at first."));
    return Optional.of(
        LocalResult.open(
            "Every state without infection is an equilibrium. So none is asymptotically stable: a solution that starts at a neighbouring one stays there.",
            notation.withDefinitions(lines)));
  }
}
