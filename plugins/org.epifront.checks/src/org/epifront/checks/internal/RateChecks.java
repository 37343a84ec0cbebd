package org.epifront.checks.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Rates are finite at the start, and no flow runs backwards. A rate that changes sign with the
 * state, as logistic growth and net migration do, is sound unless it starts by emptying its target.
 */
final class RateChecks {
  private final Subject subject;
  private final Definitions names;
  private final Samples samples;
  private final Point start;
  private final Point filled;

  private RateChecks(Subject subject) {
    this.subject = subject;
    names = subject.names();
    samples = subject.samples();
    start = new Point(names, samples.initial(), samples.first());
    filled = new Point(names, samples.filled(), samples.first());
  }

  static void check(Subject subject) {
    new RateChecks(subject).run();
  }

  /** For a term that one equation loses and another gains. */
  static void reportBackwardTransfer(
      Subject subject, int source, int target, Ledger.Entry gain, Point point) {

    subject.condemn(gain.span());
    Expr term = gain.term();
    String message =
        "The transfer %s from %s to %s is %s%s, so it would run backwards."
            .formatted(
                Wording.quote(term),
                subject.names().state(source).name(),
                subject.names().state(target).name(),
                Wording.number(gain.gain(point)),
                point.where(term));
    Diagnostic found =
        new Diagnostic(
            severity(subject, point),
            "negative-rate",
            message,
            subject.spanOf(term, gain.span()),
            List.of());
    Blame.reportNegative(subject, point, term, found, "A rate must be 0 or more.");
  }

  private void run() {
    boolean startKnown = subject.isSound();
    for (Flow flow : subject.model().flows()) {
      if (!subject.isCondemned(flow.span())
          && isFinite(flow.rate(), flow.span(), "the rate of " + flow.label(), startKnown)
          && (isCompartment(flow.source()) || isCompartment(flow.target()))
          && !names.uses(flow.rate(), Definitions.VARIABLE)
          && !subject.form().isNeverNegative(1, flow.rate())) {
        checkSign(flow);
      }
    }
    for (Equation equation : subject.model().equations()) {
      if (!subject.isCondemned(equation.span())) {
        isFinite(equation.rate(), equation.span(), equation.state() + "'", startKnown);
      }
    }
    if (subject.isSound()) {
      checkTransfers();
    }
  }

  private boolean isCompartment(@Nullable String name) {
    return name != null && !names.uses(Exprs.name(name), Definitions.VARIABLE);
  }

  private boolean isFinite(Expr rate, Span statement, String what, boolean startKnown) {
    if (names.uses(rate, Definitions.UNREAD)) {
      subject.condemn(statement);
      return false;
    }
    if (Double.isFinite(start.value(rate))) {
      return true;
    }
    boolean onlyAtStart = Double.isFinite(filled.value(rate));
    if (onlyAtStart && !startKnown) {
      return true;
    }
    Point point = onlyAtStart || startKnown ? start : filled;
    Optional<Diagnostic> found =
        Blame.notFinite(subject, point, rate, statement, what + " at the start");
    if (onlyAtStart && !isStartUsed()) {
      if (subject.model().experiments().isEmpty()) {
        found.ifPresent(
            d -> subject.findings().add(Diagnostic.warning(d.code(), d.message(), d.span()), ""));
      }
      return true;
    }
    // Each term with N below the line is 0/0 when N is 0, which is one mistake.
    found.ifPresent(
        d -> {
          if (onlyAtStart) {
            subject.findings().add(d, emptyStates(rate));
          } else {
            subject.report(d);
          }
        });
    subject.condemn(statement);
    return false;
  }

  private String emptyStates(Expr rate) {
    double[] initial = samples.initial();
    return Arrays.stream(initial).allMatch(value -> value == 0)
        ? ""
        : names.statesIn(rate).stream().filter(i -> initial[i] == 0).toList().toString();
  }

  /** A model that is only analysed, or only run in space, needs no initial values. */
  private boolean isStartUsed() {
    return subject.experiments().stream()
            .anyMatch(e -> e instanceof Simulation || e instanceof Stochastic)
        || (subject.model().experiments().isEmpty()
            && Arrays.stream(samples.initial()).anyMatch(value -> value != 0));
  }

  /** A point at a moment when the rate is positive in no state, and negative in some. */
  private Optional<Point> backwards(Expr rate) {
    List<double[]> states = samples.states(rate);
    for (Moment moment : samples.moments(rate)) {
      if (names.isExhausted()) {
        break;
      }
      Optional<Point> witness = negativeForAll(rate, states, moment);
      if (witness.isPresent()
          && (subject.form().isNeverNegative(-1, rate)
              || negativeForAll(rate, samples.scattered(rate), moment).isPresent())) {
        return witness;
      }
    }
    return Optional.empty();
  }

  /** A term that one equation loses and another gains, as it is written, is judged like a flow. */
  private void checkTransfers() {
    Map<Expr, Integer> sources = new HashMap<>();
    List<Integer> compartments =
        subject.model().equations().stream()
            .map(Equation::state)
            .filter(this::isCompartment)
            .map(subject.model()::stateIndex)
            .toList();
    for (int state : compartments) {
      for (Ledger.Entry entry : subject.ledger().of(state)) {
        Optional<Expr> lost =
            entry.sign() < 0 ? Optional.of(entry.term()) : Exprs.withoutMinus(entry.term());
        lost.ifPresent(term -> sources.put(term, state));
      }
    }
    for (int state : compartments) {
      for (Ledger.Entry gain : subject.ledger().of(state)) {
        int source = gain.sign() > 0 ? sources.getOrDefault(gain.term(), state) : state;
        if (source != state && mayBeNegativeTransfer(gain.term(), source)) {
          backwards(gain.term())
              .ifPresent(point -> reportBackwardTransfer(subject, source, state, gain, point));
        }
      }
    }
  }

  private boolean mayBeNegativeTransfer(Expr term, int source) {
    return !names.uses(term, Definitions.VARIABLE)
        && !subject.form().isNeverNegative(1, term)
        && subject.form().vanishesWithout(i -> i == source).test(term);
  }

  private void checkSign(Flow flow) {
    Expr rate = flow.rate();
    Optional<Point> witness = backwards(rate);
    if (witness.isPresent()) {
      report(flow, witness.get());
      return;
    }
    String target = flow.target();
    if (target != null && isCompartment(target) && subject.isSound() && isNegative(start, rate)) {
      double[] state = samples.initial();
      state[names.state(Exprs.name(target))] = 0;
      if (isNegative(new Point(names, state, samples.first()), rate)) {
        report(flow, start);
      }
    }
  }

  private Optional<Point> negativeForAll(Expr rate, List<double[]> states, Moment moment) {
    Point witness = null;
    for (double[] state : states) {
      Point point = new Point(names, state, moment);
      if (point.value(rate) > 0) {
        return Optional.empty();
      }
      if (witness == null && isNegative(point, rate)) {
        witness = point;
      }
    }
    return Optional.ofNullable(witness);
  }

  /** {@code 1 - 0.9 - 0.1} is not negative, though it evaluates to -3e-17. */
  private static boolean isNegative(Point point, Expr rate) {
    double value = point.value(rate);
    return Double.isFinite(value) && value < -Rounding.error(point, rate);
  }

  /** Without a block, it is only a guess that a run reaches a later time. */
  private static Diagnostic.Severity severity(Subject subject, Point point) {
    return subject.samples().isHorizonAssumed() && point.time() > 0
        ? Diagnostic.Severity.WARNING
        : Diagnostic.Severity.ERROR;
  }

  private void report(Flow flow, Point point) {
    Expr rate = flow.rate();
    String message =
        "The rate of %s is %s%s, so the flow would run backwards."
            .formatted(flow.label(), Wording.number(point.value(rate)), point.where(rate));
    Span span = subject.spanOf(rate, flow.span());
    String text = subject.model().sourceMap().source().text(span);
    boolean strayMinus = text.startsWith("-") && subject.form().isNeverNegative(-1, rate);
    List<QuickFix> fixes =
        strayMinus && !text.substring(1).contains("-")
            ? List.of(QuickFix.replace("Remove the minus sign", new Span(span.offset(), 1), ""))
            : List.of();

    subject.condemn(flow.span());
    Blame.reportNegative(
        subject,
        point,
        rate,
        new Diagnostic(severity(subject, point), "negative-rate", message, span, fixes),
        strayMinus
            ? "The arrow already takes from its source, so leave the minus sign out."
            : "A rate must be 0 or more; the arrow gives the direction.");
  }
}
