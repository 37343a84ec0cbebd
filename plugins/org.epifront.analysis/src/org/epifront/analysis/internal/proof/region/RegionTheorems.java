package org.epifront.analysis.internal.proof.region;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.check.BoundedSolutions;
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
  private final FaceProofs faces = new FaceProofs();
  private final Lazy<RegionProof> meaningful = new Lazy<>(this::findMeaningful);
  private final Lazy<UpperBounds> upperBounds = new Lazy<>(this::findUpperBounds);

  public RegionTheorems(Premises premises) {
    guesses = new RegionGuesses(premises);
  }

  /** A new draft that knows of the parameters alone, with the shares and totals that were found. */
  public ProofDraft setup() {
    return setup(List.of());
  }

  /** The same with further assumptions, which must hold at the model's values. */
  public ProofDraft setup(List<Expr> assumptions) {
    return setup(Map.of(), assumptions);
  }

  /** The same with further positive constants, given by their present values. */
  public ProofDraft setup(Map<String, Double> constants, List<Expr> assumptions) {
    return guesses.setup(constants, assumptions);
  }

  /** The sums that may be constant, such as {@code S + I + R == N}. They are not proved. */
  public List<Expr> totals() {
    return guesses.totals();
  }

  /** What the bounds need of the parameters, beyond their signs and shares. */
  public List<Expr> conditions() {
    return guesses.conditions();
  }

  /** What these premises assume beyond those that all theorems share. */
  public List<Expr> further(Premises premises) {
    List<Expr> shared = setup().premises().assumptions();
    return premises.assumptions().stream().filter(e -> !shared.contains(e)).toList();
  }

  /** The size of each population, such as {@code S + I + R}. */
  public List<Expr> populations() {
    return guesses.populations().all().stream().map(Populations::sum).toList();
  }

  /**
   * All states that have a meaning: totals are held, a population without births is at most what it
   * starts from, and eliminated susceptibles are not negative.
   */
  public RegionProof meaningful() {
    return meaningful.get();
  }

  /**
   * A bounded region with as many of the further guesses as hold.
   *
   * @param setup knows of the parameters alone, and gains the names that the bounds use
   */
  public EnclosureProof enclose(ProofDraft setup, List<Expr> more) {
    RegionProof proof = withUpperBounds(setup, more);
    List<String> open = BoundedSolutions.unbounded(proof.region());
    if (!open.isEmpty() || proof.region().certificate().bounds().isEmpty()) {
      throw new Undefined(
          Cause.NO_FORMULA,
          "No size was found at which %s must stop growing.",
          open.isEmpty() ? setup.premises().states() : open);
    }
    return new EnclosureProof(setup, proof, meaningful().region().certificate().bounds(), faces);
  }

  private RegionProof withUpperBounds(ProofDraft setup, List<Expr> more) {
    UpperBounds found = upperBounds.get();
    found.definitions().stream().filter(step -> !setup.steps().contains(step)).forEach(setup::take);
    return RegionProof.among(
        setup, Stream.concat(found.bounds().stream(), more.stream()).distinct().toList(), faces);
  }

  private RegionProof findMeaningful() {
    List<Expr> all =
        Stream.of(
                guesses.totals(),
                guesses.shrinking(),
                guesses.eliminatedStates(),
                guesses.capacities())
            .flatMap(List::stream)
            .distinct()
            .toList();
    ProofDraft setup = setup();
    ProofDraft orthant = setup.branch();
    InvariantRegion.orthant(setup.premises()).forEach(orthant.deduction()::assume);
    List<Expr> fewest = new ArrayList<>(all);
    for (Expr bound : all) {
      if (Exprs.isCall(bound, Op.LE)
          && fewest.stream()
              .anyMatch(other -> !other.equals(bound) && implies(orthant, other, bound))) {
        fewest.remove(bound);
      }
    }
    if (fewest.size() < all.size()) {
      Optional<RegionProof> plain =
          Undefined.orValue(() -> RegionProof.among(setup, fewest, faces))
              .value()
              .filter(proof -> proof.region().certificate().bounds().equals(fewest));
      if (plain.isPresent()) {
        return plain.get();
      }
    }
    return RegionProof.among(setup, all, faces);
  }

  private static boolean implies(ProofDraft orthant, Expr strong, Expr weak) {
    return orthant.knows(
        Forms.minus(InvariantRegion.margin(weak), InvariantRegion.margin(strong)),
        Sign.NOT_NEGATIVE);
  }

  private UpperBounds findUpperBounds() {
    return new UpperBounds(setup(), meaningful().region(), guesses.populations(), faces);
  }

  public Proof positivity() {
    if (InvariantRegion.orthant(setup().premises()).isEmpty()) {
      throw new Undefined(
          Cause.UNSUPPORTED, "The model has no compartments, and its variables may have any sign.");
    }
    Outcome<RegionProof> everywhere =
        Undefined.orValue(() -> RegionProof.among(setup(), List.of(), faces));
    RegionProof proof = everywhere.value().orElseGet(this::meaningful);
    InvariantRegion region = proof.region();
    List<Expr> bounds = region.certificate().bounds();
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        prose(
            "A compartment can turn negative only by passing 0. So take each in turn to be 0, and none of the others negative."));
    region.statements().forEach(statement -> proof.addFace(statement, lines));
    InvariantRegion.orthant(region.premises()).stream()
        .filter(statement -> !proof.faces().containsKey(statement))
        .forEach(statement -> requireNoFall(region, Exprs.arg(statement, 1)));
    lines.add(RegionProof.nagumo());
    String until =
        whileDefined(
            region.premises().divisors().stream()
                .allMatch(
                    divisor -> setup().branch(region.closure()).knows(divisor, Sign.POSITIVE)));
    return proof(
        proof,
        bounds.isEmpty()
            ? prose("If no compartment is negative at the start, none ever is" + until)
            : prose(
                "If no compartment is negative at the start and %s, both stay true" + until,
                all(bounds)),
        lines);
  }

  /** A compartment that the rates divide by has no face, but must not run into 0 either. */
  private void requireNoFall(InvariantRegion region, Expr state) {
    ProofDraft closure = setup().branch(region.closure());
    if (!closure.knows(state, Sign.POSITIVE)) {
      closure.deduction().assume(Sign.ZERO.statement(state));
      Expr rate = closure.simplify(region.premises().change(state));
      if (RegionSigns.show(closure, rate, Sign.NOT_NEGATIVE).isEmpty()) {
        throw new Undefined(
            Cause.NO_FORMULA,
            "The rates divide by %s, and it could not be shown that it stops falling before it is 0.",
            region.premises().print(state));
      }
    }
  }

  private static String whileDefined(boolean always) {
    return always ? "." : ", for as long as the rates are defined.";
  }

  public Proof boundedness() {
    EnclosureProof found = enclose(setup(), List.of());
    InvariantRegion region = found.proof().region();
    List<Expr> bounds = region.certificate().bounds();
    List<Expr> given = found.checked().start().certificate().bounds();

    String until = whileDefined(found.checked().staysDefined());
    ProofLine.Prose stays =
        prose(
            "A solution that starts with %s, and no compartment negative, stays there" + until,
            all(bounds));
    ProofLine.Prose others;
    if (!found.attracts()) {
      others = prose("So it is bounded.");
    } else if (given.isEmpty()) {
      others = prose("Every other solution is bounded too, and approaches that region" + until);
    } else {
      others =
          prose(
              "Every solution with %s is bounded, and approaches that region" + until, all(given));
    }
    return proof(found.proof(), stays.followedBy(others), found.lines());
  }

  private Proof proof(RegionProof proof, ProofLine.Prose statement, List<ProofLine> lines) {
    Premises premises = proof.region().premises();
    Map<String, Expr> where = new LinkedHashMap<>(premises.constants());
    where.putAll(proof.where());
    List<Expr> bounds = proof.region().certificate().bounds();
    return new Proof(
        premises,
        statement,
        bounds.isEmpty() ? List.of() : conditions(),
        bounds,
        Optional.empty(),
        where,
        List.copyOf(lines),
        new ZeroFlux(premises)
            .verdict(
                bounds,
                "With diffusion and zero flux, a solution that starts in the region at every place stays in it too, by the maximum principle."));
  }
}
