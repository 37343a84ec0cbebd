package org.epifront.dsl.ide.internal.lsp;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the spellings of a {@code file:} URI in RFC 8089, and the careless ones of some clients.
 */
final class FileUris {
  /** A drive letter may stand where the host should. */
  private static final Pattern PARTS =
      Pattern.compile("(?is)file:(?://(?![a-z](?::|%3A|\\|))([^/]*)(?=/)|//)?/?(.*)");

  private static final Pattern THIS_MACHINE = Pattern.compile("(?i)localhost|127\\.0\\.0\\.1");
  private static final Pattern UNESCAPED = Pattern.compile("%(?!\\p{XDigit}{2})|[^%/:\\w.~-]+");

  private FileUris() {}

  /** Empty for another scheme, and for a file that this system cannot name. */
  static Optional<Path> path(String uri) {
    Matcher parts = PARTS.matcher(uri);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String host = Objects.requireNonNullElse(parts.group(1), "");
    String path =
        UNESCAPED
            .matcher(parts.group(2).replaceFirst("^([a-zA-Z])\\|/", "$1:/"))
            .replaceAll(
                text ->
                    HexFormat.of()
                        .withPrefix("%")
                        .formatHex(text.group().getBytes(StandardCharsets.UTF_8)));
    try {
      String authority = THIS_MACHINE.matcher(host).matches() ? "" : host;
      return Optional.of(Path.of(URI.create("file://" + authority + "/" + path)));
    } catch (IllegalArgumentException notAPath) {
      return Optional.empty();
    }
  }
}
