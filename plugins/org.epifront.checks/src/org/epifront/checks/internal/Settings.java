package org.epifront.checks.internal;

import java.util.ArrayList;
import java.util.List;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Fit;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Reaches the parts of experiment blocks, whatever their kind. */
public final class Settings {
  private Settings() {}

  static @Nullable TimeRange time(Experiment experiment) {
    if (experiment instanceof Simulation simulation) {
      return simulation.time();
    }
    if (experiment instanceof Stochastic stochastic) {
      return stochastic.time();
    }
    return experiment instanceof Wave wave ? wave.time() : null;
  }

  /** What a block estimates or varies; a list of values gives a range for each. */
  public static List<Bounds> ranges(Experiment experiment) {
    if (experiment instanceof Fit fit) {
      return fit.estimates();
    }
    if (experiment instanceof Sensitivity sensitivity) {
      return sensitivity.varied();
    }
    if (experiment instanceof Continuation continuation) {
      return List.of(continuation.parameter());
    }
    List<Bounds> all = new ArrayList<>();
    if (experiment instanceof Sweep sweep) {
      for (Sweep.Vary vary : sweep.varied()) {
        if (vary instanceof Sweep.Spaced spaced) {
          all.add(new Bounds(vary.name(), spaced.from(), spaced.to(), vary.span()));
        } else if (vary instanceof Sweep.Listed listed) {
          listed.values().forEach(v -> all.add(new Bounds(vary.name(), v, v, vary.span())));
        }
      }
    }
    return all;
  }

  /** The values that a wave gives to states, at its start and at its ends. */
  static List<Assignment> assignments(Experiment experiment) {
    List<Assignment> all = new ArrayList<>();
    if (experiment instanceof Wave wave) {
      wave.starts().forEach(start -> all.addAll(start.values()));
      for (Wave.Axis axis : wave.axes()) {
        all.addAll(axis.lower().values());
        all.addAll(axis.upper().values());
      }
    }
    return all;
  }

  /** Every expression in a block. */
  static List<Expr> expressions(Experiment experiment) {
    List<Expr> all = new ArrayList<>();
    TimeRange time = time(experiment);
    if (time != null) {
      add(all, time.from(), time.to(), time.step(), time.every());
    }
    ranges(experiment).forEach(range -> add(all, range.from(), range.to()));
    assignments(experiment).forEach(assignment -> all.add(assignment.value()));
    if (experiment instanceof Wave wave) {
      wave.axes().forEach(axis -> add(all, axis.from(), axis.to(), axis.step()));
      wave.starts().forEach(start -> add(all, start.where()));
    } else if (experiment instanceof Fit fit) {
      fit.observations().forEach(observation -> all.add(observation.value()));
    } else if (experiment instanceof Sweep sweep) {
      sweep.measures().forEach(measure -> add(all, measure.value()));
    } else if (experiment instanceof Sensitivity sensitivity) {
      sensitivity.measures().forEach(measure -> add(all, measure.value()));
    }
    return all;
  }

  /** Every expression in an event. */
  static List<Expr> expressions(Event event) {
    List<Expr> all = new ArrayList<>();
    if (event.trigger() instanceof Event.When when) {
      all.add(when.condition());
    } else if (event.trigger() instanceof Event.At at) {
      add(all, at.time(), at.period());
    }
    event.assignments().forEach(assignment -> all.add(assignment.value()));
    return all;
  }

  private static void add(List<Expr> all, @Nullable Expr... optional) {
    for (Expr e : optional) {
      if (e != null) {
        all.add(e);
      }
    }
  }
}
