package org.epifront.sbml.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;

/** An element of an XML file, with the line on which it starts. */
public final class Element {
  private final String namespace;
  private final String name;
  private final int line;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<Element> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  Element(String namespace, String name, int line) {
    this.namespace = namespace;
    this.name = name;
    this.line = line;
  }

  String namespace() {
    return namespace;
  }

  String name() {
    return name;
  }

  boolean is(String other) {
    return name.equals(other);
  }

  void set(String attribute, String value) {
    attributes.put(attribute, value);
  }

  void add(Element child) {
    children.add(child);
  }

  void append(CharSequence characters) {
    text.append(characters);
  }

  String text() {
    return text.toString().strip();
  }

  List<Element> children() {
    return children;
  }

  Optional<Element> child(String wanted) {
    return children.stream().filter(c -> c.is(wanted)).findFirst();
  }

  /** The members of a list such as {@code listOfSpecies}. */
  List<Element> list(String listName) {
    return children.stream()
        .filter(c -> c.is(listName))
        .flatMap(c -> c.children.stream())
        .filter(c -> !c.is("notes"))
        .toList();
  }

  /** Visits this element and all within it. */
  void walk(Consumer<Element> visitor) {
    visitor.accept(this);
    children.forEach(child -> child.walk(visitor));
  }

  Map<String, String> attributes() {
    return attributes;
  }

  /** Empty if it is absent. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "").strip();
  }

  String require(String attribute) {
    if (get(attribute).isEmpty()) {
      throw invalid("<%s> lacks the attribute `%s`".formatted(name, attribute));
    }
    return get(attribute);
  }

  boolean flag(String attribute, boolean fallback) {
    return switch (get(attribute)) {
      case "" -> fallback;
      case "true", "1" -> true;
      case "false", "0" -> false;
      default ->
          throw invalid(
              "`%s` must be true or false, not \"%s\""
                  .formatted(attribute, excerpt(get(attribute))));
    };
  }

  Optional<Double> number(String attribute) {
    return get(attribute).isEmpty() ? Optional.empty() : Optional.of(parse(get(attribute)));
  }

  /** A number as XML Schema writes it. */
  double parse(String number) {
    String bare = number.strip();
    if (bare.matches("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?")) {
      return Double.parseDouble(bare);
    }
    return switch (bare.toUpperCase(Locale.ROOT)) {
      case "INF", "+INF" -> Double.POSITIVE_INFINITY;
      case "-INF" -> Double.NEGATIVE_INFINITY;
      case "NAN" -> Double.NaN;
      default -> throw invalid("\"%s\" is not a number".formatted(excerpt(bare)));
    };
  }

  static String excerpt(String value) {
    return value.length() <= 60 ? value : value.substring(0, 60) + "...";
  }

  ModelException invalid(String fault) {
    return new ModelException(
        "sbml-invalid", "Line %s of the SBML file: %s.".formatted(line, fault), Span.NONE);
  }

  /** The feature is named as the subject of "is not supported". */
  String refusal(String feature) {
    return "Line %s of the SBML file: %s is not supported.".formatted(line, feature);
  }

  ModelException unsupported(String feature) {
    return new ModelException("sbml-unsupported", refusal(feature), Span.NONE);
  }
}
