package org.epifront.checks.internal.rule;

import static org.epifront.checks.internal.evidence.MessageText.number;

import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.RootCause;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.checks.internal.evidence.SamplePoints;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.expr.Expr;

/** Events have usable times, and leave no compartment negative. */
final class EventChecks extends ModelRule {
  EventChecks(ModelUnderCheck checked) {
    super(checked);
  }

  @Override
  void run() {
    for (Event event : model.events()) {
      if (!names.areReadable(event.expressions())) {
        checked.condemn(event.span());
        continue;
      }
      if (!event.trigger().match(at -> checkTimes(event, at), when -> true)) {
        checked.condemn(event.span());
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

  private boolean checkTimes(Event event, Event.At at) {
    Expr period = at.period();
    if (!isFinite(event, at.time(), "time")
        || (period != null && !isFinite(event, period, "period"))) {
      return false;
    }
    if (period != null && checked.value(period) <= 0) {
      checked.error(
          "bad-event",
          "The period of %s is %s. Give a period above 0, or leave `every` out to fire once."
              .formatted(event.name(), number(checked.value(period))),
          checked.spanOf(period, event.span()));
      return false;
    }
    return true;
  }

  private boolean isFinite(Event event, Expr setting, String what) {
    return RootCause.checkFinite(
        checked, setting, event.span(), "the " + what + " of " + event.name());
  }

  private void checkSign(Event event, Assignment assignment) {
    Expr value = assignment.value();
    Expr condition = event.trigger().match(at -> Expr.ONE, Event.When::condition);
    double time =
        event.trigger().match(at -> checked.value(at.time()), when -> samples.first().time());
    for (double[] state : samples.states(value).subList(0, SamplePoints.MODEST)) {
      SamplePoint point = new SamplePoint(names, state, samples.at(time));
      if (point.value(condition) != 0 && point.isNegative(1, value)) {
        checked.warning(
            "may-go-negative",
            "%s may go negative: the event %s sets it to %s%s. Take a share of it, or limit the value with `max(0, ...)`."
                .formatted(
                    assignment.name(),
                    event.name(),
                    number(point.value(value)),
                    point.where(value)),
            checked.spanOf(value, assignment.span()));
        return;
      }
    }
  }
}
