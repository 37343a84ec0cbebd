package org.epifront.export.internal;

import java.util.List;
import org.epifront.export.internal.Dialect.Brackets;

/**
 * The fixed words and marks of a scripting language.
 *
 * @param truths false, then true
 * @param nothing the value that stands for none
 * @param vector the brackets of a list of numbers
 * @param list the brackets of a list of anything
 */
public record Lexicon(
    String commentMark,
    String indent,
    List<String> truths,
    String infinity,
    String notANumber,
    String pi,
    String nothing,
    Brackets vector,
    Brackets list,
    Brackets record) {}
