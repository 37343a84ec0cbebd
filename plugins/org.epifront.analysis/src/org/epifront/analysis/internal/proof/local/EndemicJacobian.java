package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The Jacobian at any equilibrium with some states positive, simplified by its equations. */
final class EndemicJacobian {
  private final Notation notation;
  private final ProofDraft draft;
  private final EquilibriumRelations relations;
  private final Map<Factored, List<Factored>> slopeNames = new HashMap<>();
  private final List<List<Expr>> entries = new ArrayList<>();
  private final List<ProofLine> lines = new ArrayList<>();

  /** The ways to write it. Each may show signs that the others hide. */
  enum Form {
    /** The equations are solved for states, and slopes with a sum below the line get names. */
    NAMED_SLOPES,
    FOR_STATES,
    FOR_PARAMETERS
  }

  /** The draft knows that the point is an equilibrium. */
  EndemicJacobian(Notation notation, Surface surface, Map<String, Expr> point, Form form) {
    this.notation = notation;
    draft = notation.draft();
    draft.algebra().renew();
    for (Expr divisor : surface.premises().divisors()) {
      Expr size = draft.simplify(Exprs.substitute(divisor, point));
      if (Forms.terms(size).size() > 2 && !notation.definitions().containsValue(size)) {
        draft.number("N", size);
      }
    }
    List<String> free = surface.free();
    List<Slope> slopes =
        free.stream()
            .flatMap(
                row ->
                    free.stream()
                        .map(
                            column ->
                                Slope.of(
                                    draft, surface, e -> Exprs.substitute(e, point), row, column)))
            .toList();
    Set<String> used = new HashSet<>();
    slopes.forEach(slope -> used.addAll(Exprs.names(slope.write(draft::write))));
    List<Expr> equations =
        surface.equations().stream().map(e -> Exprs.substitute(e, point)).toList();
    relations = new EquilibriumRelations(draft, equations, used, form != Form.FOR_PARAMETERS);
    lines.addAll(Coordinates.leftOut(surface));
    addRelations();
    if (form == Form.NAMED_SLOPES) {
      nameSlopes(slopes);
    }
    for (int i = 0; i < free.size(); i++) {
      Expr rate = Exprs.substitute(surface.rate(free.get(i)), point);
      entries.add(new ArrayList<>());
      for (int j = 0; j < free.size(); j++) {
        entries
            .get(i)
            .add(
                entry(
                    slopes.get(i * free.size() + j),
                    rate,
                    point.getOrDefault(free.get(j), Expr.ZERO)));
      }
    }
    lines.add(
        ProofLine.naming(
            "Simplified by the equations of the equilibrium, the Jacobian in %s is", free));
    lines.add(new ProofLine.Array("J", entries));
  }

  /**
   * The slopes of an incidence such as βSI/N are long, but little is needed of them: their signs,
   * and that two of them add up to a constant at the equilibrium.
   */
  private void nameSlopes(List<Slope> slopes) {
    Map<Factored, Factored> named = new LinkedHashMap<>();
    List<Factored> shortestFirst =
        slopes.stream()
            .flatMap(slope -> slope.fractions().stream())
            .map(EndemicJacobian::size)
            .distinct()
            .filter(Sums::isEvident)
            .sorted(Comparator.comparingInt(size -> Typesetter.length(draft.write(size))))
            .toList();
    for (Factored size : shortestFirst) {
      if (isConstant(relations.putInto(size))) {
        continue;
      }
      for (Map.Entry<Factored, Factored> other : named.entrySet()) {
        Factored sum = relations.putInto(draft.algebra().add(size, other.getKey()));
        if (isConstant(sum)) {
          slopeNames.putIfAbsent(size, List.of(sum, other.getValue().negate()));
        }
      }
      if (!slopeNames.containsKey(size)) {
        named.put(size, draft.read(draft.number("q", notation.write(size))));
      }
    }
    named.forEach((size, name) -> slopeNames.put(size, List.of(name)));
  }

  private static Factored size(Factored slope) {
    return new Factored(Factored.ONE.number(), slope.powers());
  }

  private boolean isConstant(Factored function) {
    return function.powers().keySet().stream()
        .flatMap(factor -> Arrays.stream(factor.variables()).mapToObj(draft.algebra()::meaning))
        .allMatch(meaning -> draft.premises().parameters().containsAll(Exprs.names(meaning)));
  }

  /**
   * An entry with terms of both signs may lose some if the rate of its row, which is 0, is divided
   * by the state of its column and taken off. So β(1 - i) - βi - γ becomes -βi.
   */
  private Expr entry(Slope slope, Expr rate, Expr state) {
    List<Factored> terms = new ArrayList<>(List.of(relations.putInto(slope.plain())));
    List<Factored> named = new ArrayList<>();
    for (Factored fraction : slope.fractions()) {
      List<Factored> parts = slopeNames.get(size(fraction));
      if (parts == null) {
        terms.add(relations.putInto(fraction));
      } else {
        terms.addAll(
            parts.subList(0, parts.size() - 1).stream()
                .map(fraction.over(size(fraction))::times)
                .toList());
        named.add(parts.get(parts.size() - 1).times(fraction.over(size(fraction))));
      }
    }
    Factored value = draft.algebra().sum(terms);
    if (named.isEmpty() && !Sums.mixedFactors(value).isEmpty() && !Exprs.is(state, 0)) {
      Factored whole = draft.algebra().add(slope.plain(), draft.algebra().sum(slope.fractions()));
      Factored less = draft.algebra().subtract(whole, draft.read(Exprs.div(rate, state)));
      Factored other = relations.putInto(less);
      if (Sums.mixedFactors(other).isEmpty() || productsOfStates(less) < productsOfStates(whole)) {
        value = other;
      }
    }
    return notation.abbreviate(
        Forms.plus(notation.write(value), draft.write(draft.algebra().sum(named))));
  }

  /** How many terms its sums have if the parameters are collected. */
  private long productsOfStates(Factored function) {
    return Sums.mixedFactors(function).stream()
        .flatMap(factor -> factor.terms().stream())
        .map(term -> draft.algebra().factor(term).powers())
        .map(
            powers ->
                powers.entrySet().stream()
                    .filter(power -> !isConstant(Factored.of(power.getKey())))
                    .collect(Collectors.toSet()))
        .distinct()
        .count();
  }

  private void addRelations() {
    List<ProofLine> solved = new ArrayList<>();
    relations
        .solutions()
        .forEach(
            (name, value) -> {
              Expr formula = notation.write(value);
              if (Notation.isShort(formula) && draft.tryTo(new ProofStep.Identity(name, formula))) {
                solved.add(ProofLine.chain(name).then(Op.EQ, formula));
              }
            });
    if (!solved.isEmpty()) {
      lines.add(prose("At the equilibrium all rates are 0. That gives"));
      lines.addAll(solved);
    }
  }

  /** In the names that were not solved for. */
  List<List<Expr>> entries() {
    return entries;
  }

  List<ProofLine> lines() {
    return List.copyOf(lines);
  }
}
