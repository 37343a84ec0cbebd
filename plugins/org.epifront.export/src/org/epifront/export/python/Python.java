package org.epifront.export.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.epifront.export.internal.Dialect;
import org.epifront.export.internal.Lexicon;
import org.epifront.export.internal.Lexicon.Brackets;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.MathFunction.Target;
import org.epifront.model.internal.name.Identifiers;

/** The syntax of Python with NumPy. */
final class Python extends Dialect {
  private static final String INDENT = "    ";
  private static final Pattern ESCAPED = Pattern.compile("[\\p{Cc}\"\\\\]");
  private static final Set<String> RESERVED =
      Identifiers.words(
          """
          False None True and as assert async await break class continue def del elif else except
          finally for from global if import in is lambda nonlocal not or pass raise return try while
          with yield abs all any bin bool bytes chr complex dict dir divmod enumerate eval exec filter
          float format hash help hex id input int iter len list map max min next object oct open ord
          pow print range repr round set slice sorted str sum super tuple type vars zip
          np sys t y p at self first last every max_step changes given steps interpolate rates rhs initial initial_values
          let_values diffusion switches parameters
          """);

  Python() {
    super(
        RESERVED,
        new Lexicon(
            Target.PYTHON,
            "#",
            INDENT,
            List.of("False", "True"),
            "np.inf",
            "np.nan",
            "np.pi",
            "None",
            new Brackets("[", "]"),
            new Brackets("[", "]"),
            new Brackets("Record(", ")")));
  }

  @Override
  public String string(String text) {
    return '"'
        + ESCAPED
            .matcher(text)
            .replaceAll(c -> String.format(Locale.ROOT, "\\\\x%02x", (int) c.group().charAt(0)))
        + '"';
  }

  /** Integers have no negative powers in NumPy, and overflow. */
  @Override
  public String literal(String number) {
    return number.matches("-?\\d+") ? number + ".0" : number;
  }

  /** Python's own numbers raise errors, or turn complex, where NumPy's give infinity or NaN. */
  @Override
  public String floatingPoint(String literals) {
    return "np.float64(" + literals + ")";
  }

  @Override
  public String operator(Op op) {
    return switch (op) {
      case NEG, MUL, DIV -> op.symbol();
      case POW -> "**";
      case AND -> " & ";
      case OR -> " | ";
      case NOT -> "np.logical_not";
      case IF -> "np.where";
      default -> " " + op.symbol() + " ";
    };
  }

  @Override
  public String field(String identifier) {
    return "p." + identifier;
  }

  @Override
  public String row(String array, int index) {
    return array + "[" + index + "]";
  }

  @Override
  public String assignment(String target, String value) {
    return target + " = " + value;
  }

  @Override
  public List<String> unpack(List<String> identifiers) {
    String names = String.join(", ", identifiers);
    return identifiers.size() > 1 && names.length() < 80
        ? List.of(names + " = y")
        : super.unpack(identifiers);
  }

  @Override
  public String entry(String key, String value, boolean isList) {
    return key + "=" + value;
  }

  @Override
  public List<String> define(String name, String comment, List<String> body, String result) {
    List<String> lines = new ArrayList<>();
    lines.add("def " + name + "(t, y, p, at):");
    lines.add(INDENT + "\"\"" + string(comment) + "\"\"");
    body.forEach(line -> lines.add(INDENT + line));
    lines.add(INDENT + "return " + result);
    return lines;
  }
}
