package org.epifront.workflow.internal.kind.wave;

import org.epifront.checks.internal.block.BlockContext;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.checks.internal.evidence.RootCause;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.model.Assignment;
import org.epifront.model.Model;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.uses.Uses;

/** A wave starts with something to spread, and from states at which the rates have values. */
final class WaveStartChecks {
  private final BlockContext context;
  private final ModelUnderCheck checked;
  private final Model model;
  private final NameResolver names;

  WaveStartChecks(BlockContext context) {
    this.context = context;
    checked = context.checked();
    model = checked.model();
    names = checked.names();
  }

  void check(Wave wave) {
    boolean infected =
        wave.assignments().stream().anyMatch(a -> isInfected(a.name()) && !Exprs.is(a.value(), 0));
    boolean covered = false;
    for (Wave.Start start : wave.starts()) {
      infected |= start.base() == Wave.Start.Base.ENDEMIC;
      infected |= start.base() == Wave.Start.Base.INITIAL && context.startsInfected();
      if (start.base() == Wave.Start.Base.ZERO && !covered) {
        checkRates(start);
      }
      covered |= start.where() == null;
    }
    if (!infected && (covered || !context.startsInfected())) {
      context.noteNobodyInfected(wave, "Add a first line such as `start endemic where x <= 50`.");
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
      if (index < 0 || !names.isConstant(given.value()) || !(checked.value(given.value()) >= 0)) {
        return;
      }
      state[index] = checked.value(given.value());
    }
    SamplePoint point = checked.samples().point(state);
    for (int i = 0; i < state.length; i++) {
      for (Ledger.Entry entry : checked.ledger().of(i)) {
        if (!Double.isFinite(point.gain(entry)) && !names.uses(entry.term(), Uses.POSITION)) {
          String what = "the rate on line " + checked.line(entry.span());
          RootCause.notFinite(checked, point, entry.term(), entry.span(), what)
              .map(found -> "Where this line applies, " + found.message())
              .ifPresent(text -> checked.error("not-finite", text, start.span()));
          return;
        }
      }
    }
  }
}
