package org.epifront.analysis.internal.proof.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Elimination;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionTheorems;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.ConstantFolding;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Names the disease-free value of each state that has one: by a rational formula, or as the
 * positive root of a polynomial. The numerical state tells which states are empty, and which
 * solution is meant.
 */
final class DiseaseFreeFormulas {
  private final Map<String, Expr> state = new LinkedHashMap<>();
  private final ProofDraft scratch;
  private final Algebra algebra;
  private final ProofDraft setup;
  private final Map<Integer, Expr> unknowns = new LinkedHashMap<>();
  private final List<ProofStep.Root> roots = new ArrayList<>();

  DiseaseFreeFormulas(RegionTheorems regions, SteadyState numbers, List<Expr> assumed) {
    scratch = regions.setup();
    algebra = scratch.algebra();
    Premises premises = scratch.premises();
    List<String> active = InvasionThreshold.active(premises);
    // This refuses rates that have no slopes, and says why.
    active.forEach(name -> premises.change(premises.change(Exprs.name(name))));
    Set<String> summed = Exprs.names(Forms.sum(regions.totals()));
    for (String name : premises.states()) {
      double value = numbers.values().get(premises.states().indexOf(name));
      Expr symbol = Exprs.name(Premises.diseaseFreeName(name));
      boolean unknown = value != 0 && (active.contains(name) || summed.contains(name));
      state.put(name, unknown ? symbol : Expr.ZERO);
      if (unknown) {
        unknowns.put(scratch.variable(symbol), symbol);
        algebra.setValue(scratch.variable(symbol), value);
      }
    }
    List<Factored> equations =
        new ArrayList<>(
            Stream.concat(
                    active.stream().map(premises.rates()::get),
                    regions.totals().stream().map(InvariantRegion::margin))
                .map(e -> scratch.read(scratch.deduction().reduced(at(e))))
                .toList());
    equations.removeIf(this::namesRoot);
    Map<String, Double> free = takeFree(equations);
    Map<Integer, Factored> solved =
        new Elimination(algebra, unknowns.keySet(), null, null).solve(equations);
    setup =
        regions.setup(
            free,
            Stream.concat(assumptions(solved.values().stream().toList()).stream(), assumed.stream())
                .toList());
    for (ProofStep.Root root : roots) {
      setup.need(
          Sign.NEGATIVE.statement(
              Forms.times(
                  root.coefficients().get(0),
                  root.coefficients().get(root.coefficients().size() - 1))));
      setup.take(root);
      Expr name = Exprs.name(root.name());
      setup.algebra().setValue(setup.variable(name), algebra.value(scratch.variable(name)));
      setup.solve(root.polynomial(), List.copyOf(Exprs.names(Forms.sum(root.coefficients()))));
    }
    unknowns.forEach(
        (variable, symbol) ->
            define(symbol, scratch.write(solved.getOrDefault(variable, Factored.ZERO))));
  }

  /** A value that no equation holds, as in a closed epidemic, is a constant of its own. */
  private Map<String, Double> takeFree(List<Factored> equations) {
    Map<String, Double> free = new LinkedHashMap<>();
    for (int v : List.copyOf(unknowns.keySet())) {
      if (equations.stream()
          .flatMap(e -> e.powers().keySet().stream())
          .allMatch(p -> p.degree(v) == 0)) {
        Exprs.names(algebra.meaning(v)).forEach(name -> free.put(name, algebra.value(v)));
        unknowns.remove(v);
      }
    }
    return free;
  }

  /**
   * Ways to write a constant without defined names. With a root, each lacks one of the parameters
   * that its polynomial can be solved for.
   */
  List<Expr> forms(Expr constant) {
    Expr whole = setup.deduction().writtenOut(constant, List.of());
    List<Expr> forms = new ArrayList<>(List.of(whole));
    for (ProofStep.Root root : roots) {
      for (String name : Exprs.names(Forms.sum(root.coefficients()))) {
        Expr slope = Forms.slope(root.polynomial(), name);
        if (Exprs.names(whole).contains(root.name()) && !Exprs.names(slope).contains(name)) {
          Expr rest = Exprs.substitute(root.polynomial(), Map.of(name, Expr.ZERO));
          forms.add(
              setup.simplify(
                  Exprs.substitute(whole, Map.of(name, Exprs.div(Exprs.neg(rest), slope)))));
        }
      }
    }
    return forms;
  }

  private void define(Expr symbol, Expr value) {
    Exprs.walk(value, this::noteDivisors);
    setup.show(value, Sign.POSITIVE);
    Exprs.names(symbol).forEach(name -> setup.take(new ProofStep.Definition(name, value)));
  }

  /** An equation in one unknown, whose vanishing factor is not linear. */
  private boolean namesRoot(Factored equation) {
    Optional<Polynomial> factor =
        equation.powers().keySet().stream()
            .filter(p -> equation.powers().getOrDefault(p, 0) > 0)
            .min(Comparator.comparingDouble(p -> Math.abs(p.relativeValue(algebra::value))));
    int[] held =
        factor.stream()
            .flatMapToInt(p -> Arrays.stream(p.variables()))
            .filter(unknowns::containsKey)
            .toArray();
    if (held.length != 1 || factor.get().degree(held[0]) < 2) {
      return false;
    }
    Polynomial polynomial =
        factor.get().coefficient(held[0], 0).value(algebra::value) < 0
            ? factor.get().negate()
            : factor.get();
    List<Expr> coefficients =
        IntStream.rangeClosed(0, polynomial.degree(held[0]))
            .mapToObj(k -> scratch.write(algebra.factor(polynomial.coefficient(held[0], k))))
            .toList();
    Exprs.names(algebra.meaning(held[0]))
        .forEach(name -> roots.add(new ProofStep.Root(name, coefficients)));
    unknowns.remove(held[0]);
    return true;
  }

  /** That births exceed deaths, for example, where a value is positive only if they do. */
  private List<Expr> assumptions(List<Factored> values) {
    Set<Expr> needed = new LinkedHashSet<>();
    for (Factored value : values) {
      for (Polynomial factor : value.powers().keySet()) {
        Expr positive = scratch.write(scratch.upright(factor));
        if (scratch.premises().parameters().containsAll(Exprs.names(positive))
            && scratch.branch().show(positive, Sign.POSITIVE).isEmpty()) {
          needed.add(Sign.POSITIVE.statement(positive));
        }
      }
    }
    return List.copyOf(needed);
  }

  /** It has named the values. */
  ProofDraft setup() {
    return setup;
  }

  Map<String, Expr> state() {
    return state;
  }

  private Expr at(Expr e) {
    return Exprs.rewrite(Exprs.substitute(e, state), ConstantFolding::fold);
  }

  /** A formula may be written only once its divisors are known not to be zero. */
  private void noteDivisors(Expr e) {
    for (Expr divisor : Forms.divisors(e)) {
      for (Forms.Part factor : Forms.factors(divisor)) {
        if (setup.show(factor.expr(), Sign.POSITIVE).isEmpty()) {
          setup.show(factor.expr(), Sign.NEGATIVE);
        }
      }
    }
  }

  /** At the disease-free state; with the names of its values unless they cancel. */
  Expr slope(Expr rate, String by) {
    Expr named = setup.simplify(at(Forms.slope(rate, by)));
    setup.noteExponentials(named);
    Expr whole = setup.simplify(setup.deduction().reduced(named));
    Expr shorter = Typesetter.length(whole) < Typesetter.length(named) ? whole : named;
    Exprs.walk(shorter, this::noteDivisors);
    return shorter;
  }
}
