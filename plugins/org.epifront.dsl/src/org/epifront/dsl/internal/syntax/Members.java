package org.epifront.dsl.internal.syntax;

import org.epifront.dsl.internal.lexer.Names;
import org.epifront.model.Strata;

/** Writes the names of members as the language reads them. */
public final class Members {
  private Members() {}

  /** {@code S["75+"]} for the member {@code S[75+]}. */
  public static String write(String member) {
    return Strata.member(
        Strata.family(member), Strata.labelsOf(member).stream().map(Members::label).toList());
  }

  public static String label(String label) {
    return (Names.isName(label) && Names.normalize(label).equals(label)) || label.matches("[0-9]+")
        ? label
        : '"' + label.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
