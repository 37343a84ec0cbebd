package org.epifront.extensions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * The contributions to one extension point, the built-in ones first.
 *
 * @param problems one sentence for each plug-in that could not be loaded
 */
public record Extensions<T>(List<T> contributions, List<String> problems) {
  static final String HOST = "org.epifront.workflow";

  private static final Registry REGISTRY = registry();

  /** The jars seen so far, each with the reason it was refused, if it was. */
  private static final Map<Path, Optional<String>> INSTALLED = new LinkedHashMap<>();

  /** Loads the contributions; of two with one id, the later is refused. */
  public static synchronized <T> Extensions<T> load(
      String point, Class<T> type, Function<T, String> id) {
    List<String> problems = new ArrayList<>();
    Map<String, T> found = new LinkedHashMap<>();
    try {
      for (Path jar : jars()) {
        INSTALLED.computeIfAbsent(jar, Extensions::install).ifPresent(problems::add);
      }
      for (Declaration declaration : REGISTRY.declarations(HOST + "." + point)) {
        try {
          T contribution = type.cast(declaration.factory().create());
          if (found.putIfAbsent(id.apply(contribution), contribution) != null) {
            problems.add(
                refusal(
                    declaration.contributor(),
                    "the id \"" + id.apply(contribution) + "\" is taken"));
          }
        } catch (Exception | LinkageError e) {
          problems.add(
              refusal(
                  declaration.contributor(),
                  declaration.className() + " cannot be made" + logged(e)));
        }
      }
    } catch (IOException e) {
      problems.add(
          "The folder of plug-ins cannot be read" + logged(e) + ". Check its permissions.");
    }
    return new Extensions<>(List.copyOf(found.values()), List.copyOf(problems));
  }

  /** Where plug-in jars are looked for: the user's folder, then the product's. */
  public static List<Path> folders() {
    String chosen = System.getenv("EPIFRONT_PLUGINS");
    Path own =
        chosen == null || chosen.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".epifront", "plugins")
            : Path.of(chosen);
    Stream<Path> shared =
        Stream.ofNullable(System.getProperty("epifront.home"))
            .map(home -> Path.of(home, "dropins"));
    return Stream.concat(Stream.of(own), shared).toList();
  }

  private static Registry registry() {
    boolean osgi =
        Extensions.class.getClassLoader().getClass().getName().startsWith("org.eclipse.osgi.");
    return osgi ? new OsgiRegistry() : new FlatRegistry();
  }

  private static Optional<String> install(Path jar) {
    try {
      REGISTRY.install(jar);
      return Optional.empty();
    } catch (Registry.Unfit e) {
      return Optional.of(
          refusal(jar.toString(), e.reason + (e.getCause() == null ? "" : logged(e))));
    } catch (IOException e) {
      return Optional.of(refusal(jar.toString(), "it cannot be read" + logged(e)));
    }
  }

  /** Writes to the log of unforeseen faults, and says where to find that. */
  private static String logged(Throwable fault) {
    Logger.getLogger("org.epifront").log(Level.FINE, "A plug-in is left out", fault);
    return " (--debug, or the IDE's log, shows why)";
  }

  private static String refusal(String plugin, String reason) {
    return "A plug-in of " + plugin + " is left out: " + reason + ". Rebuild it or remove it.";
  }

  private static List<Path> jars() throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Path folder : folders()) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> files = Files.list(folder)) {
          files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
        }
      }
    }
    return jars;
  }
}
