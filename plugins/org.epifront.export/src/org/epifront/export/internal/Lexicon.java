package org.epifront.export.internal;

import java.util.List;
import org.epifront.model.internal.function.MathFunction.Target;

/**
 * The fixed words and marks of a scripting language.
 *
 * @param target its column in the table of functions
 * @param truths false, then true
 * @param nothing the value that stands for none
 * @param vector the brackets of a list of numbers
 * @param list the brackets of a list of anything
 */
public record Lexicon(
    Target target,
    String commentMark,
    String indent,
    List<String> truths,
    String infinity,
    String notANumber,
    String pi,
    String nothing,
    Brackets vector,
    Brackets list,
    Brackets record) {
  /** The text before and after items that commas separate. */
  public record Brackets(String open, String close) {
    public String around(List<String> items) {
      return open + String.join(", ", items) + close;
    }
  }
}
