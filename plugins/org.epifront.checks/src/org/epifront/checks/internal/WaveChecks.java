package org.epifront.checks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epifront.model.Assignment;
import org.epifront.model.Declarations;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.simulation.wave.Reach;
import org.epifront.simulation.wave.WavePlan;

/** A wave block can start, and its grid and steps will give the right front. */
final class WaveChecks {
  private static final Set<String> OF_THE_START =
      Set.of("no-endemic-state", "no-disease-free-state", "negative-initial", "not-finite");

  private final Subject subject;
  private final Model model;
  private final Wave wave;

  private WaveChecks(Subject subject, Wave wave) {
    this.subject = subject;
    this.wave = wave;
    model = subject.model();
  }

  static void check(Subject subject) {
    for (Experiment experiment : subject.experiments()) {
      if (experiment instanceof Wave wave) {
        subject.progress().checkCancelled();
        new WaveChecks(subject, wave).run();
      }
    }
  }

  private void run() {
    boolean usable = RunChecks.isUsable(subject, wave.time());
    for (Wave.Axis axis : wave.axes()) {
      usable &=
          RunChecks.isRange(
              subject, axis.from(), axis.to(), axis.span(), "The axis " + axis.name());
      usable &= RunChecks.isPositive(subject, axis.step(), axis.span(), "space step");
    }
    if (!usable || model.states().isEmpty()) {
      return;
    }
    checkBoundaries();
    Definitions names = subject.names();
    if (!subject.isSound()
        || Settings.expressions(wave).stream().anyMatch(e -> names.uses(e, Definitions.UNREAD))) {
      checkDiffusionAlone();
      return;
    }
    boolean moves = checkMovement();
    try {
      WavePlan plan = WavePlan.of(subject.analysis(), wave);
      StepChecks steps = new StepChecks(subject, plan);
      if (steps.checkStability(true) && moves && !subject.isVariant()) {
        steps.checkAccuracy();
        checkReach(plan);
        checkStarts(plan);
      }
    } catch (ModelException refusal) {
      subject.report(narrowed(refusal.diagnostic()));
      if (OF_THE_START.contains(refusal.diagnostic().code())) {
        checkDiffusionAlone();
      }
    }
  }

  /**
   * The size and the steps can be judged, in part, even when the reaction or the start is broken.
   */
  private void checkDiffusionAlone() {
    List<State> states = new ArrayList<>();
    for (State s : model.states()) {
      Expr diffusion = subject.isCondemned(s.span()) ? Expr.ZERO : s.diffusion();
      states.add(new State(s.name(), false, false, null, Expr.ZERO, diffusion, s.span()));
    }
    var inert =
        new Declarations(
            model.name(),
            "",
            states,
            model.parameters(),
            model.lets(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            model.strata());
    var bare =
        new Wave(
            wave.name(), wave.axes(), wave.time(), List.of(), null, wave.method(), wave.span());
    try {
      new StepChecks(subject, WavePlan.of(new Model(inert, model.sourceMap()), bare))
          .checkStability(false);
    } catch (ModelException refusal) {
      if (!OF_THE_START.contains(refusal.diagnostic().code())) {
        subject.report(narrowed(refusal.diagnostic()));
      }
    }
  }

  /** The plan marks whole lines. */
  private Diagnostic narrowed(Diagnostic found) {
    Span span = found.span();
    for (Wave.Axis axis : wave.axes()) {
      if (axis.span().equals(span) && axis.step() != null) {
        span = subject.spanOf(axis.step(), span);
      }
    }
    if (found.code().startsWith("no-")) {
      String word = found.code().equals("no-endemic-state") ? "endemic" : "disease_free";
      int at = model.sourceMap().source().text(span).indexOf(word);
      span = at < 0 ? span : new Span(span.offset() + at, word.length());
    }
    return new Diagnostic(found.severity(), found.code(), found.message(), span, found.fixes());
  }

  private void checkBoundaries() {
    Definitions names = subject.names();
    for (Wave.Axis axis : wave.axes()) {
      for (Wave.Boundary end : List.of(axis.lower(), axis.upper())) {
        for (Assignment held : end.values()) {
          Expr value = held.value();
          if (names.isConstant(value)
              && RunChecks.isFinite(subject, value, held.span(), "the boundary value")
              && names.value(value) < 0
              && !names.uses(Exprs.name(held.name()), Definitions.VARIABLE)) {
            subject.report(
                Diagnostic.error(
                    "negative-initial",
                    "The boundary holds %s at %s, but a compartment cannot be negative. Give it 0 or more."
                        .formatted(held.name(), Wording.number(names.value(value))),
                    subject.spanOf(value, held.span())));
          }
        }
      }
    }
  }

  private boolean checkMovement() {
    boolean anyInfected = model.infectedIndices().length > 0;
    Definitions names = subject.names();
    for (State state : model.states()) {
      Expr coefficient = state.diffusion();
      if ((state.infected() || !anyInfected)
          && (!names.isConstant(coefficient) || names.value(coefficient) > 0)) {
        return true;
      }
    }
    String example = model.states().get(anyInfected ? model.infectedIndices()[0] : 0).name();
    subject.report(
        Diagnostic.warning(
            "no-movement",
            "No %sstate diffuses, so no front will travel in this wave. Add a line such as `diffusion %s = 1`."
                .formatted(anyInfected ? "infected " : "", Strata.family(example)),
            wave.span()));
    return false;
  }

  private void checkReach(WavePlan plan) {
    Reach reach = plan.reach().filter(r -> r.leaves() && r.toWall()).orElse(null);
    if (reach == null) {
      return;
    }
    Wave.Axis axis = wave.axes().get(reach.axis());
    Span span = subject.spanOf(reach.direction() > 0 ? axis.to() : axis.from(), axis.span());
    double travelled = Math.abs(reach.end() - reach.start());
    double round = Math.pow(10, Math.floor(Math.log10(travelled / 2)));
    double far = reach.direction() * reach.end() + 0.1 * travelled;
    String wider = Numbers.rounded(reach.direction() * round * Math.ceil(far / round), 12);
    subject.report(
        new Diagnostic(
            Diagnostic.Severity.WARNING,
            "front-leaves-domain",
            "The front will reach the boundary at %s = %s near t = %s, before the run ends at t = %s, and its speed cannot be measured from then on. Extend the axis to %s, or end the run earlier."
                .formatted(
                    axis.name(),
                    Wording.number(reach.limit()),
                    Numbers.rounded(reach.arrival(), 3),
                    Wording.number(subject.names().value(wave.time().to())),
                    wider),
            span,
            span.equals(axis.span())
                ? List.of()
                : List.of(QuickFix.replace("Extend the axis to " + wider, span, wider))));
  }

  private void checkStarts(WavePlan plan) {
    for (int line = 0; line < wave.starts().size(); line++) {
      if (!plan.matches(line).orElse(true)) {
        subject.report(
            Diagnostic.warning(
                "unused-start",
                "This line gives its state to no grid point: its condition holds nowhere, or only where an earlier line matches. The first matching line wins, so put the special places first.",
                wave.starts().get(line).span()));
      }
    }
    boolean infectedEverywhere =
        model.states().stream()
            .anyMatch(
                s ->
                    s.infected()
                        && !subject.names().uses(s.initial(), Definitions.POSITION)
                        && subject.names().value(s.initial()) > 0);
    if (infectedEverywhere && !wave.starts().isEmpty() && plan.matches(-1).orElse(false)) {
      subject.report(
          Diagnostic.warning(
              "uncovered-points",
              "Points that no `start` line matches take the model's initial values, which include infected, so the epidemic starts there at once and no front forms. Add `start disease_free` as the last line.",
              wave.starts().get(wave.starts().size() - 1).span()));
    }
  }
}
