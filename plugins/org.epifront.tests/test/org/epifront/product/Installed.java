package org.epifront.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;

/** A copy of the built Linux product, away from the checkout, and a user who has never run it. */
record Installed(Path folder, Path home) {
  /** The test command sets this property, since it builds the product before these tests run. */
  static final String BUILT = "epifront.product";

  static Installed under(Path parent) throws IOException, InterruptedException {
    Path folder = parent.resolve("Épi front");
    Execution.of(Execution.program(parent, "cp", "-R", Repository.product(), folder)).expect(0);
    return new Installed(folder, Files.createDirectory(parent.resolve("home")));
  }

  Path script() {
    return folder.resolve("epifront");
  }

  Path example(String name) {
    return folder.resolve("examples").resolve(name);
  }

  /** A program that starts in the user's home, in the C locale. */
  ProcessBuilder asUser(Object... command) {
    ProcessBuilder program = Execution.program(home, command);
    Map<String, String> environment = program.environment();
    environment.keySet().removeIf(name -> name.matches("EPIFRONT_.*|XDG_.*|LANG|LC_.*"));
    environment.put("HOME", home.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("EPIFRONT_OPTS", "-Duser.home=" + home);
    return program;
  }

  Execution run(Object... args) throws IOException, InterruptedException {
    return Execution.of(asUser(Stream.concat(Stream.of(script()), Stream.of(args)).toArray()));
  }

  /** Each file with its size and time, to show that a run changed nothing. */
  List<String> inventory() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(Path::toFile)
          .map(f -> f + " " + f.length() + " " + f.lastModified())
          .sorted()
          .toList();
    }
  }
}
