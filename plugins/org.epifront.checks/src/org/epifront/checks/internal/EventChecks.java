package org.epifront.checks.internal;

import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;

/** Events have usable times, and leave no compartment negative. */
final class EventChecks {
  private EventChecks() {}

  static void check(Subject subject) {
    Definitions names = subject.names();
    for (Event event : subject.model().events()) {
      if (Settings.expressions(event).stream().anyMatch(e -> names.uses(e, Definitions.UNREAD))) {
        subject.condemn(event.span());
        continue;
      }
      if (event.trigger() instanceof Event.At at) {
        checkTimes(subject, event, at);
      }
      for (Assignment assignment : event.assignments()) {
        Expr value = assignment.value();
        int state = names.state(Exprs.name(assignment.name()));
        if (names.isConstant(value) && !Double.isFinite(names.value(value))) {
          RunChecks.isFinite(subject, value, assignment.span(), "the new " + assignment.name());
          subject.condemn(event.span());
        } else if (state >= 0
            && names.state(state).compartment()
            && !subject.form().isNeverNegative(1, value)) {
          checkSign(subject, event, assignment);
        }
      }
    }
  }

  private static void checkTimes(Subject subject, Event event, Event.At at) {
    Expr period = at.period();
    if (!RunChecks.isFinite(subject, at.time(), event.span(), "the time of " + event.name())
        || (period != null
            && !RunChecks.isFinite(
                subject, period, event.span(), "the period of " + event.name()))) {
      subject.condemn(event.span());
    } else if (period != null && subject.names().value(period) <= 0) {
      subject.condemn(event.span());
      subject.report(
          Diagnostic.error(
              "bad-event",
              "The period of %s is %s. Give a period above 0, or leave `every` out to fire once."
                  .formatted(event.name(), Wording.number(subject.names().value(period))),
              subject.spanOf(period, event.span())));
    }
  }

  private static void checkSign(Subject subject, Event event, Assignment assignment) {
    Expr value = assignment.value();
    Expr condition = event.trigger() instanceof Event.When when ? when.condition() : Expr.ONE;
    Samples samples = subject.samples();
    for (double[] state : samples.states(value).subList(0, Samples.MODEST)) {
      Moment first = samples.first();
      double time =
          event.trigger() instanceof Event.At at ? subject.names().value(at.time()) : first.time();
      Point point = new Point(subject.names(), state, new Moment(time, first.x(), first.y()));
      if (point.value(condition) != 0 && point.value(value) < -Rounding.error(point, value)) {
        subject.report(
            Diagnostic.warning(
                "may-go-negative",
                "%s may go negative: the event %s sets it to %s%s. Take a share of it, or limit the value with `max(0, ...)`."
                    .formatted(
                        assignment.name(),
                        event.name(),
                        Wording.number(point.value(value)),
                        point.where(value)),
                subject.spanOf(value, assignment.span())));
        return;
      }
    }
  }
}
