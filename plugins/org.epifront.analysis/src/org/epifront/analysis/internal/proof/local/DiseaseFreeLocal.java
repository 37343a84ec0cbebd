package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLinearisation;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds and words the proof of a {@link DiseaseFreeLinearisation}. */
public final class DiseaseFreeLocal {
  /** The conditions of a larger infected block are hard to read, and the theorem needs none. */
  private static final int LARGEST_INFECTED_BLOCK = 3;

  /**
   * In terms, of the equation of r0 and of a condition that holds r0. Longer ones explain little.
   */
  private static final int LONGEST_EQUATION = 8;

  private static final int LARGEST_BLOCK = 4;

  private final ThresholdProof found;
  private final InvasionThreshold threshold;
  private final ProofDraft draft;
  private final Notation notation;
  private final Map<String, Expr> totals;
  private final List<Expr> further;
  private final Surface surface;
  private final List<String> infected;
  private final List<List<Expr>> jacobian = new ArrayList<>();
  private final List<Expr> conditions = new ArrayList<>();
  private final CharacteristicFactors polynomial;
  private final List<List<Integer>> healthy;

  DiseaseFreeLocal(RegionTheorems regions, ThresholdProof found) {
    this.found = found;
    threshold = found.checked();
    draft = found.setup().branch();
    notation = new Notation(draft, found.where());
    totals = Coordinates.totals(regions, threshold.premises());
    further = regions.further(threshold.premises());
    surface = new Surface(threshold.premises(), draft.deduction(), totals);
    infected = InvasionThreshold.infected(threshold.premises());
    draft.algebra().renew();

    List<Integer> places = surface.free().stream().map(infected::indexOf).toList();
    for (int i = 0; i < places.size(); i++) {
      List<Expr> row = new ArrayList<>();
      for (int j = 0; j < places.size(); j++) {
        row.add(
            places.get(i) < 0 || places.get(j) < 0
                ? notation.abbreviate(
                    Slope.of(
                            draft,
                            surface,
                            threshold::atDiseaseFree,
                            surface.free().get(i),
                            surface.free().get(j))
                        .write(notation::simplify))
                : notation.abbreviate(split(places.get(i), places.get(j), Expr.ONE)));
      }
      jacobian.add(row);
    }
    polynomial = new CharacteristicFactors(notation, jacobian, draft::read, LARGEST_BLOCK);
    healthy =
        polynomial.blocks().stream().filter(block -> !infected.containsAll(states(block))).toList();
  }

  /** The threshold is not needed to tell that no disease-free state is isolated. */
  public static Proof prove(Groundwork ground) {
    return RestingStates.of(ground.regions())
        .orElseGet(() -> new DiseaseFreeLocal(ground.regions(), ground.threshold()).prove())
        .orNote(ground, TheoremKind.DISEASE_FREE_LOCAL);
  }

  /** An entry of F - r V. */
  private Expr split(int i, int j, Expr r) {
    var matrices = threshold.certificate();
    return Forms.minus(matrices.f().get(i).get(j), Forms.times(r, matrices.v().get(i).get(j)));
  }

  private List<String> states(List<Integer> block) {
    return block.stream().map(surface.free()::get).toList();
  }

  private CharacteristicFactors.Conditions healthyConditions() {
    return polynomial.conditions(healthy, surface.free(), this::withoutR0);
  }

  private Optional<Expr> withoutR0(Expr formula, Factored value) {
    return Sums.isSearched(value)
        ? draft.show(formula, Sign.POSITIVE).or(() -> assumed(formula))
        : Optional.empty();
  }

  /** That births exceed deaths, for example: a short condition that holds at the model's values. */
  private Optional<Expr> assumed(Expr formula) {
    Factored value = draft.read(draft.deduction().reduced(formula));
    Expr plain = draft.write(Sums.decidingFactor(value).map(draft.algebra()::factor).orElse(value));
    Premises premises = draft.premises();
    if (!Notation.isShort(plain)
        || !premises.parameters().containsAll(Exprs.names(plain))
        || !(premises.value(plain) > 0)) {
      return Optional.empty();
    }
    conditions.add(Sign.POSITIVE.statement(plain));
    draft.deduction().assume(Sign.POSITIVE.statement(plain));
    return draft.show(formula, Sign.POSITIVE);
  }

  private DiseaseFreeLinearisation check() {
    return new DiseaseFreeLinearisation(
        threshold,
        new DiseaseFreeLinearisation.Certificate(
            totals, List.copyOf(conditions), draft.steps(), jacobian, polynomial.coefficients()));
  }

  /** For the proofs that build on it. */
  DiseaseFreeLinearisation checked() {
    healthyConditions();
    return check();
  }

  private LocalResult prove() {
    List<ProofLine> lines = new ArrayList<>(Coordinates.leftOut(surface));
    lines.add(ProofLine.naming("At the disease-free state, the Jacobian in %s is", surface.free()));
    lines.add(new ProofLine.Array("J", jacobian));
    lines.addAll(polynomial.describe(surface.free()));
    var outcome = Undefined.orValue(this::healthyConditions);
    outcome.value().ifPresent(shown -> lines.addAll(shown.lines()));
    List<List<Integer>> others =
        polynomial.blocks().stream().filter(b -> !healthy.contains(b)).toList();
    if (!outcome.isDefined() || !outcome.get().open().isEmpty()) {
      others.forEach(block -> lines.addAll(polynomial.definitions(block)));
      return LocalResult.open(
          outcome.map(this::whyOpen).value().orElse(outcome.reason()),
          notation.withDefinitions(lines));
    }
    DiseaseFreeLinearisation checked = check();
    boolean explicit = addInfectedConditions(checked, others, lines);
    Expr below = Exprs.call(Op.LT, threshold.r0(), Expr.ONE);
    Expr above = Exprs.call(Op.GT, threshold.r0(), Expr.ONE);
    String split =
        "The infected block is the matrix of new infections, which has no negative entry, less that of the transitions, a regular M-matrix. By van den Driessche and Watmough's theorem ";
    if (!explicit) {
      lines.add(
          prose(
              split + "its eigenvalues have negative real parts if %s, and one is positive if %s.",
              below,
              above));
    }
    lines.add(
        prose(
            "So for %s all eigenvalues have negative real parts, and the state is locally asymptotically stable.",
            below));
    if (explicit) {
      lines.add(
          prose(split + "it has a positive eigenvalue if %s. Then the state is unstable.", above));
    }
    var claim =
        prose(
            "The disease-free state is locally asymptotically stable if %s, and unstable if %s.",
            below, above);
    var statement =
        Coordinates.statement(
            surface.totals(),
            conditions.isEmpty()
                ? claim
                : Notation.listing("Let %s.", conditions).followedBy(claim));
    return LocalResult.proved(
        new Proof(
            threshold.premises(),
            statement,
            Stream.of(List.of(below), further, conditions).flatMap(List::stream).toList(),
            surface.totals(),
            Optional.empty(),
            notation.where(lines),
            List.copyOf(lines),
            Coordinates.diffusion(surface, healthy.stream().allMatch(this::isCooperative))));
  }

  private String whyOpen(CharacteristicFactors.Conditions shown) {
    return healthy.stream().anyMatch(polynomial::hasZeroEigenvalue)
        ? "The Jacobian has the eigenvalue 0 whatever r0 is, so the linearisation does not decide."
        : Sentences.of(
            "Without infection the state must be stable too, and it could not be shown that %s.",
            shown.open().stream()
                .map(e -> draft.premises().problem().model().print(Sign.POSITIVE.statement(e)))
                .toList());
  }

  private boolean isCooperative(List<Integer> block) {
    return block.stream()
        .allMatch(
            i ->
                block.stream()
                    .allMatch(
                        j ->
                            i.equals(j) || draft.knows(jacobian.get(i).get(j), Sign.NOT_NEGATIVE)));
  }

  /** Whether the conditions of all these blocks were shown for r0 < 1. */
  private boolean addInfectedConditions(
      DiseaseFreeLinearisation checked, List<List<Integer>> blocks, List<ProofLine> lines) {
    ProofDraft below = draft.branch(checked.belowThreshold());
    boolean small =
        blocks.stream()
            .allMatch(
                block -> block.size() <= LARGEST_INFECTED_BLOCK && polynomial.isFactored(block));
    Optional<CharacteristicFactors.Conditions> shown =
        small
                && threshold.strains().size() == 1
                && Notation.terms(equation()) <= LONGEST_EQUATION
                && found.solveStrains(below)
            ? Undefined.orValue(
                    () ->
                        polynomial.conditions(
                            blocks,
                            surface.free(),
                            (formula, value) -> withR0(below, formula, value)))
                .value()
                .filter(all -> all.open().isEmpty())
            : Optional.empty();
    if (shown.isEmpty()) {
      blocks.forEach(block -> lines.addAll(polynomial.definitions(block)));
      return false;
    }
    checked.requireStableBelowThreshold(blocks, below.steps());
    lines.add(prose("Now let %s.", Exprs.call(Op.LT, threshold.r0(), Expr.ONE)));
    lines.addAll(shown.get().lines());
    return true;
  }

  /**
   * With 1 - r0, not r0 - 1: differences are turned so that they are positive at the guiding
   * values.
   */
  private Expr writeBelow(Factored function) {
    int r0 = draft.variable(threshold.r0());
    double before = draft.algebra().value(r0);
    draft.algebra().setValue(r0, 0);
    try {
      return notation.write(function);
    } finally {
      draft.algebra().setValue(r0, before);
    }
  }

  /** A search that knows what the abbreviations stand for takes far longer to fail. */
  private Optional<Expr> bySignsAlone(ProofDraft below, Expr e) {
    Deduction signs = threshold.premises().deduction();
    Exprs.names(e).stream()
        .map(Exprs::name)
        .filter(name -> below.knows(name, Sign.POSITIVE))
        .forEach(name -> signs.assume(Sign.POSITIVE.statement(name)));
    return draft
        .branch(signs.assume(Exprs.call(Op.LT, threshold.r0(), Expr.ONE)))
        .show(e, Sign.POSITIVE)
        .map(notation::abbreviate);
  }

  /** det(F - r0 V), which is 0, for the one strain. */
  private Factored equation() {
    List<Integer> strain = threshold.strains().get(0).states();
    return Sums.unfactored(draft.algebra())
        .of(
            strain.size(),
            (i, j) -> draft.read(split(strain.get(i), strain.get(j), threshold.r0())));
  }

  /** Puts r0 in place of one of the names in F, by det(F - r0 V) = 0. */
  private Optional<Expr> withR0(ProofDraft below, Expr formula, Factored unfactored) {
    Algebra algebra = draft.algebra();
    algebra.renew();
    Factored value = Sums.refactored(algebra, unfactored);
    Expr plain = notation.write(value);
    if (Sums.isEvident(value)
        && below.tryTo(new ProofStep.Identity(formula, plain))
        && below.knows(formula, Sign.POSITIVE)) {
      return Optional.of(plain);
    }

    Set<String> names = new LinkedHashSet<>();
    threshold.certificate().f().forEach(row -> names.addAll(Exprs.names(Forms.sum(row))));
    for (Polynomial factor : Sums.mixedFactors(Sums.refactored(algebra, equation()))) {
      for (String name : names) {
        int v = draft.variable(Exprs.name(name));
        if (factor.degree(v) == 1 && factor.degree(draft.variable(threshold.r0())) > 0) {
          Factored restated = algebra.substitute(value, v, Sums.root(algebra, factor, v));
          Optional<Expr> form =
              Notation.terms(restated) > LONGEST_EQUATION
                  ? Optional.empty()
                  : bySignsAlone(below, writeBelow(restated));
          if (form.isPresent()
              && below.tryTo(new ProofStep.Identity(formula, form.get()))
              && below.knows(formula, Sign.POSITIVE)) {
            return form;
          }
        }
      }
    }
    return Optional.empty();
  }
}
