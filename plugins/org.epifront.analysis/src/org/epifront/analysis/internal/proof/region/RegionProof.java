package org.epifront.analysis.internal.proof.region;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * A checked invariant region, and what a reader is shown of its proof.
 *
 * @param faces for each statement of the region, the rate at which its margin changes on its face
 */
public record RegionProof(
    InvariantRegion region, Map<String, Expr> where, Map<Expr, ProofLine.Chain> faces) {
  /**
   * The region of as many of the guesses as can be proved together. One that fails is dropped and
   * the rest are tried again, since their proofs may have leant on it.
   *
   * @param setup knows of the parameters alone
   */
  public static RegionProof among(ProofDraft setup, List<Expr> guesses) {
    return among(setup, guesses, new FaceProofs());
  }

  static RegionProof among(ProofDraft setup, List<Expr> guesses, FaceProofs known) {
    List<Expr> orthant = InvariantRegion.orthant(setup.premises());
    ProofDraft inside = setup.branch();
    Stream.concat(orthant.stream(), guesses.stream()).forEach(inside.deduction()::assume);
    for (Expr divisor : setup.premises().divisors()) {
      inside.need(divisor, Sign.NOT_NEGATIVE);
    }
    for (Expr guess : guesses) {
      if (Exprs.isCall(guess, Op.EQ)) {
        inside.solve(InvariantRegion.margin(guess));
      }
    }
    Deduction defined = inside.deduction().copy();
    setup
        .premises()
        .divisors()
        .forEach(divisor -> defined.assume(Sign.POSITIVE.statement(divisor)));
    Map<Expr, List<ProofStep>> steps = new LinkedHashMap<>();
    Map<Expr, ProofLine.Chain> faces = new LinkedHashMap<>();
    for (Expr statement : Stream.concat(guesses.stream(), orthant.stream()).toList()) {
      if (defined.has(InvariantRegion.margin(statement), Sign.POSITIVE)) {
        continue;
      }
      ProofDraft face = setup.branch(InvariantRegion.face(defined, statement));
      Optional<ProofLine.Chain> line = known.pointsInwards(face, statement);
      if (line.isEmpty() && guesses.contains(statement)) {
        return among(
            setup, guesses.stream().filter(other -> !other.equals(statement)).toList(), known);
      }
      faces.put(statement, line.orElseThrow(() -> mayTurnNegative(face, Exprs.arg(statement, 1))));
      steps.put(statement, face.steps());
    }
    var certificate =
        new InvariantRegion.Certificate(setup.steps(), guesses, inside.steps(), steps);
    return new RegionProof(
        new InvariantRegion(setup.premises(), certificate), setup.definitions(), faces);
  }

  private static Undefined mayTurnNegative(ProofDraft face, Expr state) {

    return new Undefined(
        Cause.NO_FORMULA,
        "Where %s is 0, its rate is %s, and that could not be shown to be at least 0.",
        face.premises().print(state),
        face.premises().print(face.restate(face.premises().change(state))));
  }

  void addFace(Expr statement, List<ProofLine> lines) {
    ProofLine.Chain line = faces.get(statement);
    if (line != null) {
      lines.add(ProofLine.prose("Where %s:", reached(statement)));
      lines.add(line);
    }
  }

  /** The statement with equality. */
  static Expr reached(Expr statement) {
    return Exprs.is(Exprs.arg(statement, 0), 0)
        ? Sign.ZERO.statement(Exprs.arg(statement, 1))
        : Exprs.call(Op.EQ, Exprs.arg(statement, 0), Exprs.arg(statement, 1));
  }

  static ProofLine nagumo() {
    return ProofLine.prose(
        "On no face do the rates point outwards, and they have bounded slopes. By Nagumo's theorem no solution leaves.");
  }
}
