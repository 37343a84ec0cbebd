package org.epifront.model.unit;

/**
 * The unit of an expression, with what its bare numbers leave open. A number may stand for a
 * coefficient with a unit, as in {@code 0.1*I}, or for a conversion, as in {@code rate/365}. Only a
 * modest number beside a declared rate, as in {@code 0.5*β*S*I}, is taken to have no unit.
 *
 * @param rated whether a factor is a parameter whose unit involves time
 */
record Quantity(Unit unit, Slack slack, boolean rated) {
  static final Quantity PURE = new Quantity(Unit.ONE, Slack.NONE, false);
  static final Quantity MODEST = new Quantity(Unit.ONE, Slack.MODEST_NUMBER, false);
  static final Quantity ANY = new Quantity(Unit.ONE, Slack.ANY, false);

  /** What among the factors could carry a unit unseen. */
  enum Slack {
    NONE,
    MODEST_NUMBER,
    ANY
  }

  static Quantity of(Unit unit) {
    return new Quantity(unit, Slack.NONE, false);
  }

  /** The smallest conversion between units of time is 7. */
  static Quantity ofNumber(double value) {
    return Math.abs(value) >= 0.01 && Math.abs(value) < 7 ? MODEST : ANY;
  }

  /** Whether the expression has this unit and no other. */
  boolean isFirm() {
    return slack == Slack.NONE || (slack == Slack.MODEST_NUMBER && rated);
  }

  Quantity times(Quantity other) {
    Slack larger = slack.compareTo(other.slack) >= 0 ? slack : other.slack;
    return new Quantity(unit.times(other.unit), larger, rated || other.rated);
  }

  Quantity pow(Exponent exponent) {
    return new Quantity(unit.pow(exponent), slack, rated);
  }
}
