package org.epifront.export.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/** How one scripting language spells the parts of a script. Values go in and out as source text. */
public interface Dialect {
  /** The keywords, the built-ins, and the names that the script's template uses. */
  Set<String> reserved();

  String commentMark();

  /** What ends a line that the next one continues, inside brackets. */
  String continuation();

  String indent();

  String string(String text);

  String truth(boolean value);

  /** Infinity or NaN. */
  String special(double value);

  /** The value that stands for none. */
  String nothing();

  /** The infix or prefix symbol of an operator; null if it is written as a {@link #function}. */
  @Nullable String operator(Op op);

  String function(Op op);

  String pi();

  /** A parameter, as a field of {@code p}. */
  String field(String identifier);

  /** A row of the states {@code y} or of the coordinates {@code at}, counting from 0. */
  String row(String array, int index);

  String assignment(String target, String value);

  /** The statements that give each state its name. */
  default List<String> unpack(List<String> identifiers) {
    return IntStream.range(0, identifiers.size())
        .mapToObj(i -> assignment(identifiers.get(i), row("y", i)))
        .toList();
  }

  /** The brackets of a list of numbers. */
  Brackets vector();

  /** The brackets of a list of anything. */
  Brackets list();

  /** The brackets of a record. */
  Brackets record();

  /** One field of a record. */
  String entry(String key, String value, boolean isList);

  String reference(String function);

  /** The lines of a function of {@code (t, y, p, at)} that returns a list. */
  List<String> define(String name, String comment, List<String> body, String result);

  /** The text before and after items that commas separate. */
  record Brackets(String open, String close) {
    public String around(List<String> items) {
      return open + String.join(", ", items) + close;
    }
  }
}
