package org.epifront.export;

import java.util.List;
import org.epifront.export.python.PythonExporter;
import org.epifront.testing.ExportedProgram;

class PythonTest extends ScriptCases {

  @Override
  Exporter exporter() {
    return new PythonExporter();
  }

  @Override
  List<String> inspect(String file) {
    return List.of(
        ExportedProgram.PYTHON,
        "-c",
        "from "
            + file.replace(".py", "")
            + " import *; print(*STATES, *initial(), *rhs(0, list(initial())))");
  }
}
