package org.epifront.checks.internal;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.epifront.analysis.Cause;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** What R0 needs: a state without infection, and an end to every infection. */
final class InfectionChecks {
  private static final int MOST_STATES_TO_ANALYSE = 100;

  private final Subject subject;
  private final Model model;
  private final Definitions names;
  private final Samples samples;
  private final Ledger ledger;
  private final Predicate<Expr> needsInfection;

  private InfectionChecks(Subject subject) {
    this.subject = subject;
    model = subject.model();
    names = subject.names();
    samples = subject.samples();
    ledger = subject.ledger();
    needsInfection = subject.form().vanishesWithout(this::isInfected);
  }

  static void check(Subject subject) {
    if (subject.isSound() && subject.model().infectedIndices().length > 0) {
      InfectionChecks checks = new InfectionChecks(subject);
      checks.checkSources();
      checks.checkGrowth();
      checks.checkEnds();
    }
  }

  private boolean isInfected(int state) {
    return names.state(state).infected();
  }

  private void checkSources() {
    for (int state : model.infectedIndices()) {
      for (Ledger.Entry entry : ledger.of(state)) {
        if (!needsInfection.test(entry.term())
            && !subject.form().isNeverNegative(-entry.sign(), entry.term())
            && !names.isExhausted()
            && !reportUnlisted(state, entry)) {
          checkSource(state, entry);
        }
      }
    }
  }

  /** Finds a compartment that contact fills and that feeds an infected one, but is not listed. */
  private boolean reportUnlisted(int state, Ledger.Entry entry) {
    for (int other : names.statesIn(entry.term())) {
      if (!isInfected(other)
          && subject.form().vanishesWithout(i -> i == other).test(entry.term())
          && isFilledByContactAlone(other)) {
        State unlisted = names.state(other);
        subject.report(
            Diagnostic.warning(
                "unlisted-infected",
                "%1$s is filled by contact with the infected and leads to %2$s, but is not listed as infected, so R0 would be wrong. Add %1$s to the `infected` line."
                    .formatted(
                        Strata.family(unlisted.name()), Strata.family(names.state(state).name())),
                unlisted.span()));
        return true;
      }
    }
    return false;
  }

  private boolean isFilledByContactAlone(int state) {
    Predicate<Expr> needsHosts = subject.form().vanishesWithout(i -> !isInfected(i));
    Predicate<Expr> needsItself = subject.form().vanishesWithout(i -> i == state);
    List<Expr> gains =
        ledger.of(state).stream().map(Ledger.Entry::term).filter(needsItself.negate()).toList();
    return gains.stream().anyMatch(needsInfection.and(needsHosts));
  }

  private void checkSource(int state, Ledger.Entry entry) {
    Span span = subject.spanOf(entry.term(), entry.span());
    if (subject.findings().has("no-disease-free-state", span)) {
      return;
    }
    double[] healthy = Samples.emptied(List.of(samples.filled()), this::isInfected).get(0);
    Moment first = samples.first();
    Point point = new Point(names, healthy, first);
    // A source that stops only seeds the outbreak.
    Point last = new Point(names, healthy, new Moment(samples.end(), first.x(), first.y()));
    if (!(entry.gain(point) > 0 && entry.wholeGain(point) > 0 && entry.gain(last) > 0)) {
      return;
    }
    boolean certain = !names.uses(entry.term(), Definitions.STATE);
    if (certain || (isStocked(entry) && isConfirmed())) {
      subject.report(
          Diagnostic.warning(
              "no-disease-free-state",
              "%s adds to %s even when nobody is infected, so there is no disease-free state, and neither R0 nor a wave speed. Simulations still run. If these are imported cases, make their rate a parameter that is 0 for the analysis."
                  .formatted(Wording.quote(entry.term()), names.state(state).name()),
              span));
    }
  }

  /** Relapse draws on the recovered, of whom there are none without infection. */
  private boolean isStocked(Ledger.Entry entry) {
    double[] initial = samples.initial();
    IntPredicate empty = i -> isInfected(i) || (initial[i] == 0 && isFilledByInfectionAlone(i));
    return !subject.form().vanishesWithout(empty).test(entry.term());
  }

  private boolean isFilledByInfectionAlone(int state) {
    List<Ledger.Entry> gains =
        ledger.of(state).stream()
            .filter(e -> !subject.form().isNeverNegative(-e.sign(), e.term()))
            .toList();
    return !gains.isEmpty() && gains.stream().allMatch(gain -> needsInfection.test(gain.term()));
  }

  private boolean isConfirmed() {
    return subject.analysis().diseaseFree().failedBy(Cause.NO_DISEASE_FREE_STATE);
  }

  /** A steady inflow into a compartment that only infection empties. */
  private void checkGrowth() {
    for (int state = 0; state < model.states().size(); state++) {
      Ledger.Entry inflow = null;
      boolean drained = false;
      boolean infectable = false;
      for (Ledger.Entry entry : ledger.of(state)) {
        if (!subject.form().isNeverNegative(entry.sign(), entry.term())) {
          infectable |= needsInfection.test(entry.term());
          drained |= !needsInfection.test(entry.term());
        } else if (names.isConstant(entry.term()) && names.value(entry.term()) != 0) {
          inflow = entry;
        }
      }
      if (inflow != null
          && infectable
          && !drained
          && !isInfected(state)
          && model.events().isEmpty()) {
        subject.report(
            Diagnostic.warning(
                "no-disease-free-state",
                "Without infection this inflow makes %1$s grow for ever, so there is no disease-free state, and no R0. Add deaths, as in `flow %1$s -> : μ per capita`."
                    .formatted(Strata.family(names.state(state).name())),
                subject.spanOf(inflow.term(), inflow.span())));
      }
    }
  }

  private void checkEnds() {
    List<Integer> trapped = new Exits(subject).trapped();
    for (int state : trapped) {
      subject.report(
          Diagnostic.warning(
              "endless-infection",
              "Nobody who enters %1$s ever stops being infected, so R0 is infinite or undefined. Add recovery or death, such as a loss `γ*%1$s` with γ above 0."
                  .formatted(names.state(state).name()),
              names.state(state).span()));
    }
    // Equations do not say where a loss goes, so only V shows that it stays among the infected.
    int[] infected = model.infectedIndices();
    if (trapped.isEmpty()
        && !subject.findings().has("unbalanced-transfer")
        && !model.equations().isEmpty()
        && model.events().isEmpty()
        && infected.length > 1
        && model.states().size() <= MOST_STATES_TO_ANALYSE
        && !model.dependsOnTime()
        && subject.analysis().r0().failedBy(Cause.ENDLESS_INFECTION)) {
      subject.report(
          Diagnostic.warning(
              "endless-infection",
              subject.analysis().r0().reason(),
              names.state(infected[0]).span()));
    }
  }
}
