package org.epifront.simulation.wave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.numerics.Tolerances;
import org.epifront.simulation.internal.TimeGrid;
import org.epifront.simulation.wave.internal.front.Aftermath;
import org.epifront.simulation.wave.internal.front.FrontReading;
import org.epifront.simulation.wave.internal.front.FrontTracker;
import org.epifront.simulation.wave.internal.front.SpeedReading;
import org.epifront.simulation.wave.internal.grid.DirichletEnds;
import org.epifront.simulation.wave.internal.grid.FrameStore;
import org.epifront.simulation.wave.internal.grid.Grids;
import org.epifront.simulation.wave.internal.grid.StepSizes;
import org.epifront.simulation.wave.internal.plan.NarrowFeatures;
import org.epifront.simulation.wave.internal.plan.Pulses;
import org.epifront.simulation.wave.internal.plan.WaveEvents;
import org.epifront.simulation.wave.internal.scheme.Breakdown;
import org.epifront.simulation.wave.internal.scheme.Fields;
import org.epifront.simulation.wave.internal.scheme.Ftcs;
import org.epifront.simulation.wave.internal.scheme.KeptInvariants;
import org.epifront.simulation.wave.internal.scheme.SchemeContext;
import org.epifront.simulation.wave.internal.scheme.StrangSplitting;
import org.epifront.simulation.wave.internal.scheme.TimeScheme;

/** One attempt at a wave: it steps from each stored time or event to the next. */
final class WaveIntegration {
  // The front is looked at some hundred times. On a small grid, where that costs little, batches
  // are cut short to show it at least a few dozen times.
  private static final int PROBES = 400;
  private static final int LEAST_PROBES = 50;
  private static final int MANY_POINTS = 100_000;

  private final WavePlan plan;
  private final TimeGrid times;
  private final double step;
  private final Progress progress;
  private final Fields fields;
  private final SchemeContext context;
  private final FrontTracker tracker;
  private final Deque<WaveEvents.Due> events;
  private final Deque<Pulses.Pulse> pulses;
  private final KeptInvariants invariants;
  private boolean metPulse;
  private Model model;
  private TimeScheme scheme;
  private double time;
  private double lastStep;
  private long steps;

  WaveIntegration(
      WavePlan plan, double step, Parallel parallel, boolean vector, Progress progress) {
    this.plan = plan;
    this.step = step;
    this.progress = progress;
    times = plan.times;
    model = plan.model();
    time = times.from();
    fields = new Fields(model, plan.startFields(progress), progress);
    DirichletEnds ends = DirichletEnds.of(plan.wave(), plan.grid(), fields.now());
    ends.at(model).hold(fields.now());
    context = new SchemeContext(plan.grid(), fields, ends, parallel, vector, progress);
    tracker = new FrontTracker(plan, times);
    events = new ArrayDeque<>(plan.events);
    pulses = new ArrayDeque<>(Pulses.of(plan, progress));
    invariants = new KeptInvariants(model);
    scheme = newScheme();
  }

  WaveResult complete(FrameListener listener) {
    FrameStore frames = new FrameStore(plan, times);
    try {
      inspect("the boundary", plan.wave().span());
      invariants.choose(model, fields.now(), "at the start");
      for (int frame = 0; frame <= times.intervals(); frame++) {
        double end = times.time(frame);
        while (!events.isEmpty() && events.peek().time() <= end) {
          advanceTo(events.peek().time());
          fire(events.remove());
        }
        advanceTo(end);
        progress.checkCancelled();
        tracker.probeIfDue(
            time, fields.now(), frame == 0 || frame == times.intervals() ? 0 : spacing());
        frames.add(fields.now(), progress);
        fields.scaleTo(frames::maximum);
        listener.stored(frames, frame);
      }
      return result(frames);
    } catch (RuntimeException | Error e) {
      frames.close();
      if (e instanceof Breakdown breakdown) {
        throw withWarnings(breakdown.explain(plan, model, lastStep));
      }
      throw e;
    }
  }

  /** A sum that was not kept is the likeliest cause of a breakdown. */
  private ModelException withWarnings(ModelException failure) {
    Diagnostic found = failure.diagnostic();
    return invariants.warnings().stream()
        .findFirst()
        .map(why -> new ModelException(found.code(), found.message() + " " + why, found.span()))
        .orElse(failure);
  }

  private double spacing() {
    return times.duration() / PROBES;
  }

  private void advanceTo(double end) {
    while (!pulses.isEmpty() && pulses.peek().from() < end && time < end) {
      Pulses.Pulse pulse = pulses.peek();
      stepTo(pulse.from(), step);
      // A run that starts again with shorter steps needs them most within a pulse.
      stepTo(Math.min(pulse.to(), end), pulse.step() * (step / plan.step()));
      metPulse = true;
      if (pulse.to() <= end) {
        pulses.remove();
      }
    }
    stepTo(end, step);
  }

  private void stepTo(double end, double longest) {
    if (end <= time) {
      return;
    }
    double origin = time;
    long count = (long) StepSizes.count(end - origin, longest);
    double dt = (end - origin) / (double) count;
    if (Math.abs(dt / step - 1) < Tolerances.SAME_VALUE) {
      dt = step;
    }
    lastStep = dt;
    int batch = scheme.batch();
    if (plan.grid().points() < MANY_POINTS) {

      batch = (int) Math.max(1, Math.min(batch, times.duration() / LEAST_PROBES / dt));
    }
    for (long n = 0; n < count; n += batch) {
      int taken = (int) Math.min(batch, count - n);
      scheme.advance(origin, dt, n, taken);
      invariants.restore(fields.now());
      time = n + taken == count ? end : origin + (double) (n + taken) * dt;
      progress.report((time - times.from()) / times.duration());
      tracker.probeIfDue(time, fields.now(), spacing());
    }
    steps += count;
  }

  private void fire(WaveEvents.Due due) {
    WaveEvents.assignStates(model, due, plan.grid(), fields.now(), progress);
    Model next = WaveEvents.withParameters(model, due);
    if (next != model) {
      model = next;
      scheme = newScheme();
    }
    context.ends().at(model).hold(fields.now());
    inspect("the event " + due.event().name(), due.event().span());
    invariants.choose(model, fields.now(), "after the event " + due.event().name());
  }

  private void inspect(String source, Span span) {
    progress.checkCancelled();
    Optional<Breakdown> fault = fields.inspect(fields.now(), time);
    if (fault.isPresent()) {
      throw fault.get().given(plan.grid(), model, source, span);
    }
  }

  private TimeScheme newScheme() {
    return switch (plan.wave().method()) {
      case FTCS -> new Ftcs(model, true, context);
      case IMPLICIT -> new StrangSplitting(model, context, plan.diffusionSubstep());
    };
  }

  private WaveResult result(Frames frames) {
    List<String> notes = new ArrayList<>(Grids.notes(plan.model(), plan.wave(), plan.grid()));
    NarrowFeatures.note(plan.model(), plan.grid(), times.from(), progress).ifPresent(notes::add);
    notes.addAll(stepNotes());
    notes.addAll(invariants.notes());
    notes.addAll(invariants.warnings());
    Optional<String> passing = Pulses.passingNote(plan, progress);
    passing.ifPresent(notes::add);
    if (!plan.wave().starts().isEmpty() && plan.matches(-1).orElse(false)) {
      notes.add("Points that no `start` line matches began at the model's initial values.");
    }
    FrontReading reading =
        new FrontReading(
            plan, plan.theory, tracker, new Aftermath(plan, model, tracker, fields.now()), notes);
    boolean sound = passing.isEmpty() && plan.isSafe() && !plan.splitsCoarsely();
    Speeds speeds = new SpeedReading(plan, step, sound, tracker, reading, notes).speeds();
    return new WaveResult(
        plan.model(),
        plan.wave(),
        frames,
        step,
        steps,
        plan.tracked(),
        reading.front(),
        speeds,
        notes,
        scheme.isVector(),
        reading.pattern());
  }

  private List<String> stepNotes() {
    List<String> notes = new ArrayList<>();
    Expr given = plan.wave().time().step();
    String used = Numbers.readable(step);
    if (step != plan.step()) {
      notes.add(
          "The time step %s was too long for the reaction, so the run started again with %s."
              .formatted(Numbers.readable(plan.step()), used));
    } else if (given == null) {
      notes.add("The time step was chosen as " + used + ".");
    } else if (plan.model().evaluate(given) != step) {
      notes.add("The time step was shortened to " + used + ", so that it meets each stored time.");
    }
    if (metPulse) {
      notes.add(
          "Shorter steps were taken where the rates change abruptly, as in a brief pulse, or jump twice within %s steps."
              .formatted(Pulses.STEPS));
    }
    if (plan.splitsCoarsely()) {
      notes.add(
          "The time step is stable, but too long to be accurate; use %s or less."
              .formatted(Numbers.readable(plan.accurateStep(Wave.Method.IMPLICIT))));
    }
    if (!plan.isSafe()) {
      notes.add(
          "The time step is above the safe limit of %s, so the fields may be wrong."
              .formatted(Numbers.readable(plan.limit().rounded())));
    }
    return notes;
  }
}
