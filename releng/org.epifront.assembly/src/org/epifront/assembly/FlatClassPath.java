package org.epifront.assembly;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * A build step that gives each product {@code lib/epifront.jar}, whose manifest lists the bundles
 * that the command line needs without OSGi. Signed bundles are listed as unsigned copies, because
 * Java's class archive skips signed classes and checking them doubles the time to start.
 */
public final class FlatClassPath {
  private static final String MAIN_BUNDLE = "org.epifront.cli";

  private final Map<String, Bundle> byName = new HashMap<>();
  private final Map<String, Bundle> byPackage = new HashMap<>();

  private record Bundle(Path jar, Attributes headers, boolean signed) {
    /** The names in a header, without their attributes. */
    List<String> names(String header) {
      String value = Objects.requireNonNullElse(headers.getValue(header), "");
      return Arrays.stream(value.replaceAll("\"[^\"]*\"", "").split(","))
          .map(clause -> clause.split(";")[0].strip())
          .filter(name -> !name.isEmpty())
          .toList();
    }
  }

  private FlatClassPath() {}

  /** Takes the folder under which the products were made. */
  public static void main(String[] args) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(args[0]))) {
      for (Path script : files.filter(file -> file.endsWith("epifront.cmd")).toList()) {
        new FlatClassPath().write(script.resolveSibling("plugins"), script.resolveSibling("lib"));
      }
    }
  }

  private void write(Path plugins, Path lib) throws IOException {
    try (Stream<Path> files = Files.list(plugins)) {
      for (Path jar : files.filter(Files::isRegularFile).sorted().toList()) {
        index(jar);
      }
    }
    Set<Bundle> needed = new LinkedHashSet<>();
    collect(Objects.requireNonNull(byName.get(MAIN_BUNDLE)), needed);
    Files.createDirectories(lib);
    List<String> entries = new ArrayList<>();
    for (Bundle bundle : needed) {
      Path name = bundle.jar.getFileName();
      if (bundle.signed) {
        copyUnsigned(bundle.jar, lib.resolve(name));
      }
      entries.add((bundle.signed ? "" : "../plugins/") + name);
    }
    var manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, MAIN_BUNDLE + ".Main");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", entries));
    new JarOutputStream(Files.newOutputStream(lib.resolve("epifront.jar")), manifest).close();
  }

  private void index(Path jar) throws IOException {
    try (var file = new JarFile(jar.toFile(), false)) {
      boolean signed = file.stream().anyMatch(entry -> isSignature(entry.getName()));
      var bundle = new Bundle(jar, file.getManifest().getMainAttributes(), signed);
      bundle.names("Bundle-SymbolicName").forEach(name -> byName.put(name, bundle));
      bundle.names("Export-Package").forEach(name -> byPackage.putIfAbsent(name, bundle));
    }
  }

  private void collect(Bundle bundle, Set<Bundle> needed) {
    if (needed.add(bundle)) {
      Stream.concat(
              bundle.names("Require-Bundle").stream().map(byName::get),
              bundle.names("Import-Package").stream().map(byPackage::get))
          .filter(Objects::nonNull)
          .forEach(other -> collect(other, needed));
    }
  }

  private static boolean isSignature(String entry) {
    return entry.matches("META-INF/[^/]*\\.(SF|RSA|DSA|EC)");
  }

  private static void copyUnsigned(Path jar, Path copy) throws IOException {
    Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
    try (var zip = FileSystems.newFileSystem(copy);
        Stream<Path> entries = Files.list(zip.getPath("META-INF"))) {
      for (Path entry : entries.filter(e -> isSignature(e.toString())).toList()) {
        Files.delete(entry);
      }
      // The digest of every class would otherwise be parsed at each start.
      Path file = zip.getPath(JarFile.MANIFEST_NAME);
      Manifest manifest;
      try (var in = Files.newInputStream(file)) {
        manifest = new Manifest(in);
      }
      manifest.getEntries().clear();
      try (var out = Files.newOutputStream(file)) {
        manifest.write(out);
      }
    }
  }
}
