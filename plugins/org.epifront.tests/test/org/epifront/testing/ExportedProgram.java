package org.epifront.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.FastMath;

/** An export in a folder, run by its real interpreter or compiler. */
public record ExportedProgram(String target, Path folder, String model) {
  /** Debian's own, which its SciPy package belongs to. */
  public static final String PYTHON =
      Files.exists(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

  private static final String LIBRARIES =
      Stream.of(ODEState.class, FastMath.class)
          .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
          .map(jar -> Path.of(URI.create(jar)).toString())
          .collect(Collectors.joining(File.pathSeparator));

  /** Java is compiled as ASCII, against Hipparchus alone. */
  public static ExportedProgram of(String target, Path folder, String model) throws IOException {
    if (target.equals("java")) {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "-proc:none",
                  "-encoding",
                  "US-ASCII",
                  "-cp",
                  LIBRARIES,
                  "-d",
                  folder.resolve("classes").toString()));
      sources(folder).forEach(file -> arguments.add(file.toString()));
      assertEquals(
          0,
          ToolProvider.getSystemJavaCompiler()
              .run(null, null, null, arguments.toArray(String[]::new)));
    }
    return new ExportedProgram(target, folder, model);
  }

  public Execution execute(List<String> arguments) throws IOException, InterruptedException {
    List<Object> command =
        new ArrayList<>(
            switch (target) {
              case "python" -> List.of(PYTHON, model + ".py");
              case "r" -> List.of("Rscript", model + ".R");
              case "matlab" ->
                  List.of(
                      "octave-cli",
                      "--norc",
                      "--no-history",
                      "--eval",
                      model + " " + String.join(" ", arguments));
              case "java" ->
                  List.of(
                      Path.of(System.getProperty("java.home"), "bin", "java"),
                      "-cp",
                      String.join(File.pathSeparator, "classes", "src/main/resources", LIBRARIES),
                      mainClass());
              default -> throw new AssertionError("Say here how to run an export to " + target);
            });
    command.addAll(target.equals("matlab") ? List.of() : arguments);
    return Execution.of(Execution.program(folder, command.toArray())).expect(0);
  }

  /** Runs one block, and gives its CSV file. */
  public Path run(String block) throws IOException, InterruptedException {
    String table = model + "_" + block + ".csv";
    execute(target.equals("java") ? List.of(block, table) : List.of(block));
    return folder.resolve(table);
  }

  private String mainClass() throws IOException {
    Path main =
        sources(folder).stream().filter(file -> file.endsWith("Main.java")).findAny().orElseThrow();
    return folder
        .resolve("src/main/java")
        .relativize(main)
        .toString()
        .replace(".java", "")
        .replace(File.separatorChar, '.');
  }

  private static List<Path> sources(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }
}
