package org.epifront.sbml;

import java.util.List;

/**
 * A model as SBML.
 *
 * @param xml the document, to be stored as UTF-8
 * @param notes sentences that say what SBML could not hold
 */
public record ExportedModel(String xml, List<String> notes) {
  public ExportedModel {
    notes = List.copyOf(notes);
  }
}
