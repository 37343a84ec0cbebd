package org.epifront.checks.internal;

/** The order of the rules. A later one keeps silent about what an earlier one found broken. */
public final class Rules {
  private Rules() {}

  public static void all(Subject subject) {
    UnitChecks.check(subject);
    UsageChecks.check(subject);
    ofValues(subject);
    StudyChecks.check(subject);
    VariantChecks.check(subject);
  }

  /** The rules whose verdict a scenario can change. */
  static void ofValues(Subject subject) {
    ofRates(subject);
    BalanceChecks.check(subject);
    InfectionChecks.check(subject);
    EventChecks.check(subject);
    RunChecks.check(subject);
    StartChecks.check(subject);
    WaveChecks.check(subject);
  }

  /** The rules that hold at every moment of a run, whatever an event has changed. */
  static void ofRates(Subject subject) {
    ValueChecks.check(subject);
    RateChecks.check(subject);
    PositivityChecks.check(subject);
  }
}
