package org.epifront.checks.internal.rule;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.epifront.analysis.Cause;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.checks.internal.evidence.SamplePoints;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Span;

/** What R0 needs: a state without infection, and an end to every infection. */
final class InfectionChecks extends ModelRule {
  /** What makes R0 fail as well, and is the cause. */
  private static final List<String> SLIPS =
      List.of("unbalanced-transfer", "wrong-stratum", "misplaced-infection");

  private final Predicate<Expr> needsInfection;

  InfectionChecks(ModelUnderCheck checked) {
    super(checked);
    needsInfection = proofs.vanishesWithout(this::isInfected);
  }

  @Override
  void run() {
    if (checked.isSound() && model.infectedIndices().length > 0) {
      checkSources();
      checkGrowth();
      checkEnds();
    }
  }

  private void checkSources() {
    for (int state : model.infectedIndices()) {
      for (Ledger.Entry entry : ledger.of(state)) {
        if (!needsInfection.test(entry.term())
            && !proofs.isNeverNegative(-entry.sign(), entry.term())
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
          && proofs.vanishesWithout(i -> i == other).test(entry.term())
          && isFilledByContactAlone(other)) {
        State unlisted = names.state(other);
        checked.warning(
            "unlisted-infected",
            "%1$s is filled by contact with the infected and leads to %2$s, but is not listed as infected, so R0 would be wrong. Add %1$s to the `infected` line."
                .formatted(Strata.family(unlisted.name()), Strata.family(name(state))),
            unlisted.span());
        return true;
      }
    }
    return false;
  }

  private boolean isFilledByContactAlone(int state) {
    Predicate<Expr> needsHosts = proofs.vanishesWithout(i -> !isInfected(i));
    Predicate<Expr> needsItself = proofs.vanishesWithout(i -> i == state);
    List<Expr> gains =
        ledger.of(state).stream().map(Ledger.Entry::term).filter(needsItself.negate()).toList();
    return gains.stream().anyMatch(needsInfection.and(needsHosts));
  }

  private void checkSource(int state, Ledger.Entry entry) {
    Span span = checked.spanOf(entry);
    if (checked.findings().has("no-disease-free-state", span)) {
      return;
    }
    double[] healthy = SamplePoints.emptied(List.of(samples.filled()), this::isInfected).get(0);

    SamplePoint point = samples.point(healthy);
    // A source that stops only seeds the outbreak.
    SamplePoint last = new SamplePoint(names, healthy, samples.at(samples.end()));
    if (!(point.gain(entry) > 0 && point.wholeGain(entry) > 0 && last.gain(entry) > 0)) {
      return;
    }
    boolean certain = !names.uses(entry.term(), Uses.STATE);
    if (certain || (isStocked(entry) && isConfirmed())) {
      checked.warning(
          "no-disease-free-state",
          "%s adds to %s even when nobody is infected, so there is no disease-free state, and neither R0 nor a wave speed. Simulations still run. If these are imported cases, make their rate a parameter that is 0 for the analysis."
              .formatted(quote(entry.term()), name(state)),
          span);
    }
  }

  /** Relapse draws on the recovered, of whom there are none without infection. */
  private boolean isStocked(Ledger.Entry entry) {
    double[] initial = samples.initial();
    IntPredicate empty = i -> isInfected(i) || (initial[i] == 0 && isFilledByInfectionAlone(i));
    return !proofs.vanishesWithout(empty).test(entry.term());
  }

  private boolean isFilledByInfectionAlone(int state) {
    List<Ledger.Entry> gains =
        ledger.of(state).stream()
            .filter(e -> !proofs.isNeverNegative(-e.sign(), e.term()))
            .toList();
    return !gains.isEmpty() && gains.stream().allMatch(gain -> needsInfection.test(gain.term()));
  }

  private boolean isConfirmed() {
    return checked.analysis().diseaseFree().failedBy(Cause.NO_DISEASE_FREE_STATE);
  }

  /** A steady inflow into a compartment that only infection empties. */
  private void checkGrowth() {
    for (int state = 0; state < model.states().size(); state++) {
      Ledger.Entry inflow = null;
      boolean drained = false;
      boolean infectable = false;
      for (Ledger.Entry entry : ledger.of(state)) {
        if (!proofs.isNeverNegative(entry.sign(), entry.term())) {
          infectable |= needsInfection.test(entry.term());
          drained |= !needsInfection.test(entry.term());
        } else if (names.isConstant(entry.term()) && checked.value(entry.term()) != 0) {
          inflow = entry;
        }
      }
      if (inflow != null
          && infectable
          && !drained
          && !isInfected(state)
          && model.events().isEmpty()) {
        checked.warning(
            "no-disease-free-state",
            "Without infection this inflow makes %1$s grow for ever, so there is no disease-free state, and no R0. Add deaths, as in `flow %1$s -> : μ per capita`."
                .formatted(Strata.family(name(state))),
            checked.spanOf(inflow));
      }
    }
  }

  private void checkEnds() {
    List<Integer> trapped = new InfectionExits(checked).trapped();
    for (int state : trapped) {
      checked.warning(
          "endless-infection",
          "Nobody who enters %1$s ever stops being infected, so R0 is infinite or undefined. Add recovery or death, such as a loss `γ*%1$s` with γ above 0."
              .formatted(name(state)),
          names.state(state).span());
    }
    // Equations do not say where a loss goes, so only V shows that it stays among the infected.
    int[] infected = model.infectedIndices();
    if (trapped.isEmpty()
        && SLIPS.stream().noneMatch(checked.findings()::has)
        && !model.equations().isEmpty()
        && model.events().isEmpty()
        && infected.length > 1
        && checked.canBeAnalysed()
        && !model.dependsOnTime()
        && checked.analysis().r0().failedBy(Cause.ENDLESS_INFECTION)) {
      checked.warning(
          "endless-infection", checked.analysis().r0().reason(), names.state(infected[0]).span());
    }
  }
}
