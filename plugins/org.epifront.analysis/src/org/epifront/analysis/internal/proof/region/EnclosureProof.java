package org.epifront.analysis.internal.proof.region;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.analysis.internal.proof.check.BoundedSolutions;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Lazy;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds the certificate of {@link BoundedSolutions} for an invariant region, and words it. */
public final class EnclosureProof {
  private final ProofDraft setup;
  private final RegionProof proof;
  private final FaceProofs faces;
  private final String scale;
  private final List<BoundedSolutions.Ceiling> ceilings = new ArrayList<>();
  private final List<ProofLine> approach = new ArrayList<>();
  private final List<ProofLine> floorLines = new ArrayList<>();
  private final List<Expr> given;
  private final Lazy<BoundedSolutions> checked = new Lazy<>(this::find);

  /**
   * Solutions may start anywhere within the given bounds, if the other bounds attract them all.
   * Otherwise they must start in the region.
   */
  EnclosureProof(ProofDraft setup, RegionProof proof, List<Expr> given, FaceProofs faces) {
    this.faces = faces;
    this.setup = setup;
    this.proof = proof;
    this.given = given;
    scale = setup.freshName(List.of("K", "c", "θ"));
  }

  private BoundedSolutions find() {
    setup.algebra().setValue(setup.variable(Exprs.name(scale)), 2);
    List<Expr> further = new ArrayList<>(proof.region().certificate().bounds());
    further.removeAll(given);
    InvariantRegion start =
        further.isEmpty() ? proof.region() : RegionProof.among(setup, given, faces).region();
    if (!attract(start, further)) {
      start = proof.region();
      ceilings.clear();
      approach.clear();
    }
    return new BoundedSolutions(
        start,
        proof.region(),
        new BoundedSolutions.Certificate(scale, List.copyOf(ceilings), floors(start)));
  }

  private boolean attract(InvariantRegion start, List<Expr> further) {
    List<Expr> open = new ArrayList<>(further);
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.removeIf(bound -> attracts(start, further, bound));
    }
    return open.isEmpty();
  }

  private boolean attracts(InvariantRegion start, List<Expr> further, Expr bound) {
    List<Expr> earlier = ceilings.stream().map(BoundedSolutions.Ceiling::bound).toList();
    Expr scaled = BoundedSolutions.scaled(bound, scale);
    try {
      ProofDraft face = setup.branch(BoundedSolutions.face(start, scale, further, earlier, bound));
      Optional<ProofLine.Chain> line = faces.pointsStrictlyInwards(face, scaled, Exprs.name(scale));
      if (line.isPresent()) {
        ceilings.add(new BoundedSolutions.Ceiling(bound, face.steps()));
        approach.add(
            prose(
                earlier.isEmpty()
                    ? "Where %s:"
                    : "Where %s, and none of the faces above is reached:",
                RegionProof.reached(scaled)));
        approach.add(line.get());
      }
      return line.isPresent();
    } catch (Rejection | Undefined notShown) {
      return false;
    }
  }

  private List<BoundedSolutions.Floor> floors(InvariantRegion start) {
    List<BoundedSolutions.Floor> floors = new ArrayList<>();
    ProofDraft closure = setup.branch(start.closure());
    List<Expr> open = new ArrayList<>(start.premises().divisors());
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.removeIf(
          divisor -> {
            if (!closure.knows(divisor, Sign.POSITIVE)) {
              floor(closure, divisor).ifPresent(floors::add);
            }
            return closure.knows(divisor, Sign.POSITIVE);
          });
    }
    return floors;
  }

  private Optional<BoundedSolutions.Floor> floor(ProofDraft closure, Expr divisor) {
    try {
      Deduction empty = closure.deduction().copy();
      closure.deduction().vanishingWith(divisor).forEach(e -> empty.assume(Sign.ZERO.statement(e)));
      Expr change = closure.premises().change(divisor);
      for (Expr rate : List.of(change, Exprs.div(change, divisor))) {
        Expr growth = closure.simplify(rate);
        if (closure.branch(empty).knows(growth, Sign.POSITIVE)) {
          closure.deduction().signOf(growth);
          closure.deduction().assume(Sign.POSITIVE.statement(divisor));
          floorLines.add(
              prose(
                  "The rates divide by %s. It keeps away from 0, since it grows whenever it is small:",
                  divisor));
          floorLines.add(
              ProofLine.chain(ProofLine.rateOf(divisor, closure.premises().states()))
                  .then(Op.EQ, closure.simplify(change)));
          return Optional.of(new BoundedSolutions.Floor(divisor, growth));
        }
      }
      return Optional.empty();
    } catch (Rejection | Undefined notShown) {
      return Optional.empty();
    }
  }

  public RegionProof proof() {
    return proof;
  }

  /** It is sought on first use, since many regions turn out to be of none. */
  public BoundedSolutions checked() {
    return checked.get();
  }

  /** Whether solutions that start outside the region are covered too. */
  public boolean attracts() {
    return !checked().certificate().ceilings().isEmpty();
  }

  /** Why no solution leaves the region, others approach it, and the rates stay defined. */
  public List<ProofLine> lines() {
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        prose(
            "No compartment turns negative. So a solution could leave the region only through one of these faces."));
    proof.region().certificate().bounds().forEach(bound -> proof.addFace(bound, lines));
    lines.add(RegionProof.nagumo());
    if (attracts()) {
      lines.add(
          prose(
              "For a solution that starts outside, multiply the upper bounds by any %s.",
              Exprs.call(Op.GT, Exprs.name(scale), Expr.ONE)));
      lines.addAll(approach);
      lines.add(
          prose(
              "So solutions cross the boundary of each such larger region only inwards. All are bounded, and approach the region itself."));
    }
    lines.addAll(floorLines);
    return lines;
  }
}
