package org.epifront.export.r;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epifront.export.internal.Dialect;
import org.epifront.export.internal.Lexicon;
import org.epifront.export.internal.Lexicon.Brackets;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.MathFunction.Target;
import org.epifront.model.internal.name.Identifiers;

/** The syntax of R. */
final class R extends Dialect {
  private static final String INDENT = "  ";
  private static final int MOST_UNHASHED = 150;

  private static final Set<String> RESERVED =
      Identifiers.words(
          """
          if else repeat eval quote list2env while function for in next break TRUE FALSE NULL Inf NaN NA NA_integer_
          NA_real_ NA_character_ NA_complex_ C D F I T c q pi beta gamma digamma lgamma sigma class
          data df dt pt qt rt sd var cor cov diag dim length list names rep seq sum prod mean range
          rank time start end scale step switch return max min round kappa
          t y p at changes given if_else steps interpolate rates rhs initial initial_values
          let_values diffusion switches parameters
          """);

  R() {
    super(
        RESERVED,
        new Lexicon(
            Target.R,
            "#",
            INDENT,
            List.of("FALSE", "TRUE"),
            "Inf",
            "NaN",
            "pi",
            "NULL",
            new Brackets("c(", ")"),
            new Brackets("list(", ")"),
            new Brackets("list(", ")")));
  }

  /** In ASCII, so that it reads the same in every locale. */
  @Override
  public String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
        literal.append((char) c);
      } else {
        literal.append("\\U{").append(Integer.toHexString(c)).append('}');
      }
    }
    return literal.append('"').toString();
  }

  @Override
  public String operator(Op op) {
    return switch (op) {
      case NEG, POW -> op.symbol();
      case AND -> " & ";
      case OR -> " | ";
      case NOT -> "!";
      case IF -> "if_else";
      default -> " " + op.symbol() + " ";
    };
  }

  @Override
  public String field(String identifier) {
    return "p$" + identifier;
  }

  @Override
  public String row(String array, int index) {
    return array + "[[" + (index + 1) + "]]";
  }

  @Override
  public String assignment(String target, String value) {
    return target + " <- " + value;
  }

  @Override
  public List<String> define(String name, String comment, List<String> body, String result) {
    List<String> lines = new ArrayList<>();
    lines.add("# " + comment);
    lines.add(name + " <- function(t, y, p, at) {");
    boolean large = body.size() > MOST_UNHASHED;
    if (large) {
      lines.add(INDENT + "# With so many names, hashed environments are far quicker.");
      lines.add(INDENT + "p <- list2env(p, hash = TRUE)");
      lines.add(INDENT + "eval(envir = new.env(), quote({");
    }
    body.forEach(line -> lines.add(INDENT + line));
    lines.add(INDENT + result);
    if (large) {
      lines.add(INDENT + "}))");
    }
    lines.add("}");
    return lines;
  }
}
