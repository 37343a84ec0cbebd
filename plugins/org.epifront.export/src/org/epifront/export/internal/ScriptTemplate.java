package org.epifront.export.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in the fixed text of a script. Lines between {@code @if feature}, {@code @else} and
 * {@code @end} are kept or dropped, and {@code @NAME@} is replaced, once.
 */
public final class ScriptTemplate {
  private static final Pattern SLOT = Pattern.compile("@([A-Z_]+)@");

  private ScriptTemplate() {}

  public static String read(Class<?> beside, String name) {
    try (InputStream in = beside.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String fill(String template, Set<String> features, Map<String, String> slots) {
    StringBuilder text = new StringBuilder();
    Deque<Boolean> open = new ArrayDeque<>();
    for (String line : template.lines().toList()) {
      if (line.startsWith("@if ")) {
        open.push(features.contains(line.substring("@if ".length())));
      } else if (line.equals("@else")) {
        open.push(!open.pop());
      } else if (line.equals("@end")) {
        open.pop();
      } else if (!open.contains(false)) {
        String margin = "\n" + " ".repeat(line.length() - line.stripLeading().length());
        Function<MatchResult, String> value =
            slot -> Objects.requireNonNull(slots.get(slot.group(1)), slot.group());
        String filled = SLOT.matcher(line).replaceAll(value.andThen(Matcher::quoteReplacement));
        text.append(filled.replace("\n", margin)).append('\n');
      }
    }
    return text.toString();
  }
}
