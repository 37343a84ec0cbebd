package org.epifront.sbml;

import java.util.ArrayList;
import java.util.List;
import org.epifront.model.Model;
import org.epifront.sbml.internal.Export;

/** Exports a model as SBML Level 3 Version 2, with its flows, equations, schedules and events. */
public final class SbmlWriter {
  private SbmlWriter() {}

  /**
   * @throws ModelException if SBML cannot express the model's events
   */
  public static ExportedModel write(Model model) {
    List<String> notes = new ArrayList<>();
    String xml = Export.xml(model, notes);
    return new ExportedModel(xml, notes);
  }
}
