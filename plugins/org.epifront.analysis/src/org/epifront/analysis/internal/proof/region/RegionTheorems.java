package org.epifront.analysis.internal.proof.region;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Lazy;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Positivity and boundedness, and the regions on which the other theorems build. */
public final class RegionTheorems {
  private final RegionGuesses guesses;
  private final Lazy<RegionProof> meaningful = new Lazy<>(this::findMeaningful);
  private final Lazy<Bounded> bounded = new Lazy<>(this::findBounded);

  /**
   * A region with as many upper bounds as were found.
   *
   * @param setup the draft that defined its names; branch it for a smaller region
   * @param limits checked, for each compartment that is bounded there
   */
  public record Bounded(RegionProof proof, ProofDraft setup, Map<String, Expr> limits) {}

  public RegionTheorems(Premises premises) {
    guesses = new RegionGuesses(premises);
  }

  /** A new draft that knows of the parameters alone, with the shares and totals that were found. */
  public ProofDraft setup() {
    return setup(List.of());
  }

  /** The same with further assumptions, which must hold at the model's values. */
  public ProofDraft setup(List<Expr> assumptions) {
    return guesses.setup(assumptions);
  }

  /** The sums that may be constant, such as {@code S + I + R == N}. They are not proved. */
  public List<Expr> totals() {
    return guesses.totals();
  }

  /**
   * All states that have a meaning: totals are held, and eliminated susceptibles are not negative.
   */
  public RegionProof meaningful() {
    return meaningful.get();
  }

  public Bounded bounded() {
    return bounded.get();
  }

  private RegionProof findMeaningful() {
    return RegionProof.among(
        setup(),
        Stream.concat(guesses.totals().stream(), guesses.eliminatedStates().stream()).toList());
  }

  private Bounded findBounded() {
    ProofDraft setup = setup();
    var found = new UpperBounds(setup, meaningful().region());
    RegionProof proof = RegionProof.among(setup, found.bounds());
    found
        .limits()
        .forEach(
            (state, limit) -> {
              ProofDraft draft = setup.branch(proof.region().deduction());
              draft.need(Forms.minus(limit, Exprs.name(state)), Sign.NOT_NEGATIVE);
              proof.region().requireBounded(state, limit, draft.steps());
            });
    return new Bounded(proof, setup, found.limits());
  }

  public Proof positivity() {
    if (InvariantRegion.orthant(setup().premises()).isEmpty()) {
      throw new Undefined(
          Cause.UNSUPPORTED, "The model has no compartments, and its variables may have any sign.");
    }
    Outcome<RegionProof> everywhere =
        Undefined.orValue(() -> RegionProof.among(setup(), List.of()));
    RegionProof proof = everywhere.value().orElseGet(this::meaningful);
    InvariantRegion region = proof.region();
    List<Expr> bounds = region.certificate().bounds();
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        prose(
            "A compartment can turn negative only by passing 0. So take each in turn to be 0, and none of the others negative."));
    region.statements().forEach(statement -> addFace(proof, statement, lines));
    lines.add(nagumo(region.premises()));
    return proof(
        proof,
        bounds.isEmpty()
            ? prose("If no compartment is negative at the start, none ever is.")
            : prose(
                "If no compartment is negative at the start and %s, both stay true.", all(bounds)),
        lines,
        "It carries over to diffusion with zero flux, by the maximum principle"
            + (bounds.isEmpty()
                ? "."
                : ", if the states that are summed have one diffusion coefficient."));
  }

  public Proof boundedness() {
    Bounded found = bounded();
    InvariantRegion region = found.proof().region();
    var problem = region.premises().problem();
    List<String> open =
        problem.structure().names(problem.counters().active()).stream()
            .filter(state -> !found.limits().containsKey(state))
            .toList();
    if (!open.isEmpty() || found.limits().isEmpty()) {
      throw new Undefined(
          Cause.NO_FORMULA,
          "No size was found at which %s must stop growing.",
          open.isEmpty() ? region.premises().states() : open);
    }
    List<Expr> bounds = region.certificate().bounds();
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        prose(
            "No compartment turns negative. So a solution could leave the region only through one of these faces."));
    bounds.forEach(statement -> addFace(found.proof(), statement, lines));
    lines.add(nagumo(region.premises()));
    region.premises().states().stream()
        .filter(state -> !found.limits().containsKey(state))
        .forEach(
            state ->
                lines.add(
                    prose(
                        "%s only counts, and affects no rate. It may grow without bound.",
                        Exprs.name(state))));
    return proof(
        found.proof(),
        prose(
            "A solution that starts with %s, and no compartment negative, stays there. So it is bounded.",
            all(bounds)),
        lines,
        "It carries over to diffusion with zero flux if the states that are summed have one diffusion coefficient.");
  }

  private static void addFace(RegionProof proof, Expr statement, List<ProofLine> lines) {
    ProofLine.Chain line = proof.faces().get(statement);
    if (line != null) {
      boolean empty = Exprs.is(Exprs.arg(statement, 0), 0);
      lines.add(
          prose(
              "Where %s:",
              empty
                  ? Sign.ZERO.statement(Exprs.arg(statement, 1))
                  : Exprs.call(Op.EQ, Exprs.arg(statement, 0), Exprs.arg(statement, 1))));
      lines.add(line);
    }
  }

  private static ProofLine nagumo(Premises premises) {
    return prose(
        "On no face do the rates point outwards, and they have bounded slopes. By Nagumo's theorem no solution leaves"
            + (premises.divisors().isEmpty() ? "." : ", for as long as the rates are defined."));
  }

  private static Expr all(List<Expr> statements) {
    return statements.stream().reduce((a, b) -> Exprs.call(Op.AND, a, b)).orElseThrow();
  }

  private static Proof proof(
      RegionProof proof, ProofLine.Prose statement, List<ProofLine> lines, String diffusion) {
    Premises premises = proof.region().premises();
    Map<String, Expr> where = new LinkedHashMap<>(premises.constants());
    where.putAll(proof.where());
    boolean moves = !premises.problem().model().movements().isEmpty();
    return new Proof(
        premises,
        statement,
        List.of(),
        proof.region().certificate().bounds(),
        Optional.empty(),
        where,
        List.copyOf(lines),
        moves ? Optional.of(prose(diffusion)) : Optional.empty());
  }
}
