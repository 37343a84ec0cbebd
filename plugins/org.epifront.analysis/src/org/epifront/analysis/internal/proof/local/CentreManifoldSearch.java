package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.BranchDirection;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLinearisation;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;

/**
 * The coefficients a and b: always as numbers, and as formulas where those are checked and agree.
 */
public final class CentreManifoldSearch {
  /** The null vectors of a larger model take long to find, and fill pages. */
  private static final int MOST_STATES_IN_SYMBOLS = 8;

  /** In names and numbers: about two lines. */
  private static final int LONGEST_CONDITION = 64;

  /** Between a formula and its number; well above the error of the critical value. */
  private static final double AGREEMENT = 1e-6;

  private final Groundwork ground;
  private final ProofDraft setup;
  private final SteadyState diseaseFree;
  private final Surface surface;
  private final CriticalPoint.Coefficients numbers;

  private CentreManifoldSearch(Groundwork ground) {
    this.ground = ground;
    setup = ground.regions().setup();
    Groundwork.defined(ground.numbers().r0());
    diseaseFree = Groundwork.defined(ground.numbers().diseaseFree());
    surface =
        new Surface(
            setup.premises(),
            setup.deduction(),
            Coordinates.totals(ground.regions(), setup.premises()));
    numbers = new CriticalPoint(surface, diseaseFree, setup).find();
  }

  /** Throws {@link Undefined} where the theorem's hypotheses fail. */
  public static CentreManifold of(Groundwork ground) {
    var search = new CentreManifoldSearch(ground);
    Outcome<CentreManifold> inSymbols = Groundwork.attempt(search::inSymbols);
    return inSymbols.value().orElseGet(search::inNumbers);
  }

  private CentreManifold inNumbers() {
    var notation = new Notation(setup, Map.of());
    List<ProofLine> lines = new ArrayList<>(Coordinates.leftOut(surface));

    lines.add(BranchWording.critical(numbers));
    if (numbers.moves()) {
      lines.add(
          prose(
              "The disease-free state moves with this parameter, so each state is measured from its value there."));
    }
    lines.addAll(
        BranchWording.vectors(surface, numbers.unit(), rounded(numbers.w()), rounded(numbers.v())));
    lines.add(
        ProofLine.chain(BranchWording.a(notation)).then(Op.EQ, BranchWording.rounded(numbers.a())));
    lines.add(
        ProofLine.chain(BranchWording.b(notation)).then(Op.EQ, BranchWording.rounded(numbers.b())));
    return result(
        notation,
        prose("These are numbers for the model's values alone; no formulas were found."),
        lines,
        Optional.empty());
  }

  private static List<Expr> rounded(List<Expr> vector) {
    return vector.stream()
        .map(e -> e instanceof Expr.Num n ? BranchWording.rounded(n.value()) : e)
        .toList();
  }

  private CentreManifold inSymbols() {
    Undefined.limit(
        "The centre manifold in symbols", surface.free().size(), MOST_STATES_IN_SYMBOLS, "states");
    Undefined.limit("The centre manifold in symbols", numbers.parameters().size(), 1, "parameter");
    Rejection.unless(!numbers.moves(), "The formulas need a disease-free state that stays.");
    ThresholdProof threshold = ground.threshold();
    Undefined.limit(
        "The centre manifold in symbols", threshold.checked().strains().size(), 1, "strain");
    DiseaseFreeLinearisation stable = new DiseaseFreeLocal(ground.regions(), threshold).checked();
    var found =
        new BranchFormulas(
            threshold, stable, numbers.parameters().get(0), numbers.unit(), diseaseFree);
    BranchDirection.Certificate formulas = found.checked().certificate();
    Notation notation = found.notation();
    requireAgreement(found.value(formulas.critical()), numbers.at());
    requireAgreement(found.value(formulas.a()), numbers.a());
    requireAgreement(found.value(formulas.b()), numbers.b());
    Sign sign = found.checked().sign();
    Optional<Expr> backwardIf =
        sign.isStrict() || sign == Sign.ZERO
            ? Optional.empty()
            : Optional.of(BranchWording.inequality(formulas.excess()));
    ProofLine.Prose general =
        backwardIf
            .map(
                e ->
                    Typesetter.length(e) <= LONGEST_CONDITION
                        ? e
                        : Sign.POSITIVE.statement(BranchWording.a(notation)))
            .map(
                e ->
                    prose("In general it is backward if %s, and forward if the opposite holds.", e))
            .orElse(
                prose(
                    sign == Sign.ZERO
                        ? "That is so for all values."
                        : "The direction is the same for all values at which R0 can be 1."));
    List<Expr> assumed =
        Stream.of(
                stable.threshold().premises().assumptions(),
                stable.certificate().conditions(),
                formulas.conditions())
            .flatMap(List::stream)
            .distinct()
            .toList();
    List<ProofLine> lines = new ArrayList<>(Coordinates.leftOut(stable.surface()));
    lines.addAll(found.lines());
    return result(
        notation,
        assumed.isEmpty()
            ? general
            : general.followedBy(Notation.listing("This assumes %s.", assumed)),
        lines,
        Optional.of(
            new CentreManifold.Symbols(
                formulas.critical(), formulas.a(), formulas.b(), backwardIf)));
  }

  private static void requireAgreement(double value, double number) {
    Rejection.unless(
        Math.abs(value - number) <= AGREEMENT * Math.abs(number),
        "A formula disagrees with its number.");
  }

  private CentreManifold result(
      Notation notation,
      ProofLine.Prose general,
      List<ProofLine> lines,
      Optional<CentreManifold.Symbols> formulas) {
    ProofLine.Prose statement = BranchWording.verdict(numbers, notation).followedBy(general);
    List<ProofLine> all = new ArrayList<>(lines);
    all.add(statement);
    formulas
        .flatMap(CentreManifold.Symbols::backwardIf)
        .ifPresent(e -> all.add(ProofLine.chain(e)));
    return new CentreManifold(
        String.join(", ", numbers.parameters()),
        numbers.at(),
        numbers.a(),
        numbers.b(),
        statement,
        notation.where(all),
        List.copyOf(lines),
        formulas);
  }
}
