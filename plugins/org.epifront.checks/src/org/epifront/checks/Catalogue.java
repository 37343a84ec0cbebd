package org.epifront.checks;

import java.util.List;
import java.util.Optional;
import org.epifront.model.source.Diagnostic;

/** What each diagnostic code means. It feeds {@code explain}, hovers and the manual. */
public final class Catalogue {
  /**
   * One code. The texts are Markdown with no markup but code spans.
   *
   * @param topic the heading under which the manual lists it
   * @param example a model that gives the code; empty if no short model does
   * @param command what to run on the example to see the code, such as {@code check}
   */
  public record Entry(
      String code,
      Diagnostic.Severity severity,
      String topic,
      String summary,
      String explanation,
      String example,
      String command,
      String remedy) {

    /** The entry as plain text for a terminal. */
    public String text() {
      return code + " (" + severity.label() + "): " + summary + "\n\n" + explanation + "\n";
    }
  }

  private Catalogue() {}

  /** In the order of the manual. */
  public static List<Entry> entries() {
    return List.of();
  }

  public static Optional<Entry> find(String code) {
    return entries().stream().filter(entry -> entry.code().equals(code)).findFirst();
  }
}
