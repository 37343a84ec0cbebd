package org.epifront.sbml;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.checks.ModelChecks;
import org.epifront.model.Model;
import org.epifront.model.source.Diagnostic;
import org.epifront.simulation.ode.Runs;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.testing.Models;

/** Writes small SBML documents for tests, and runs what they import to. */
final class Sbml {
  private static final Pattern FORMULA = Pattern.compile("\\{([^}]*)}");
  private static final Pattern TOKEN = Pattern.compile("[()]|[^()\\s]+");
  private static final Set<String> CONTAINERS =
      Set.of("piecewise", "piece", "otherwise", "lambda", "bvar", "degree", "logbase");
  private static final Set<String> CONSTANTS = Set.of("true", "false", "exponentiale", "infinity");

  private Sbml() {}

  /**
   * A Level 3 document around the content of its model. A formula in braces becomes MathML: {@code
   * {(times k (@f x $time))}} calls the function f, and uses the csymbol for time.
   */
  static String document(String content) {
    return "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>\n<model id='M'>\n"
        + FORMULA.matcher(content).replaceAll(m -> Matcher.quoteReplacement(math(m.group(1))))
        + "</model></sbml>";
  }

  private static String math(String formula) {
    StringBuilder xml = new StringBuilder("<math xmlns='http://www.w3.org/1998/Math/MathML'>");
    Deque<String> open = new ArrayDeque<>();
    Iterator<String> tokens = TOKEN.matcher(formula).results().map(MatchResult::group).iterator();
    while (tokens.hasNext()) {
      String token = tokens.next();
      if (token.equals("(")) {
        String head = tokens.next();
        open.push(CONTAINERS.contains(head) ? head : "apply");
        String operator = head.matches("[@$].*") ? leaf(head) : "<" + head + "/>";
        xml.append('<')
            .append(open.peek())
            .append('>')
            .append(CONTAINERS.contains(head) ? "" : operator);
      } else {
        xml.append(token.equals(")") ? "</" + open.pop() + ">" : leaf(token));
      }
    }
    return xml + "</math>";
  }

  private static String leaf(String token) {
    if (token.startsWith("$")) {
      return "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/"
          + token.substring(1)
          + "'>x</csymbol>";
    }
    if (token.startsWith("<") || CONSTANTS.contains(token)) {
      return token.startsWith("<") ? token.replace('~', ' ') : "<" + token + "/>";
    }
    return token.matches("[-\\d].*")
        ? "<cn> " + token + " </cn>"
        : "<ci> " + token.replace("@", "") + " </ci>";
  }

  static ImportedModel read(String xml) {
    return SbmlReader.read(xml.getBytes(StandardCharsets.UTF_8));
  }

  /** Runs an imported model, in which the checks must find no error. */
  static Trajectory run(ImportedModel imported, String range) {
    Model model = Models.parse(imported.text());
    assertEquals(
        List.of(),
        ModelChecks.check(model).stream().filter(Diagnostic::isError).toList(),
        imported.text());
    return Runs.run(imported.text(), range);
  }

  static Trajectory run(String content, String range) {
    return run(read(document(content)), range);
  }
}
