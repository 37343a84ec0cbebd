package org.epifront.model.block;

/**
 * What hovers, completion and messages say of a keyword.
 *
 * @param example such as {@code runs 1000}
 * @param template what completion inserts, with placeholders such as <code>${1:name}</code>
 */
public record KeywordHelp(String example, String meaning, String template) {}
