package org.epifront.sbml;

import java.util.List;

/**
 * A model that was read from SBML.
 *
 * @param text the content of an {@code .epi} file
 * @param notes sentences that the user should see; the text repeats them in its first comment
 */
public record ImportedModel(String text, List<String> notes) {
  public ImportedModel {
    notes = List.copyOf(notes);
  }
}
