package org.epifront.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.export.python.PythonExporter;

class PythonTest extends ScriptCases {
  /** Debian's own, which its SciPy package belongs to. */
  private static final String PYTHON =
      Files.exists(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

  @Override
  Exporter exporter() {
    return new PythonExporter();
  }

  @Override
  List<String> run(String file, List<String> arguments) {
    return Stream.concat(Stream.of(PYTHON, file), arguments.stream()).toList();
  }

  @Override
  List<String> inspect(String file) {
    return List.of(
        PYTHON,
        "-c",
        "from "
            + file.replace(".py", "")
            + " import *; print(*STATES, *initial(), *rhs(0, list(initial())))");
  }
}
