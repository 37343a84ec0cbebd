package org.epifront.sbml.internal.write;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;

/** Writes indented XML, tag by tag. */
final class XmlWriter {
  private static final int LONGEST = 60_000_000;

  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inTag;

  XmlWriter start(String name) {
    if (text.length() > LONGEST) {
      throw new ModelException(
          "too-large",
          "The SBML file would be larger than 60 MB; export a model with fewer strata.",
          Span.NONE);
    }
    text.append(inTag ? ">\n" : "").append("  ".repeat(open.size())).append('<').append(name);
    open.push(name);
    inTag = true;
    return this;
  }

  /** An attribute of the element just started, unless the value is empty. */
  XmlWriter with(String attribute, String value) {
    text.append(value.isEmpty() ? "" : " " + attribute + "=\"" + escape(value) + '"');
    return this;
  }

  XmlWriter end() {
    String name = open.pop();
    text.append(inTag ? "/>\n" : "  ".repeat(open.size()) + "</" + name + ">\n");
    inTag = false;
    return this;
  }

  /** Ends the element just started, on its line. The content is markup, and is not escaped. */
  void endWith(String content) {
    text.append('>').append(content).append("</").append(open.pop()).append(">\n");
    inTag = false;
  }

  /** A list element, unless it would be empty. */
  <T> void list(String name, Collection<T> items, Consumer<T> writer) {
    if (!items.isEmpty()) {
      start(name);
      items.forEach(writer);
      end();
    }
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
