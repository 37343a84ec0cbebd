package org.epifront.product;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.epifront.cli.Main;
import org.epifront.testing.Execution;

/** The command line with one plug-in, in other processes, since a plug-in cannot be unloaded. */
record PluginHost(Path folder) {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Compiles a folder with a {@code plugin.xml} and Java sources, and installs its jar. */
  static PluginHost with(Path sources, Path folder) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Files.copy(sources.resolve("plugin.xml"), classes.resolve("plugin.xml"));
    List<String> javac = new ArrayList<>(List.of("-encoding", "UTF-8", "-proc:none"));
    javac.addAll(List.of("-d", classes.toString(), "-cp", CLASS_PATH));
    javaFiles(sources).forEach(file -> javac.add(file.toString()));
    tool("javac", javac);
    Path jar = Files.createDirectory(folder.resolve("plugins")).resolve("tested.jar");
    tool("jar", List.of("-cf", jar.toString(), "-C", classes.toString(), "."));
    return new PluginHost(folder);
  }

  static List<Path> javaFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private static void tool(String name, List<String> arguments) {
    ToolProvider tool = ToolProvider.findFirst(name).orElseThrow();
    assertEquals(0, tool.run(System.out, System.err, arguments.toArray(String[]::new)));
  }

  Path model(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "model", ".epi"), text);
  }

  ProcessBuilder program(Object... args) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Stream<Object> start =
        Stream.of(
            java, "-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true", Main.class.getName());
    ProcessBuilder program =
        Execution.program(folder, Stream.concat(start, Stream.of(args)).toArray());
    program.environment().put("CLASSPATH", CLASS_PATH);
    program.environment().put("EPIFRONT_PLUGINS", folder.resolve("plugins").toString());
    return program;
  }

  Execution run(Object... args) throws IOException, InterruptedException {
    return Execution.of(program(args));
  }
}
