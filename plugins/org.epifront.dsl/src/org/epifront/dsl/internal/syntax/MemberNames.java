package org.epifront.dsl.internal.syntax;

import org.epifront.dsl.internal.lexer.NameCharacters;
import org.epifront.model.Strata;

/** Writes the names of members as the language reads them. */
public final class MemberNames {
  private MemberNames() {}

  /** {@code S["75+"]} for the member {@code S[75+]}. */
  public static String write(String member) {
    return Strata.member(
        Strata.family(member), Strata.labelsOf(member).stream().map(MemberNames::label).toList());
  }

  public static String label(String label) {
    return NameCharacters.isPlainName(label) || label.matches("[0-9]+")
        ? label
        : '"' + label.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
