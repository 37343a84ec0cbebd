package org.epifront.export.java;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.epifront.export.Exporter;
import org.epifront.model.Model;

/**
 * Exports a Maven project. Its equations come from the generator of the code that Epifront runs;
 * its drivers are the same for every model.
 */
public final class JavaExporter implements Exporter {
  private static final List<String> DRIVERS =
      List.of(
          "Main",
          "Model",
          "OdeDriver",
          "FtcsDriver",
          "HipparchusAdapter",
          "Rosenbrock",
          "Integrator",
          "Formula",
          "Simulation",
          "Wave",
          "Event",
          "Words");

  private static final String README =
      """
      # %s

      A model exported by Epifront. It needs Java 17 and Maven.

          mvn -q compile exec:java > result.csv

      That runs the first experiment and prints CSV. Give others with `-Dexec.args="..."`:

      | Argument | Effect |
      |---|---|
      | The name of a simulation or wave | Runs it |
      | The name of a scenario | Uses its values |
      | `NAME=VALUE` | Sets a parameter or an initial state; derived values follow |
      | `--hipparchus` | Solves by Dormand-Prince 8(5,3), and not by the Rosenbrock method |

      The model is in `Equations.java` and `Experiments.java`. A wave keeps the steps and the
      starting equilibria of the exported values, whatever you set.
      """;

  @Override
  public String id() {
    return "java";
  }

  @Override
  public String label() {
    return "Java (Maven project)";
  }

  @Override
  public Map<String, String> export(Model model) {
    String name = JavaNames.legal(JavaText.ascii(model.name()).toLowerCase(Locale.ROOT));
    name = name.substring(0, Math.min(name.length(), 60));
    String folder = "src/main/java/models/" + name + "/";
    String head = "package models." + name + ";\n\n";
    JavaNames names = new JavaNames(model);
    ExperimentsClass experiments = new ExperimentsClass(model, names);
    Map<String, String> files = new LinkedHashMap<>();
    files.put(folder + "Equations.java", head + EquationsClass.write(model, names));
    files.put(folder + "Experiments.java", head + experiments.text());
    DRIVERS.forEach(
        driver -> files.put(folder + driver + ".java", head + template(driver + ".java")));
    experiments.resources().forEach((file, text) -> files.put("src/main/resources/" + file, text));
    files.put(
        "pom.xml",
        template("pom.xml").replace("@ARTIFACT@", name).replace("@PACKAGE@", "models." + name));
    files.put("README.md", readme(model, names, experiments.notes()));
    return files;
  }

  private static String readme(Model model, JavaNames names, List<String> notes) {
    String title = model.title().replaceAll("\\s+", " ").replaceAll("[\\\\`*_<>\\[\\]&]", "\\\\$0");
    StringBuilder text = new StringBuilder(README.formatted(title));
    notes.forEach(note -> text.append('\n').append(note).append('\n'));
    if (!names.renamed().isEmpty()) {
      text.append("\n## Changed names\n\n| In the model | In Java |\n|---|---|\n");
      names
          .renamed()
          .forEach((name, java) -> text.append("| `%s` | `%s` |\n".formatted(name, java)));
    }
    return text.toString();
  }

  private static String template(String name) {
    try (InputStream in = JavaExporter.class.getResourceAsStream("project/" + name + ".txt")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
