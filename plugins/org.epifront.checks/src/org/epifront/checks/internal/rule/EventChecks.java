package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.checks.internal.evidence.MessageText;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.RootCause;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.checks.internal.evidence.SamplePoints;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Diagnostic;

/** Events have usable times, and leave no compartment negative. */
final class EventChecks extends ModelRule {
  EventChecks(ModelUnderCheck checked) {
    super(checked);
  }

  @Override
  void run() {
    for (Event event : model.events()) {
      if (!names.areReadable(expressions(event))) {
        checked.condemn(event.span());
        continue;
      }
      if (event.trigger() instanceof Event.At at) {
        checkTimes(event, at);
      }
      for (Assignment assignment : event.assignments()) {
        Expr value = assignment.value();
        int state = model.stateIndex(assignment.name());
        if (names.isConstant(value) && !Double.isFinite(checked.value(value))) {
          RootCause.checkFinite(checked, value, assignment.span(), "the new " + assignment.name());
          checked.condemn(event.span());
        } else if (state >= 0
            && names.state(state).compartment()
            && !proofs.isNeverNegative(1, value)) {
          checkSign(event, assignment);
        }
      }
    }
  }

  /** Every expression in an event. */
  static List<Expr> expressions(Event event) {
    List<Expr> all = new ArrayList<>();
    if (event.trigger() instanceof Event.When when) {
      all.add(when.condition());
    } else if (event.trigger() instanceof Event.At at) {
      all.add(at.time());
      Optional.ofNullable(at.period()).ifPresent(all::add);
    }
    event.assignments().forEach(assignment -> all.add(assignment.value()));
    return all;
  }

  private void checkTimes(Event event, Event.At at) {
    Expr period = at.period();
    if (!RootCause.checkFinite(checked, at.time(), event.span(), "the time of " + event.name())
        || (period != null
            && !RootCause.checkFinite(
                checked, period, event.span(), "the period of " + event.name()))) {
      checked.condemn(event.span());
    } else if (period != null && checked.value(period) <= 0) {
      checked.condemn(event.span());
      checked.report(
          Diagnostic.error(
              "bad-event",
              "The period of %s is %s. Give a period above 0, or leave `every` out to fire once."
                  .formatted(event.name(), MessageText.number(checked.value(period))),
              checked.spanOf(period, event.span())));
    }
  }

  private void checkSign(Event event, Assignment assignment) {
    Expr value = assignment.value();
    Expr condition = event.trigger() instanceof Event.When when ? when.condition() : Expr.ONE;
    for (double[] state : samples.states(value).subList(0, SamplePoints.MODEST)) {

      double time =
          event.trigger() instanceof Event.At at
              ? checked.value(at.time())
              : samples.first().time();
      SamplePoint point = new SamplePoint(names, state, samples.at(time));
      if (point.value(condition) != 0 && point.isNegative(1, value)) {
        warning(
            "may-go-negative",
            "%s may go negative: the event %s sets it to %s%s. Take a share of it, or limit the value with `max(0, ...)`."
                .formatted(
                    assignment.name(),
                    event.name(),
                    MessageText.number(point.value(value)),
                    point.where(value)),
            checked.spanOf(value, assignment.span()));
        return;
      }
    }
  }
}
