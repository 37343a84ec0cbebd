package org.epifront.export.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.model.internal.function.MathFunction.Target;

/** How one scripting language spells the parts of a script. Values go in and out as source text. */
public abstract class Dialect {
  private static final Pattern CALLED = Pattern.compile("(?<![\\w.#])[A-Za-z]\\w*");

  private final Target target;
  private final Set<String> reserved;
  private final Lexicon spelling;

  /**
   * @param reserved the keywords, the built-ins, and the names that the script's template uses;
   *     those that the table of functions spells are added
   */
  protected Dialect(Target target, Set<String> reserved, Lexicon spelling) {
    this.target = target;
    this.reserved = new HashSet<>(reserved);
    for (Op op : FunctionTable.functions()) {
      CALLED
          .matcher(FunctionTable.of(op).spelling(target))
          .results()
          .map(MatchResult::group)
          .forEach(this.reserved::add);
    }
    this.spelling = spelling;
  }

  public abstract String string(String text);

  /**
   * The infix or prefix symbol of an operator, or else the name of the function that does its job.
   */
  public abstract String operator(Op op);

  Target target() {
    return target;
  }

  /** A parameter, as a field of {@code p}. */
  public abstract String field(String identifier);

  /** A row of the states {@code y} or of the coordinates {@code at}, counting from 0. */
  public abstract String row(String array, int index);

  public abstract String assignment(String target, String value);

  /** The lines of a function of {@code (t, y, p, at)} that returns a list. */
  public abstract List<String> define(
      String name, String comment, List<String> body, String result);

  /** What ends a line that the next one continues, inside brackets. */
  public String continuation() {
    return "";
  }

  /** The statements that give each state its name. */
  public List<String> unpack(List<String> identifiers) {
    return IntStream.range(0, identifiers.size())
        .mapToObj(i -> assignment(identifiers.get(i), row("y", i)))
        .toList();
  }

  /** One field of a record. */
  public String entry(String key, String value, boolean isList) {
    return key + " = " + value;
  }

  public String reference(String function) {
    return function;
  }

  public final Set<String> reserved() {
    return reserved;
  }

  String truth(boolean value) {
    return spelling.truths().get(value ? 1 : 0);
  }

  /** Infinity or NaN. */
  String special(double value) {
    return Double.isNaN(value)
        ? spelling.notANumber()
        : (value > 0 ? "" : "-") + spelling.infinity();
  }

  public final Lexicon spelling() {
    return spelling;
  }

  /** The text before and after items that commas separate. */
  public record Brackets(String open, String close) {
    public String around(List<String> items) {
      return open + String.join(", ", items) + close;
    }
  }
}
