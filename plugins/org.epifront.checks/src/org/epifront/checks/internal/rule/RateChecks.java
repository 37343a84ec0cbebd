package org.epifront.checks.internal.rule;

import static org.epifront.checks.internal.evidence.MessageText.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.checks.internal.evidence.RootCause;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.checks.internal.evidence.TimeAndPlace;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Rates are finite at the start, and no flow runs backwards. A rate that changes sign with the
 * state, as logistic growth and net migration do, is sound unless it starts by emptying its target.
 */
final class RateChecks extends ModelRule {
  private static final String CODE = "negative-rate";

  private final SamplePoint start;
  private final SamplePoint filled;

  RateChecks(ModelUnderCheck checked) {
    super(checked);
    start = samples.point(samples.initial());
    filled = samples.point(samples.filled());
  }

  /** For a term that one equation loses and another gains. */
  void reportBackwardTransfer(int source, int target, Ledger.Entry gain, SamplePoint point) {
    checked.condemn(gain.span());
    Expr term = gain.term();
    String message =
        "The transfer %s from %s to %s is %s%s, so it would run backwards."
            .formatted(
                quote(term),
                name(source),
                name(target),
                number(point.gain(gain)),
                point.where(term));
    var found = new Diagnostic(severity(point), CODE, message, checked.spanOf(gain), List.of());
    RootCause.reportNegative(checked, point, term, found, "A rate must be 0 or more.");
  }

  @Override
  void run() {
    boolean startKnown = checked.isSound();
    for (Flow flow : model.flows()) {
      if (!checked.isCondemned(flow.span())
          && isFinite(flow.rate(), flow.span(), "the rate of " + flow.label(), startKnown)
          && (isCompartment(flow.source()) || isCompartment(flow.target()))
          && !names.uses(flow.rate(), NameResolver.VARIABLE)
          && !proofs.isNeverNegative(1, flow.rate())) {
        checkSign(flow);
      }
    }
    for (Equation equation : model.equations()) {
      if (!checked.isCondemned(equation.span())) {
        isFinite(equation.rate(), equation.span(), equation.state() + "'", startKnown);
      }
    }
    if (checked.isSound()) {
      checkTransfers();
    }
  }

  private boolean isCompartment(@Nullable String name) {
    return name != null && !names.uses(Exprs.name(name), NameResolver.VARIABLE);
  }

  private boolean isFinite(Expr rate, Span statement, String what, boolean startKnown) {
    if (names.uses(rate, Uses.UNREAD)) {
      checked.condemn(statement);
      return false;
    }
    if (Double.isFinite(start.value(rate))) {
      return true;
    }
    boolean onlyAtStart = Double.isFinite(filled.value(rate));
    if (onlyAtStart && !startKnown) {
      return true;
    }
    SamplePoint point = onlyAtStart || startKnown ? start : filled;
    Optional<Diagnostic> found =
        RootCause.notFinite(checked, point, rate, statement, what + " at the start");
    if (onlyAtStart && !isStartUsed()) {
      if (model.experiments().isEmpty()) {
        found.ifPresent(
            d -> checked.findings().add(Diagnostic.warning(d.code(), d.message(), d.span()), ""));
      }
      return true;
    }
    // Each term with N below the line is 0/0 when N is 0, which is one mistake.
    found.ifPresent(d -> checked.findings().add(d, onlyAtStart ? emptyStates(rate) : null));
    checked.condemn(statement);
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
    return checked.experiments().stream().anyMatch(e -> e.timeRange().isPresent() && !e.isSpatial())
        || (model.experiments().isEmpty()
            && Arrays.stream(samples.initial()).anyMatch(value -> value != 0));
  }

  /** A point at a moment when the rate is positive in no state, and negative in some. */
  private Optional<SamplePoint> backwards(Expr rate) {
    List<double[]> states = samples.states(rate);
    for (TimeAndPlace moment : samples.moments(rate)) {
      if (names.isExhausted()) {
        break;
      }
      Optional<SamplePoint> witness = negativeForAll(rate, states, moment);
      if (witness.isPresent()
          && (proofs.isNeverNegative(-1, rate)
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
        model.equations().stream()
            .map(Equation::state)
            .filter(this::isCompartment)
            .map(model::stateIndex)
            .toList();
    for (int state : compartments) {
      for (Ledger.Entry entry : ledger.of(state)) {
        Optional<Expr> lost =
            entry.sign() < 0 ? Optional.of(entry.term()) : Exprs.withoutMinus(entry.term());
        lost.ifPresent(term -> sources.put(term, state));
      }
    }
    for (int state : compartments) {
      for (Ledger.Entry gain : ledger.of(state)) {
        int source = gain.sign() > 0 ? sources.getOrDefault(gain.term(), state) : state;
        if (source != state && mayBeNegativeTransfer(gain.term(), source)) {
          backwards(gain.term())
              .ifPresent(point -> reportBackwardTransfer(source, state, gain, point));
        }
      }
    }
  }

  private boolean mayBeNegativeTransfer(Expr term, int source) {
    return !names.uses(term, NameResolver.VARIABLE)
        && !proofs.isNeverNegative(1, term)
        && proofs.vanishesWithout(i -> i == source).test(term);
  }

  private void checkSign(Flow flow) {
    Expr rate = flow.rate();
    Optional<SamplePoint> witness = backwards(rate);
    if (witness.isPresent()) {
      report(flow, witness.get());
      return;
    }
    String target = flow.target();
    if (target != null && isCompartment(target) && checked.isSound() && isNegative(start, rate)) {
      double[] state = samples.initial();
      state[model.stateIndex(target)] = 0;
      if (isNegative(samples.point(state), rate)) {
        report(flow, start);
      }
    }
  }

  private Optional<SamplePoint> negativeForAll(
      Expr rate, List<double[]> states, TimeAndPlace moment) {
    SamplePoint witness = null;
    for (double[] state : states) {
      SamplePoint point = new SamplePoint(names, state, moment);
      if (point.value(rate) > 0) {
        return Optional.empty();
      }
      if (witness == null && isNegative(point, rate)) {
        witness = point;
      }
    }
    return Optional.ofNullable(witness);
  }

  private static boolean isNegative(SamplePoint point, Expr rate) {
    return point.isNegative(1, rate) && Double.isFinite(point.value(rate));
  }

  /** Without a block, it is only a guess that a run reaches a later time. */
  private Diagnostic.Severity severity(SamplePoint point) {
    return samples.isHorizonAssumed() && point.time() > 0
        ? Diagnostic.Severity.WARNING
        : Diagnostic.Severity.ERROR;
  }

  private void report(Flow flow, SamplePoint point) {
    Expr rate = flow.rate();
    String message =
        "The rate of %s is %s%s, so the flow would run backwards."
            .formatted(flow.label(), number(point.value(rate)), point.where(rate));
    Span span = checked.spanOf(rate, flow.span());
    String text = checked.source().text(span);
    boolean strayMinus = text.startsWith("-") && proofs.isNeverNegative(-1, rate);
    List<QuickFix> fixes =
        strayMinus && !text.substring(1).contains("-")
            ? List.of(QuickFix.replace("Remove the minus sign", new Span(span.offset(), 1), ""))
            : List.of();

    checked.condemn(flow.span());
    RootCause.reportNegative(
        checked,
        point,
        rate,
        new Diagnostic(severity(point), CODE, message, span, fixes),
        strayMinus
            ? "The arrow already takes from its source, so leave the minus sign out."
            : "A rate must be 0 or more; the arrow gives the direction.");
  }
}
