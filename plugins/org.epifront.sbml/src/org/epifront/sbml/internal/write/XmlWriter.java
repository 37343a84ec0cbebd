package org.epifront.sbml.internal.write;

import java.util.Collection;
import java.util.function.Consumer;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;

/**
 * Writes indented XML. Attributes are given as names and values in turn; empty ones are left out.
 */
final class XmlWriter {
  private static final int LONGEST = 60_000_000;

  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private int depth;

  /** An element with the content that the action writes; an empty element if it writes none. */
  void element(String name, Runnable content, String... attributes) {
    int length = start(name, attributes).append(">\n").length();
    depth++;
    content.run();
    depth--;
    if (text.length() == length) {
      text.replace(length - 2, length, "/>\n");
    } else {
      indent().append("</").append(name).append(">\n");
    }
  }

  void empty(String name, String... attributes) {
    start(name, attributes).append("/>\n");
  }

  /** A list element, unless it would be empty. */
  <T> void list(String name, Collection<T> items, Consumer<T> writer) {
    if (!items.isEmpty()) {
      element(name, () -> items.forEach(writer));
    }
  }

  /** An element on one line. Its content is markup, and is not escaped. */
  void leaf(String name, String content, String... attributes) {
    start(name, attributes).append('>').append(content).append("</").append(name).append(">\n");
  }

  private StringBuilder start(String name, String... attributes) {
    if (text.length() > LONGEST) {
      throw new ModelException(
          "too-large",
          "The SBML file would be larger than 60 MB; export a model with fewer strata.",
          Span.NONE);
    }
    indent().append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        text.append(' ')
            .append(attributes[i])
            .append("=\"")
            .append(escape(attributes[i + 1]))
            .append('"');
      }
    }
    return text;
  }

  private StringBuilder indent() {
    return text.append("  ".repeat(depth));
  }

  private static String escape(String value) {
    return value
        .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
