package org.epifront.export.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;

/** How one scripting language spells the parts of a script. Values go in and out as source text. */
public abstract class Dialect {
  private static final Pattern CALLED = Pattern.compile("(?<![\\w.#])[A-Za-z]\\w*");

  private final Set<String> reserved;
  private final Lexicon lexicon;

  /**
   * @param reserved the keywords, the built-ins, and the names that the script's template uses;
   *     those that the table of functions spells are added
   */
  protected Dialect(Set<String> reserved, Lexicon lexicon) {
    this.reserved = new HashSet<>(reserved);
    this.reserved.add("modulo");
    this.lexicon = lexicon;
    for (Op op : FunctionTable.functions()) {
      String spelling = FunctionTable.of(op).spelling(lexicon.target());
      CALLED.matcher(spelling).results().forEach(name -> this.reserved.add(name.group()));
    }
  }

  public abstract String string(String text);

  /** The infix or prefix symbol of an operator, or the name of the function that does its job. */
  public abstract String operator(Op op);

  /** A parameter, as a field of {@code p}. */
  public abstract String field(String identifier);

  /** A row of the states {@code y} or of the coordinates {@code at}, counting from 0. */
  public abstract String row(String array, int index);

  public abstract String assignment(String target, String value);

  /** The lines of a function of {@code (t, y, p, at)} that returns a list. */
  public abstract List<String> define(
      String name, String comment, List<String> body, String result);

  /** A function's name or pattern. Each language's own remainder rounds in a way of its own. */
  public String function(Op op) {
    return op == Op.MOD ? "modulo" : FunctionTable.of(op).spelling(lexicon.target());
  }

  /** A number within a formula. */
  public String literal(String number) {
    return number;
  }

  /** A value made of literals alone, as a number that follows the rules of floating point. */
  public String floatingPoint(String literals) {
    return literals;
  }

  /** Whether a root, a power or a logarithm is complex where it has no real value. */
  public boolean turnsComplex() {
    return false;
  }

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

  final Lexicon lexicon() {
    return lexicon;
  }

  final String strings(List<String> texts) {
    return lexicon.list().around(texts.stream().map(this::string).toList());
  }
}
