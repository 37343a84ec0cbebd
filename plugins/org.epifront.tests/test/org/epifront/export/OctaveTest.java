package org.epifront.export;

import java.util.List;
import org.epifront.export.matlab.MatlabExporter;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "epifront.heavy", matches = "true")
class OctaveTest extends ScriptCases {
  @Override
  Exporter exporter() {
    return new MatlabExporter();
  }

  @Override
  List<String> inspect(String file) {
    return List.of(
        "octave-cli",
        "--norc",
        "--no-history",
        "--eval",
        "m = "
            + file.replace(".m", "(); ")
            + "printf('%s ', m.STATES{:}); printf('%.12g ', m.initial(), m.rhs(0, m.initial()))");
  }
}
