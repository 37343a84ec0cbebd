package org.epifront.model;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.expr.Tape;

/** Follows a model's names to their definitions, and remembers what it finds. */
final class Symbols {
  private static final int TIME = 1;
  private static final int POSITION = 2;

  private final Map<String, Integer> stateIndices = new HashMap<>();
  private final Map<String, Parameter> parameters = new HashMap<>();
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Map<String, Double> values = new HashMap<>();
  private final IdentityHashMap<Expr, Integer> usages = new IdentityHashMap<>();
  private final Rewriter inliner = new Rewriter(this::inlineName);
  private final Expr.Visitor<Integer> usage =
      new Expr.Visitor<>(
          number -> 0,
          n -> stateIndices.containsKey(n.name()) ? 0 : usage(definition(n.name())),
          time -> TIME,
          coordinate -> POSITION,
          this::usageOfParts,
          this::usageOfParts);
  private final List<Parameter> constants;

  Symbols(Declarations declarations) {
    for (State state : declarations.states()) {
      stateIndices.put(state.name(), stateIndices.size());
      definitions.put(state.name(), state.initial());
    }
    for (Parameter parameter : declarations.parameters()) {
      parameters.put(parameter.name(), parameter);
      definitions.put(parameter.name(), parameter.value());
    }
    declarations.lets().forEach(let -> definitions.put(let.name(), let.value()));
    constants = declarations.parameters().stream().filter(p -> usage(p.value()) == 0).toList();
  }

  int stateIndex(String name) {
    return stateIndices.getOrDefault(name, -1);
  }

  Optional<Parameter> parameter(String name) {
    return Optional.ofNullable(parameters.get(name));
  }

  List<Parameter> constants() {
    return constants;
  }

  synchronized double value(String name) {
    Double value = values.get(name);
    if (value == null) {
      // A definition that reaches itself finds this NaN.
      values.put(name, Double.NaN);
      value = evaluate(definition(name));
      values.put(name, value);
    }
    return value;
  }

  double evaluate(Expr e) {
    if (usesPosition(e)) {
      return Double.NaN;
    }
    return Tape.valueOf(e, leaf -> leaf instanceof Expr.Name n ? value(n.name()) : 0);
  }

  synchronized Expr inline(Expr e) {
    return inliner.apply(e);
  }

  boolean usesTime(Expr e) {
    return (usage(e) & TIME) != 0;
  }

  boolean usesPosition(Expr e) {
    return (usage(e) & POSITION) != 0;
  }

  private Expr inlineName(Expr e) {
    if (e instanceof Expr.Name n && !stateIndices.containsKey(n.name())) {
      boolean constant = parameters.containsKey(n.name()) && usage(e) == 0;
      return constant ? e : inliner.apply(definition(n.name()));
    }
    return e;
  }

  private synchronized int usage(Expr e) {
    return e.accept(usage);
  }

  private int usageOfParts(Expr e) {
    Integer known = usages.get(e);
    if (known != null) {
      return known;
    }
    int all = 0;
    for (Expr child : e.children()) {
      all |= usage(child);
    }
    usages.put(e, all);
    return all;
  }

  private Expr definition(String name) {
    return Objects.requireNonNull(definitions.get(name), () -> name + " is not declared");
  }
}
