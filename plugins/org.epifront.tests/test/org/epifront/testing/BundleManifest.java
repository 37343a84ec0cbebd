package org.epifront.testing;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a bundle's manifest says of its place among the others. */
public record BundleManifest(Manifest manifest) {
  private static final Pattern CLAUSE = Pattern.compile("([^,\"]++|\"[^\"]*\")+");

  public String name() {
    return names("Bundle-SymbolicName", clause -> true).get(0);
  }

  public List<String> required() {
    return names("Require-Bundle", clause -> true);
  }

  public List<String> reexported() {
    return names("Require-Bundle", clause -> clause.contains("reexport"));
  }

  /** The packages that anybody may use. */
  public List<String> api() {
    return names("Export-Package", clause -> !clause.matches(".*;x-(friends|internal).*"));
  }

  private List<String> names(String header, Predicate<String> chosen) {
    return CLAUSE
        .matcher(Objects.requireNonNullElse(manifest.getMainAttributes().getValue(header), ""))
        .results()
        .map(MatchResult::group)
        .filter(chosen)
        .map(clause -> clause.split(";")[0].strip())
        .toList();
  }
}
