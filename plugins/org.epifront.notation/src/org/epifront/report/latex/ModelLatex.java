package org.epifront.report.latex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.model.Support;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * A model's equations as rows for an {@code aligned} or {@code align*} environment. A family of
 * strata is one equation with indices where its members share a form; otherwise its first members
 * are listed, and a row says how many more there are.
 */
public final class ModelLatex {
  private static final int MOST_MEMBERS = 6;
  private static final Support SUPPORT = Support.basic("The typesetting of equations");

  private final Model model;
  private final List<Expr> coefficients;
  private final IndexNotation indices;
  private final Homonyms homonyms;

  public ModelLatex(Model model) {
    SUPPORT.require(model);
    this.model = model;
    coefficients = model.diffusionCoefficients();
    this.indices = new IndexNotation(model.strata());
    homonyms = new Homonyms(model);
  }

  /** As {@link Latex#name}, but distinct from every other name of this model. */
  public String name(String name) {
    return Latex.name(homonyms.apart(name));
  }

  /** As {@link Latex#expression}, with the names of {@link #name}. */
  public String expression(Expr e) {
    return Latex.expression(homonyms.apart(e));
  }

  /** Whether any state moves, so that {@link #partialEquations} says more than the ODEs. */
  public boolean isSpatial() {
    return !model.movements().isEmpty();
  }

  /** The ODE system. */
  public List<String> ordinaryEquations() {
    return rows(rates(), (name, rate) -> ExpressionLatex.rows(derivative("d", name), rate));
  }

  /** The reaction-diffusion system, in conservative form where diffusion depends on position. */
  public List<String> partialEquations() {
    // Coefficient and rate travel as one node, so that strata must agree on both.
    Map<String, Expr> pairs = rates();
    pairs.replaceAll(
        (name, rate) -> Exprs.call(Op.MAX, coefficients.get(model.stateIndex(name)), rate));
    return rows(
        pairs,
        (name, pair) ->
            ExpressionLatex.rows(
                derivative("\\partial ", name),
                diffusion(name, pair.children().get(0)),
                pair.children().get(1)));
  }

  /** The {@code let} values, the parameters that vary in time or space, and the index sets. */
  public List<String> definitions() {
    Map<String, Expr> values = new LinkedHashMap<>();
    model.lets().forEach(let -> values.put(let.name(), let.value()));
    model.parameters().stream()
        .filter(p -> model.usesTime(p.value()) || model.usesPosition(p.value()))
        .forEach(p -> values.put(p.name(), p.value()));
    List<String> rows = rows(values, (name, value) -> ExpressionLatex.rows(name(name), value));
    indices
        .letters()
        .forEach((set, letter) -> rows.add(Latex.name(letter) + " &\\in " + members(set)));
    return rows;
  }

  /** Each event: its trigger and what it assigns. */
  public List<String> events() {
    List<String> rows = new ArrayList<>();
    for (Event event : model.events()) {
      rows.add(
          Latex.text(event.name())
              + " &:\\; "
              + event.trigger().match(this::times, this::condition));
      Map<String, Expr> values = new LinkedHashMap<>();
      event.assignments().forEach(a -> values.put(a.name(), a.value()));
      rows.addAll(
          rows(
              values,
              (name, value) -> List.of("&\\quad " + name(name) + " \\leftarrow " + print(value))));
    }
    return rows;
  }

  private String condition(Event.When when) {
    return (when.once() ? "\\text{once, when}\\;" : "\\text{when}\\;") + print(when.condition());
  }

  private String times(Event.At at) {
    String repeats = at.period() == null ? "" : "\\text{, then every}\\;" + print(at.period());
    return "\\text{at}\\; t = " + print(at.time()) + repeats;
  }

  private String print(Expr e) {
    return expression(indices.withSums(e));
  }

  private String members(String set) {
    List<String> labels = new ArrayList<>();
    labelsOf(set).forEach(label -> labels.add(Latex.text(label)));
    if (labels.size() > MOST_MEMBERS) {
      labels.subList(3, labels.size() - 1).clear();
      labels.add(3, "\\ldots");
    }
    return "\\{" + String.join(",\\, ", labels) + "\\}";
  }

  private Map<String, Expr> rates() {
    Map<String, Expr> rates = new LinkedHashMap<>();
    for (int i = 0; i < model.states().size(); i++) {
      rates.put(model.states().get(i).name(), model.rates().get(i));
    }
    return rates;
  }

  private List<String> rows(
      Map<String, Expr> values, BiFunction<String, Expr, List<String>> format) {
    Map<String, Map<String, Expr>> families = new LinkedHashMap<>();
    values.forEach(
        (name, value) ->
            families
                .computeIfAbsent(Strata.family(name), k -> new LinkedHashMap<>())
                .put(name, homonyms.apart(value)));
    List<String> rows = new ArrayList<>();
    families.forEach(
        (family, members) -> {
          Optional<Expr> common =
              isWhole(family, members.size()) ? indices.common(members) : Optional.empty();
          if (common.isPresent()) {
            rows.addAll(format.apply(indices.generic(family), common.get()));
            return;
          }
          int shown = members.size() <= MOST_MEMBERS ? members.size() : 2;
          members.entrySet().stream()
              .limit(shown)
              .forEach(m -> rows.addAll(format.apply(m.getKey(), indices.withSums(m.getValue()))));
          if (shown < members.size()) {
            rows.add(
                "&\\quad " + Latex.text("and " + (members.size() - shown) + " more for " + family));
          }
        });
    return rows;
  }

  private boolean isWhole(String family, int count) {
    List<String> shape = model.strata().shapes().getOrDefault(family, List.of());
    return count == shape.stream().mapToInt(set -> labelsOf(set).size()).reduce(1, (a, b) -> a * b);
  }

  private List<String> labelsOf(String set) {
    return model.strata().labels().getOrDefault(set, List.of());
  }

  private String derivative(String d, String name) {
    String gap = NameLatex.isWord(homonyms.apart(name)) ? "\\," : "";
    return "\\frac{" + d + gap + name(name) + "}{" + d + "t}";
  }

  private String diffusion(String name, Expr coefficient) {
    if (Exprs.is(coefficient, 0)) {
      return "";
    }
    String factor = Latex.expression(coefficient);
    if (Summand.of(coefficient).size() > 1) {
      factor = "\\left(" + factor + "\\right)";
    }
    String state = name(name);
    boolean varies =
        model.movements().stream()
            .filter(term -> Strata.family(term.state()).equals(Strata.family(name)))
            .flatMap(term -> term.expressions().stream())
            .anyMatch(model::usesPosition);
    return varies
        ? "\\nabla \\cdot \\left(" + factor + "\\,\\nabla " + state + "\\right)"
        : factor + "\\,\\nabla^{2} " + state;
  }
}
