package org.epifront.checks.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/**
 * Checks the model at the other values that its text gives to parameters: in scenarios, after
 * events, and at the ends of ranges. What only those values cause is marked on them.
 */
final class VariantChecks {
  private static final int MOST_SUSPECTS = 12;

  /** States times variants that are checked, so that typing stays quick. */
  private static final int BUDGET = 20_000;

  /** A scenario is often meant for the analysis alone, and need not suit every wave. */
  private static final Set<String> LEFT_TO_THE_RUN = Set.of("no-endemic-state", "no-movement");

  private static final Set<String> OF_SIGN =
      Set.of("negative-rate", "negative-initial", "negative-diffusion");

  private final Subject subject;
  private final Definitions names;
  private int spent;

  private VariantChecks(Subject subject) {
    this.subject = subject;
    names = subject.names();
  }

  static void check(Subject subject) {
    VariantChecks checks = new VariantChecks(subject);
    if (subject.scope().scenarios()) {
      subject.model().scenarios().forEach(checks::checkScenario);
    }
    if (subject.isSound()) {
      subject.model().events().forEach(checks::checkEvent);
      subject.experiments().forEach(checks::checkRanges);
    }
  }

  private void checkScenario(Scenario scenario) {
    boolean formulas =
        scenario.assignments().stream().anyMatch(a -> !(a.value() instanceof Expr.Num));
    Consumer<Subject> rules =
        variant -> {
          if (formulas) {
            UnitChecks.check(variant);
          }
          Rules.ofValues(variant);
        };
    for (Diagnostic found : added(scenario.assignments(), rules)) {
      if (!LEFT_TO_THE_RUN.contains(found.code())) {
        String setting = "In the scenario " + scenario.name();
        report(found, found.severity(), setting, culprit(scenario.assignments(), found, rules));
      }
    }
  }

  private void checkEvent(Event event) {
    List<Assignment> changes = new ArrayList<>();
    for (Assignment a : event.assignments()) {
      if (names.definition(Exprs.name(a.name())) != null && names.isConstant(a.value())) {
        Span place = subject.spanOf(a.value(), a.span());
        changes.add(new Assignment(a.name(), Exprs.num(names.value(a.value())), place));
      }
    }
    for (Diagnostic found : added(changes, Rules::ofRates)) {
      if (!found.code().equals("negative-initial")) {
        // Other events may have fired before, so the values are not certain.
        boolean certain = subject.model().events().size() == 1;
        report(
            found,
            certain ? found.severity() : Diagnostic.Severity.WARNING,
            "After the event " + event.name(),
            culprit(changes, found, Rules::ofRates));
      }
    }
  }

  private void checkRanges(Experiment experiment) {
    if (experiment instanceof Continuation) {
      return;
    }
    for (Bounds range : Settings.ranges(experiment)) {
      for (Expr end : new LinkedHashSet<>(List.of(range.from(), range.to()))) {
        double value = names.value(end);
        if (!Double.isFinite(value) || subject.findings().hasErrorAt(range.span())) {
          continue;
        }
        Span place = subject.spanOf(end, range.span());
        var change = new Assignment(range.name(), Exprs.num(value), place);
        Consumer<Subject> rules =
            variant -> {
              ValueChecks.check(variant);
              RateChecks.check(variant);
            };
        for (Diagnostic found : added(List.of(change), rules)) {
          if (OF_SIGN.contains(found.code())) {
            String setting = "At " + range.name() + " = " + Wording.number(value);
            report(found, Diagnostic.Severity.WARNING, setting, place);
          }
        }
      }
    }
  }

  /** What the rules find with these changes, and not without them. */
  private List<Diagnostic> added(List<Assignment> changes, Consumer<Subject> rules) {
    subject.progress().checkCancelled();
    Model model = subject.model();
    Map<String, Expr> values = new HashMap<>();
    for (Assignment change : changes) {
      if (names.canBeSet(change.name())) {
        values.put(change.name(), change.value());
      }
    }
    if (values.isEmpty() || spent > BUDGET) {
      return List.of();
    }
    spent += Math.max(50, model.states().size());
    Subject variant = new Subject(model.with(values), subject.scope(), subject.progress());
    variant.markAsVariant();
    rules.accept(variant);
    return variant.findings().inOrder().stream()
        .filter(found -> !subject.findings().has(found.code(), found.span()))
        .toList();
  }

  /** The value that holds the fault, or else the first without which it goes away. */
  private Span culprit(List<Assignment> changes, Diagnostic found, Consumer<Subject> rules) {
    Map<Span, List<Assignment>> written = new LinkedHashMap<>();
    for (Assignment change : changes) {
      Span place = subject.spanOf(change.value(), change.span());
      if (place.offset() <= found.span().offset() && found.span().end() <= place.end()) {
        return found.span();
      }
      written.computeIfAbsent(place, key -> new ArrayList<>()).add(change);
    }
    if (written.size() > 1 && written.size() <= MOST_SUSPECTS) {
      for (var suspect : written.entrySet()) {
        List<Assignment> others = new ArrayList<>(changes);
        others.removeAll(suspect.getValue());
        if (added(others, rules).stream()
            .noneMatch(d -> d.code().equals(found.code()) && d.span().equals(found.span()))) {
          return suspect.getKey();
        }
      }
    }
    return written.keySet().iterator().next();
  }

  private void report(Diagnostic found, Diagnostic.Severity severity, String setting, Span place) {
    String where =
        place.equals(found.span()) ? "" : ", on line " + Blame.line(subject, found.span());
    boolean keepsFix = found.code().equals("unstable-step");
    subject.report(
        new Diagnostic(
            severity,
            found.code(),
            setting + where + ": " + found.message(),
            place,
            keepsFix ? found.fixes() : List.of()));
  }
}
