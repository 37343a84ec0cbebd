package org.epifront.dsl.internal.translate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.dsl.epi.ClaimStatement;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.model.Assignment;
import org.epifront.model.Claim;
import org.epifront.model.Claims;
import org.epifront.model.Parameter;
import org.epifront.model.Scenario;
import org.epifront.model.State;
import org.epifront.model.experiment.Measure;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Translates claims. */
final class ClaimReader {
  /** A number, perhaps with a sign, and with its exponent written as papers do: 8.4*10^7. */
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?[\\d.]+(?:[eE][-+]?\\d{1,3})?)(?:\\*10\\^([-+]?\\d{1,3}))?");

  private final Expressions expressions;
  private final Context context;
  private final List<Scenario> scenarios;

  private ClaimReader(Expressions expressions, List<Scenario> scenarios) {
    this.expressions = expressions;
    this.context = expressions.context;
    this.scenarios = scenarios;
  }

  static Claims read(
      Expressions expressions,
      List<State> states,
      List<Parameter> parameters,
      List<Scenario> scenarios) {
    var reader = new ClaimReader(expressions, scenarios);
    List<Claim> all =
        expressions.context.readAll(ClaimStatement.class, Damage.EXPERIMENTS, reader::claim);
    return all.isEmpty() ? Claims.NONE : new Claims(all, states, parameters);
  }

  private @Nullable Claim claim(ClaimStatement statement) {
    SyntaxTree tree = context.tree;
    Optional<Measure> measure =
        new OutputLines(expressions, List.of()).measure(statement.getMeasure(), "claim");
    Expr value = expressions.translate(statement.getValue(), IndexScope.of(Place.ANY));
    Span span = context.span(statement);
    List<Assignment> changes =
        new Interventions(expressions)
            .changes(scenario(statement), statement.getValues(), "claim", span);
    String label =
        tree.label(statement).substring(tree.token(statement, 0).text().length()).strip();
    Span valueSpan = tree.extent(statement.getValue());
    return measure
        .map(left -> new Claim(left, value, digits(statement), changes, label, span, valueSpan))
        .orElse(null);
  }

  private List<Assignment> scenario(ClaimStatement statement) {
    Optional<String> name = context.tree.scenarioName(statement).map(Token::text);
    Optional<Scenario> named =
        scenarios.stream().filter(each -> name.equals(Optional.of(each.name()))).findFirst();
    if (name.isPresent() && named.isEmpty()) {
      context.consequence();
    }
    return named.map(Scenario::assignments).orElse(List.of());
  }

  private @Nullable BigDecimal digits(ClaimStatement statement) {
    Matcher number =
        NUMBER.matcher(context.tree.label(statement.getValue()).replaceAll("[ ()]", ""));
    if (!number.matches()) {
      return null;
    }
    String power = Objects.requireNonNullElse(number.group(2), "0");
    return new BigDecimal(number.group(1)).scaleByPowerOfTen(Integer.parseInt(power));
  }
}
