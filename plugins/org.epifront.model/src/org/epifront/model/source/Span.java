package org.epifront.model.source;

/** A stretch of a model's decoded text, counted in UTF-16 units. */
public record Span(int offset, int length) {
  /** For what has no place in the text, such as a value given on the command line. */
  public static final Span NONE = new Span(0, 0);

  public int end() {
    return offset + length;
  }
}
