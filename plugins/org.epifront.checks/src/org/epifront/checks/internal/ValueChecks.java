package org.epifront.checks.internal;

import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** Parameters, initial values and diffusion coefficients are finite, and of a possible sign. */
final class ValueChecks {
  private final Subject subject;
  private final Definitions names;

  private ValueChecks(Subject subject) {
    this.subject = subject;
    names = subject.names();
  }

  static void check(Subject subject) {
    new ValueChecks(subject).run();
  }

  private void run() {
    Model model = subject.model();
    Moment first = subject.samples().first();
    Point origin = Point.initial(names, new Moment(0, first.x(), first.y()));
    for (Parameter parameter : model.parameters()) {
      checkConstant(origin, parameter.name(), parameter.span());
    }
    for (Let let : model.lets()) {
      checkConstant(origin, let.name(), let.span());
    }
    for (State state : model.states()) {
      checkInitial(origin, state);
      if (!Exprs.is(state.diffusion(), 0)) {
        checkDiffusion(state);
      }
    }
  }

  private void checkConstant(Point origin, String name, Span span) {
    Expr e = Exprs.name(name);
    if (names.isConstant(e)) {
      isUsable(origin, e, span, name);
    }
  }

  private void checkInitial(Point origin, State state) {
    Expr initial = state.initial();
    if (!isUsable(origin, initial, state.span(), "the initial value of " + state.name())) {
      return;
    }
    double value = origin.value(initial);
    if (value < 0 && state.compartment()) {
      subject.condemn(state.span());
      if (followsNegativeState(origin, initial)) {
        return;
      }
      Blame.reportNegative(
          subject,
          origin,
          initial,
          Diagnostic.error(
              "negative-initial",
              "%s starts at %s, but a compartment cannot be negative."
                  .formatted(state.name(), Wording.number(value)),
              subject.spanOf(initial, state.span())),
          "Give it 0 or more; a state of either sign is declared with `variables`.");
    }
  }

  private boolean followsNegativeState(Point origin, Expr initial) {
    return names.statesIn(initial).stream()
        .map(names::state)
        .anyMatch(other -> other.compartment() && origin.value(other.initial()) < 0);
  }

  private void checkDiffusion(State state) {
    Expr coefficient = state.diffusion();
    for (Moment moment : subject.samples().moments(coefficient)) {
      Point point = Point.initial(names, moment);
      if (names.isExhausted()
          || !isUsable(point, coefficient, state.span(), "the diffusion of " + state.name())) {
        return;
      }
      double value = point.value(coefficient);
      if (value < 0) {
        subject.condemn(state.span());
        Blame.reportNegative(
            subject,
            point,
            coefficient,
            Diagnostic.error(
                "negative-diffusion",
                "The diffusion coefficient of %s is %s%s. Negative diffusion makes every ripple grow, so the equations have no usable solution."
                    .formatted(state.name(), Wording.number(value), point.where(coefficient)),
                subject.spanOf(coefficient, state.span())),
            "Give it 0 or more.");
        return;
      }
    }
  }

  private boolean isUsable(Point point, Expr e, Span statement, String what) {
    boolean unread = names.uses(e, Definitions.UNREAD);
    if (!unread && Double.isFinite(point.value(e))) {
      return true;
    }
    subject.condemn(statement);
    if (!unread && (subject.hasAllStatements() || !names.uses(e, Definitions.STATE))) {
      Blame.notFinite(subject, point, e, statement, what).ifPresent(subject::report);
    }
    return false;
  }
}
