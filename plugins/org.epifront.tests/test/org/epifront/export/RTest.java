package org.epifront.export;

import java.util.List;
import org.epifront.export.r.RExporter;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "epifront.heavy", matches = "true")
class RTest extends ScriptCases {
  @Override
  Exporter exporter() {
    return new RExporter();
  }

  @Override
  List<String> inspect(String file) {
    return List.of(
        "Rscript", "-e", "source('" + file + "'); cat(STATES, initial(), rhs(0, initial())[[1]])");
  }
}
