package org.epifront.model.internal.name;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.epifront.model.experiment.Measure;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Span;

/**
 * The names by which a formula uses a result: {@code r0}, {@code endemic(S)} and {@code
 * disease_free(S)}. Each is a plain name in an expression, unless the model declares it.
 */
public final class ResultNames {
  public static final String R0 = "r0";

  /** The functions that give a value at a steady state. */
  public static final Map<String, Measure.Kind> AT_REST =
      Map.of("endemic", Measure.Kind.ENDEMIC, "disease_free", Measure.Kind.DISEASE_FREE);

  private ResultNames() {}

  /** The name for a state or a {@code let} value in one of the functions {@link #AT_REST}. */
  public static Expr atRest(String function, String name) {
    return Exprs.name(function + "(" + name + ")");
  }

  /** The measure that a name stands for, if any. */
  public static Optional<Measure> measure(String name, Predicate<String> declared) {
    if (name.equals(R0) && !declared.test(name)) {
      return Optional.of(new Measure(name, Measure.Kind.R0, null, null, Span.NONE));
    }
    int bracket = name.indexOf('(');
    Measure.Kind kind = bracket < 0 ? null : AT_REST.get(name.substring(0, bracket));
    if (kind == null) {
      return Optional.empty();
    }
    Expr inner = Exprs.name(name.substring(bracket + 1, name.length() - 1));
    return Optional.of(new Measure(name, kind, inner, null, Span.NONE));
  }

  /** An expression of the same unit in declared names: S for {@code endemic(S)}, and 1 for R0. */
  public static Expr without(Expr formula, Predicate<String> declared) {
    Map<String, Expr> plain = new HashMap<>();
    for (String name : Exprs.names(formula)) {
      measure(name, declared)
          .ifPresent(
              result -> plain.put(name, Objects.requireNonNullElse(result.value(), Expr.ONE)));
    }
    return Exprs.substitute(formula, plain);
  }
}
