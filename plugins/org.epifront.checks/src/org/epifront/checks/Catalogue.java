package org.epifront.checks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.checks.internal.block.BlockKinds;
import org.epifront.model.Lazy;
import org.epifront.model.source.Diagnostic;

/**
 * What each diagnostic code means. It feeds {@code explain}, hovers and the manual.
 *
 * <p>The text is in {@code catalogue.txt}, where blank lines part the paragraphs. One that starts
 * with {@code #} is a topic. One that starts with {@code ==} is an entry: code, severity and
 * summary; the explanation; the remedy; perhaps {@code Run:} and a command; the example, indented;
 * and its data, after bars. One that starts with {@code @name} is a piece that examples include.
 */
public final class Catalogue {
  private static final Lazy<List<Entry>> ENTRIES = new Lazy<>(Catalogue::read);

  /**
   * One code. The texts are Markdown with no markup but code spans.
   *
   * @param severity the usual one; the explanation names exceptions
   * @param topic the heading under which the manual lists it
   * @param example a model that gives the code; empty if no short model does
   * @param data the text of the example's {@code cases.csv}; empty if it has none
   * @param command what to run on the example to see the code, such as {@code check}
   */
  public record Entry(
      String code,
      Diagnostic.Severity severity,
      String topic,
      String summary,
      String explanation,
      String example,
      String data,
      String command,
      String remedy) {
    /** The entry as plain text for a terminal. */
    public String text() {
      StringBuilder text = new StringBuilder(code + " (" + severity.label() + "): " + summary);
      text.append("\n\n").append(wrapped(explanation)).append('\n');
      if (!example.isEmpty()) {
        text.append("Example, for `").append(commandLine()).append("`:\n\n");
        text.append(example.indent(4)).append('\n');
      }
      if (!data.isEmpty()) {
        text.append("With cases.csv:\n\n").append(data.indent(4)).append('\n');
      }
      return text.append(wrapped("Remedy: " + remedy)).toString();
    }

    /** The whole command that shows the code, for an example saved as {@code example.epi}. */
    public String commandLine() {
      return "epifront " + command.replaceFirst("^\\S+", "$0 example.epi");
    }

    private static String wrapped(String paragraph) {
      return paragraph.replaceAll("(.{1,88})(?: |$)", "$1\n");
    }
  }

  private Catalogue() {}

  /** In the order of the manual, and then the codes that plug-ins explain. */
  public static List<Entry> entries() {
    Map<String, Entry> all = new LinkedHashMap<>();
    ENTRIES.get().forEach(entry -> all.put(entry.code(), entry));
    BlockKinds.codes().forEach(code -> all.putIfAbsent(code.code(), entry(code)));
    return List.copyOf(all.values());
  }

  private static Entry entry(BlockChecks.Code c) {
    return new Entry(
        c.code(),
        c.severity(),
        "Plug-ins",
        c.summary(),
        c.explanation(),
        "",
        "",
        "check",
        c.remedy());
  }

  public static Optional<Entry> find(String code) {
    return entries().stream().filter(entry -> entry.code().equals(code)).findFirst();
  }

  private static List<Entry> read() {
    List<Entry> entries = new ArrayList<>();
    Map<String, String> pieces = new HashMap<>();
    String topic = "";
    for (String paragraph : resource().split("\\R\\R", -1)) {
      List<String> lines = paragraph.lines().toList();
      if (paragraph.startsWith("# ")) {
        topic = paragraph.substring("# ".length());
      } else if (paragraph.startsWith("@")) {
        pieces.put(lines.get(0) + "\n", example(lines, pieces));
      } else if (paragraph.startsWith("== ")) {
        String[] head = lines.get(0).split(":? ", 4);
        String command = after("Run: ", lines).collect(Collectors.joining()).strip();
        entries.add(
            new Entry(
                head[1],
                Diagnostic.Severity.valueOf(head[2].toUpperCase(Locale.ROOT)),
                topic,
                head[3],
                lines.get(1),
                example(lines, pieces),
                after("  | ", lines).collect(Collectors.joining()),
                command.isEmpty() ? "check" : command,
                lines.get(2).substring("Remedy: ".length())));
      }
    }
    return List.copyOf(entries);
  }

  private static String example(List<String> lines, Map<String, String> pieces) {
    return after("    ", lines)
        .map(line -> pieces.getOrDefault(line, line))
        .collect(Collectors.joining());
  }

  private static Stream<String> after(String prefix, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()) + "\n");
  }

  private static String resource() {
    try (InputStream in = Catalogue.class.getResourceAsStream("catalogue.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
