package org.epifront.analysis.internal.proof.region;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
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
    List<Expr> orthant = InvariantRegion.orthant(setup.premises());
    ProofDraft inside = setup.branch();
    Stream.concat(orthant.stream(), guesses.stream()).forEach(inside.deduction()::assume);
    for (Expr divisor : setup.premises().divisors()) {
      inside.need(divisor, Sign.NOT_NEGATIVE);
    }
    for (Expr guess : guesses) {
      if (Exprs.isCall(guess, Op.EQ)) {
        inside.solve(InvariantRegion.margin(guess), lastFirst(setup));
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
      Optional<ProofLine.Chain> line = pointsInwards(face, statement);
      if (line.isEmpty() && guesses.contains(statement)) {
        return among(setup, guesses.stream().filter(other -> !other.equals(statement)).toList());
      }
      faces.put(statement, line.orElseThrow(() -> mayTurnNegative(face, Exprs.arg(statement, 1))));
      steps.put(statement, face.steps());
    }
    var certificate =
        new InvariantRegion.Certificate(setup.steps(), guesses, inside.steps(), steps);
    return new RegionProof(
        new InvariantRegion(setup.premises(), certificate), setup.definitions(), faces);
  }

  /** Papers eliminate the last state, which is often the recovered. */
  private static List<String> lastFirst(ProofDraft draft) {
    List<String> states = new ArrayList<>();
    draft.premises().states().forEach(state -> states.add(0, state));
    return states;
  }

  /** The line is about the side that holds the states, such as {@code (S + I)' = ... <= 0}. */
  static Optional<ProofLine.Chain> pointsInwards(ProofDraft face, Expr statement) {
    var premises = face.premises();
    boolean onTheRight = Exprs.is(Exprs.arg(statement, 0), 0);
    Expr moving =
        onTheRight
            ? Exprs.arg(statement, 1)
            : Exprs.sub(
                Exprs.arg(statement, 0),
                premises.holdsState(Exprs.arg(statement, 1)) ? Exprs.arg(statement, 1) : Expr.ZERO);
    Op relation = Exprs.isCall(statement, Op.EQ) ? Op.EQ : onTheRight ? Op.GE : Op.LE;
    face.solve(InvariantRegion.margin(statement), premises.states());
    Expr change = premises.change(moving);
    Expr simpler = face.restate(change);
    Map<String, Expr> primed = new LinkedHashMap<>();
    premises.states().forEach(state -> primed.put(state, ProofLine.rateOf(state)));
    Sign sign = Sign.of(relation);
    return (face.deduction().has(change, sign) ? Optional.of(simpler) : face.show(simpler, sign))
        .map(
            form ->
                ProofLine.chain(Forms.change(moving, primed))
                    .then(Op.EQ, simpler)
                    .then(Op.EQ, form)
                    .then(Exprs.is(form, 0) ? Op.EQ : relation, Expr.ZERO));
  }

  private static Undefined mayTurnNegative(ProofDraft face, Expr state) {
    var model = face.premises().problem().model();
    return new Undefined(
        Cause.NO_FORMULA,
        "Where %s is 0, its rate is %s, and that could not be shown to be at least 0.",
        model.print(state),
        model.print(face.restate(face.premises().change(state))));
  }
}
