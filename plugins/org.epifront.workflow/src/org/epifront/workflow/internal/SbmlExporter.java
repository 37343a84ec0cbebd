package org.epifront.workflow.internal;

import java.util.List;
import java.util.Map;
import org.epifront.export.Exporter;
import org.epifront.model.Model;
import org.epifront.model.Support;
import org.epifront.sbml.SbmlWriter;

/** Offers the SBML writer as a target of the export. */
public final class SbmlExporter implements Exporter {
  @Override
  public String id() {
    return "sbml";
  }

  @Override
  public String label() {
    return "SBML (Level 3)";
  }

  @Override
  public Support support() {
    return SbmlWriter.SUPPORT;
  }

  @Override
  public Map<String, String> export(Model model) {
    return Map.of(model.name() + ".xml", SbmlWriter.write(model).xml());
  }

  @Override
  public List<String> notes(Model model) {
    return SbmlWriter.write(model).notes();
  }
}
