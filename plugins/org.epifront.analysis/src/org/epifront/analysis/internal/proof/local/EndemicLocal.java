package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.EndemicLinearisation;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.StableBlocks;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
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

/** Finds and words the proof of an {@link EndemicLinearisation}. */
public final class EndemicLocal {
  /** The equations of a larger model take long to solve, and its blocks would be too large. */
  private static final int MOST_STATES = 10;

  /** With more states, r0 or slopes such as those of βSI/N make the conditions too long. */
  private static final int MOST_WRITTEN_OUT = 3;

  private final RegionTheorems regions;
  private final Optional<ThresholdProof> threshold;
  private final ProofDraft setup;
  private final Premises premises;
  private final Set<String> empty = new LinkedHashSet<>();
  private final Supplier<Set<String>> existing;

  /** The endemic state at the model's values only tells which states are empty. */
  private EndemicLocal(Groundwork ground, Supplier<Set<String>> existing) {
    this.existing = existing;
    regions = ground.regions();
    threshold = Groundwork.attempt(ground::threshold).value();
    setup = threshold.map(ThresholdProof::setup).orElseGet(regions::setup);
    premises = setup.premises();
    Optional<Equilibrium> numbers = ground.numbers().endemic().value();
    for (String state : InvasionThreshold.active(premises)) {
      if (numbers.isPresent()
          && numbers.get().state().values().get(premises.states().indexOf(state)) == 0) {
        empty.add(state);
      }
    }
  }

  /**
   * From the Jacobian in symbols.
   *
   * @param existing the states that are proved to be positive at some equilibrium if r0 > 1
   */
  public static Proof byRouthHurwitz(Groundwork ground, Supplier<Set<String>> existing) {
    return new EndemicLocal(ground, existing).search().orNote(ground, TheoremKind.ENDEMIC_LOCAL);
  }

  /** For a model whose conditions are too long. */
  public static Proof fromGlobal(Groundwork ground) {
    Proof global = Groundwork.defined(ground.proof(TheoremKind.ENDEMIC_GLOBAL));
    String claim = "endemic state is locally asymptotically stable.";
    ProofLine.Prose statement =
        global.condition().isEmpty()
            ? prose("The " + claim)
            : Notation.listing("If %s, the " + claim, global.condition());
    return new Proof(
        global.premises(),
        // A strict bound holds near the equilibrium anyway.
        Coordinates.statement(
            global.region().stream().filter(e -> !Exprs.isCall(e, Op.GT, Op.LT)).toList(),
            statement),
        global.condition(),
        global.region(),
        global.lyapunov(),
        global.where(),
        List.of(
            prose(
                "It is globally asymptotically stable, as the theorem on global stability shows. That includes local stability.")),
        Optional.empty());
  }

  private LocalResult search() {
    if (InvasionThreshold.infected(premises).isEmpty()) {
      throw new Undefined(
          Cause.NO_INFECTED, "The model has no infected state that affects a rate.");
    }
    int size = InvasionThreshold.active(premises).size();
    Undefined.limit("The Jacobian in symbols at an endemic state", size, MOST_STATES, "states");
    LocalResult first = attempt(EndemicJacobian.Form.NAMED_SLOPES, Optional.empty());
    boolean small = size <= MOST_WRITTEN_OUT;
    boolean fractions = !premises.divisors().isEmpty();
    boolean sums =
        premises.divisors().stream()
            .anyMatch(e -> Exprs.names(e).stream().filter(premises.states()::contains).count() > 1);
    Stream<Supplier<LocalResult>> others =
        Stream.of(
            () ->
                fractions && (small || !sums)
                    ? attempt(EndemicJacobian.Form.FOR_STATES, Optional.empty())
                    : first,
            () ->
                small || !sums
                    ? attempt(EndemicJacobian.Form.FOR_PARAMETERS, Optional.empty())
                    : first,
            () ->
                small && threshold.isPresent()
                    ? attempt(EndemicJacobian.Form.FOR_PARAMETERS, threshold)
                    : first);
    return first.proof().isDefined() || first.proof().failedBy(Cause.TOO_LARGE)
        ? first
        : others
            .flatMap(other -> Groundwork.attempt(other).value().stream())
            .filter(result -> result.proof().isDefined())
            .findFirst()
            .orElse(first);
  }

  /** With a threshold, r0 > 1 is assumed. */
  private LocalResult attempt(EndemicJacobian.Form form, Optional<ThresholdProof> above) {
    Optional<InvasionThreshold> checked = above.map(ThresholdProof::checked);
    ProofDraft draft =
        checked
            .map(EndemicLinearisation::aboveThreshold)
            .map(setup::branch)
            .orElseGet(setup::branch);
    Map<String, Expr> totals = Coordinates.totals(regions, premises);
    var surface = new Surface(premises, draft.deduction(), totals);
    Map<String, Expr> point = EndemicLinearisation.point(premises, empty);
    above.ifPresent(found -> found.solveStrains(draft));
    EndemicLinearisation.assumeEquilibrium(draft.deduction(), surface, point);
    var first = new Notation(draft, setup.definitions());
    var jacobian = new EndemicJacobian(first, surface, point, form);
    ProofDraft rest =
        above.isPresent()
            ? draft.branch()
            : setup.branch(
                EndemicLinearisation.assumeSigns(
                    setup.deduction().copy(), draft.deduction(), jacobian.entries()));
    var notation = new Notation(rest, first.definitions());
    var polynomial =
        new CharacteristicFactors(
            notation,
            jacobian.entries(),
            e -> rest.read(rest.deduction().writtenOut(e, List.of())),
            StableBlocks.LARGEST_EXPANDED);
    List<ProofLine> lines = new ArrayList<>(jacobian.lines());
    lines.add(0, subject("Take any equilibrium", "."));
    lines.addAll(polynomial.describe(surface.free()));
    var signs = new EndemicSigns(notation, checked.map(found -> Forms.minus(found.r0(), Expr.ONE)));
    var outcome =
        Undefined.orValue(() -> polynomial.conditions(polynomial.blocks(), surface.free(), signs));
    if (!outcome.isDefined()) {
      polynomial.blocks().forEach(block -> lines.addAll(polynomial.definitions(block)));
      return new LocalResult(
          Outcome.undefined(Cause.TOO_LARGE, outcome.reason()), notation.withDefinitions(lines));
    }
    lines.addAll(outcome.get().lines());
    List<Expr> open = outcome.get().open().stream().map(Sign.POSITIVE::statement).toList();
    if (!open.isEmpty()) {
      lines.add(
          Notation.listing("So the equilibrium is locally asymptotically stable if %s.", open));
      boolean zero = polynomial.blocks().stream().anyMatch(polynomial::hasZeroEigenvalue);
      return LocalResult.open(
          zero
              ? "The Jacobian has the eigenvalue 0 at any such equilibrium, so the linearisation does not decide."
              : Sentences.of(
                  "Of the Routh-Hurwitz conditions, %s could not be shown for all values.",
                  open.stream().map(premises.problem().model()::print).toList()),
          notation.withDefinitions(zero ? lines.subList(0, lines.size() - 1) : lines));
    }
    var certificate =
        new EndemicLinearisation.Certificate(
            setup.steps(),
            totals,
            empty,
            draft.steps(),
            jacobian.entries(),
            rest.steps(),
            polynomial.coefficients());
    EndemicLinearisation proved =
        checked
            .map(found -> new EndemicLinearisation(found, certificate))
            .orElseGet(() -> new EndemicLinearisation(premises, certificate));
    lines.add(
        prose(
            "So all eigenvalues have negative real parts, and the equilibrium is locally asymptotically stable."));
    return LocalResult.proved(
        proof(proved, surface, checked.isPresent(), notation.where(lines), lines));
  }

  private ProofLine.Prose subject(String before, String after) {
    return empty.isEmpty()
        ? prose(before + " at which all states are positive" + after)
        : Notation.listing(
            before
                + " with %s, and all other states positive"
                + (after.equals(".") ? "" : ",")
                + after,
            empty.stream().map(state -> Sign.ZERO.statement(Exprs.name(state))).toList());
  }

  private Proof proof(
      EndemicLinearisation proved,
      Surface surface,
      boolean needsR0,
      Map<String, Expr> where,
      List<ProofLine> lines) {
    Optional<Expr> above =
        threshold.map(found -> Exprs.call(Op.GT, found.checked().r0(), Expr.ONE));
    boolean exists =
        empty.isEmpty()
            && threshold.filter(found -> found.checked().strains().size() == 1).isPresent()
            && Groundwork.attempt(existing)
                .value()
                .orElse(Set.of())
                .containsAll(InvasionThreshold.active(premises));
    List<Expr> condition = new ArrayList<>(needsR0 || exists ? above.stream().toList() : List.of());
    condition.addAll(regions.further(premises));
    ProofLine.Prose claim =
        subject(
            needsR0 ? "If R0 is above 1, every equilibrium" : "Every equilibrium",
            " is locally asymptotically stable.");
    if (exists) {
      claim =
          prose(
              "If %s, there is an equilibrium at which all states are positive, and every such one is locally asymptotically stable.",
              above.orElseThrow());
    } else {
      EndemicLinearisation.point(premises, proved.certificate().empty())
          .forEach(
              (state, value) ->
                  condition.add(
                      (Exprs.is(value, 0) ? Sign.ZERO : Sign.POSITIVE)
                          .statement(Exprs.name(Premises.endemicName(state)))));
    }
    return new Proof(
        premises,
        Coordinates.statement(surface.totals(), claim),
        List.copyOf(condition),
        surface.totals(),
        Optional.empty(),
        where,
        List.copyOf(lines),
        Coordinates.diffusion(
            surface,
            StableBlocks.of(proved.certificate().jacobian()).size() == surface.free().size()));
  }
}
