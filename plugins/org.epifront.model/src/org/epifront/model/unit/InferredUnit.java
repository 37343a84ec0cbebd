package org.epifront.model.unit;

/**
 * The unit of an expression, with what its bare numbers leave open. A number may stand for a
 * coefficient with a unit, as in {@code 0.1*I}, or for a conversion, as in {@code rate/365}. Only a
 * modest number beside a declared rate, as in {@code 0.5*β*S*I}, is taken to have no unit.
 *
 * @param rated whether a factor is a parameter whose unit involves time
 */
record InferredUnit(Unit unit, Slack slack, boolean rated) {
  static final InferredUnit PURE = new InferredUnit(Unit.ONE, Slack.NONE, false);
  static final InferredUnit MODEST = new InferredUnit(Unit.ONE, Slack.MODEST_NUMBER, false);
  static final InferredUnit ANY = new InferredUnit(Unit.ONE, Slack.ANY, false);

  /** A smaller number may be a rate or a conversion, such as 1/365. */
  private static final double LEAST_MODEST = 0.01;

  /** The smallest conversion between units of time. */
  private static final double DAYS_IN_A_WEEK = 7;

  /** What among the factors could carry a unit unseen. */
  enum Slack {
    NONE,
    MODEST_NUMBER,
    ANY
  }

  static InferredUnit of(Unit unit) {
    return new InferredUnit(unit, Slack.NONE, false);
  }

  static InferredUnit ofNumber(double value) {
    return Math.abs(value) >= LEAST_MODEST && Math.abs(value) < DAYS_IN_A_WEEK ? MODEST : ANY;
  }

  /** Whether the expression has this unit and no other. */
  boolean isFirm() {
    return slack == Slack.NONE || (slack == Slack.MODEST_NUMBER && rated);
  }

  InferredUnit times(InferredUnit other) {
    Slack larger = slack.compareTo(other.slack) >= 0 ? slack : other.slack;
    return new InferredUnit(unit.times(other.unit), larger, rated || other.rated);
  }

  InferredUnit pow(Exponent exponent) {
    return new InferredUnit(unit.pow(exponent), slack, rated);
  }
}
