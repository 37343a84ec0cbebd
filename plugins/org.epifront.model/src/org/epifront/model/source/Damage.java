package org.epifront.model.source;

/**
 * How much of a text is missing from its model because of errors. Whatever the damage, an
 * expression that could not be read is the literal NaN, and nothing that uses it is judged.
 */
public enum Damage {
  NONE,
  /** Only experiment blocks or scenarios are missing. */
  EXPERIMENTS,
  /** Any statement may be missing. */
  STATEMENTS
}
