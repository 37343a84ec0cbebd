package org.epifront.checks.internal;

import java.util.Arrays;
import java.util.function.Predicate;
import org.epifront.model.Assignment;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;

/** A run starts with something to spread, and a wave from states at which the rates have values. */
final class StartChecks {
  private final Subject subject;
  private final Model model;
  private final Definitions names;

  private StartChecks(Subject subject) {
    this.subject = subject;
    model = subject.model();
    names = subject.names();
  }

  static void check(Subject subject) {
    if (!subject.isSound()) {
      return;
    }
    StartChecks checks = new StartChecks(subject);
    for (Experiment experiment : subject.experiments()) {
      if (experiment instanceof Wave wave) {
        checks.checkWave(wave);
      } else if (Settings.time(experiment) != null && !checks.startsInfected()) {
        checks.noteNobodyInfected(experiment, "Give an infected state an `initial` value above 0.");
      }
    }
  }

  private boolean startsInfected() {
    return model.states().stream().anyMatch(s -> s.infected() && !Exprs.is(s.initial(), 0));
  }

  private void checkWave(Wave wave) {
    boolean infected =
        Settings.assignments(wave).stream()
            .anyMatch(a -> isInfected(a.name()) && !Exprs.is(a.value(), 0));
    boolean covered = false;
    for (Wave.Start start : wave.starts()) {
      infected |= start.base() == Wave.Start.Base.ENDEMIC;
      infected |= start.base() == Wave.Start.Base.INITIAL && startsInfected();
      if (start.base() == Wave.Start.Base.ZERO && !covered) {
        checkRates(start);
      }
      covered |= start.where() == null;
    }
    if (!infected && (covered || !startsInfected())) {
      noteNobodyInfected(wave, "Add a first line such as `start endemic where x <= 50`.");
    }
  }

  private boolean isInfected(String name) {
    int state = model.stateIndex(name);
    return state >= 0 && names.state(state).infected();
  }

  private void checkRates(Wave.Start start) {
    double[] state = new double[model.states().size()];
    for (Assignment given : start.values()) {
      int index = model.stateIndex(given.name());
      if (index < 0 || !names.isConstant(given.value()) || !(names.value(given.value()) >= 0)) {
        return;
      }
      state[index] = names.value(given.value());
    }
    Point point = new Point(names, state, subject.samples().first());
    for (int i = 0; i < state.length; i++) {
      for (Ledger.Entry entry : subject.ledger().of(i)) {
        if (!Double.isFinite(entry.gain(point))
            && !names.uses(entry.term(), Definitions.POSITION)) {
          String what = "the rate on line " + Blame.line(subject, entry.span());
          Blame.notFinite(subject, point, entry.term(), entry.span(), what)
              .map(found -> "Where this line applies, " + found.message())
              .ifPresent(
                  text -> subject.report(Diagnostic.error("not-finite", text, start.span())));
          return;
        }
      }
    }
  }

  private void noteNobodyInfected(Experiment experiment, String remedy) {
    Predicate<Expr> needsInfection = subject.form().vanishesWithout(i -> names.state(i).infected());
    int[] infected = model.infectedIndices();
    boolean closed =
        Arrays.stream(infected)
            .allMatch(
                i -> subject.ledger().of(i).stream().allMatch(e -> needsInfection.test(e.term())));
    if (infected.length > 0 && closed && model.events().isEmpty() && !subject.isVariant()) {
      subject.report(
          Diagnostic.info(
              "nobody-infected",
              "Nobody is infected at the start of %s, so no outbreak can happen. %s"
                  .formatted(experiment.name(), remedy),
              experiment.span()));
    }
  }
}
