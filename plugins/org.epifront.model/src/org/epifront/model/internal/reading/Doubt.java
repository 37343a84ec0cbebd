package org.epifront.model.internal.reading;

/**
 * A term that could as well be read the other way: as a new infection if it was not, or the
 * reverse.
 *
 * @param state the infected state in whose rate it stands
 * @param otherwise the rates of the infected under the other choice
 */
public record Doubt(String state, RateTerm term, Division otherwise) {
  /** Whether the term was counted as new infection. */
  public boolean counted() {
    return term.kind().infects();
  }
}
