package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * What a formula may take for granted about the parameters. Some models have their form only
 * because a rate is zero, or because births equal deaths, and then no general formula fits them.
 *
 * @param definitions what stands in for some of the constants
 * @param fixed those of the definitions that the model does not state itself
 * @param foldsDecimals whether a number such as 0.01 in a rate is computed with, or kept as if a
 *     name
 */
record Assumptions(Map<String, Expr> definitions, Map<String, Expr> fixed, boolean foldsDecimals) {
  /** A parameter of zero is tried at about this value: enough to show, and still a share. */
  private static final double FROM_ZERO = 1e-3;

  /** Each parameter moves by at least this part of the spread, so that none stays as it is. */
  private static final double LEAST_MOVE = 0.1;

  /**
   * From none to most: derived parameters written out, zeros and whole exponents kept, equal values
   * kept equal.
   */
  static List<Assumptions> ladder(OdeProblem problem) {
    Model model = problem.model();
    Map<String, Expr> derived = new LinkedHashMap<>();
    Map<String, Expr> zeros = new LinkedHashMap<>();
    Set<String> exponents = new HashSet<>();
    Exprs.walk(
        Exprs.sum(problem.structure().rates()),
        e -> {
          if (e instanceof Expr.Call c && c.op() == Op.POW) {
            exponents.addAll(Exprs.names(c.arg(1)));
          }
        });
    for (Parameter parameter : model.constants()) {
      double value = model.evaluate(parameter.value());
      if (!Exprs.names(parameter.value()).isEmpty()) {
        derived.put(parameter.name(), parameter.value());
      } else if (value == 0
          || (value == Math.rint(value) && exponents.contains(parameter.name()))) {
        zeros.put(parameter.name(), Exprs.num(value));
      }
    }
    List<Expr> diffusion =
        Arrays.stream(model.infectedIndices())
            .mapToObj(i -> model.inline(problem.structure().diffusion().get(i)))
            .toList();
    Map<String, Expr> moving = ties(problem, diffusion);
    Map<String, Expr> vital = ties(problem, problem.structure().healthyRates());
    return Stream.of(
            new Assumptions(Map.of(), Map.of(), decimals(problem.structure()) == 0),
            of(derived, Map.of()),
            of(derived, zeros),
            of(derived, moving),
            of(derived, vital),
            of(derived, joined(zeros, joined(moving, vital))))
        .distinct()
        .toList();
  }

  private static Assumptions of(Map<String, Expr> derived, Map<String, Expr> fixed) {
    return new Assumptions(joined(derived, fixed), fixed, true);
  }

  /** How many different numbers in the rates are not whole. */
  static int decimals(ModelStructure structure) {
    Set<Expr> found = new HashSet<>();
    Exprs.walk(
        Exprs.sum(structure.rates()),
        e -> {
          if (e instanceof Expr.Num n && n.value() != Math.rint(n.value())) {
            found.add(e);
          }
        });
    return found.size();
  }

  private static Map<String, Expr> joined(Map<String, Expr> a, Map<String, Expr> b) {
    Map<String, Expr> both = new LinkedHashMap<>(a);
    both.putAll(b);
    return both;
  }

  /**
   * Each parameter of these expressions that has the value of an earlier one, with that one. Those
   * in the rates of infected states come first, so that deaths are not written as births.
   */
  private static Map<String, Expr> ties(OdeProblem problem, List<Expr> expressions) {
    Model model = problem.model();
    Set<String> leaving = Exprs.names(Exprs.sum(problem.structure().infectedRates()));
    List<Parameter> ordered = new ArrayList<>(model.constants());
    ordered.sort(Comparator.comparing(parameter -> !leaving.contains(parameter.name())));
    Set<String> used = Exprs.names(Exprs.sum(expressions));
    Map<Double, String> first = new HashMap<>();
    Map<String, Expr> ties = new LinkedHashMap<>();
    for (Parameter parameter : ordered) {
      double value = model.evaluate(parameter.value());
      if (used.contains(parameter.name())
          && Exprs.names(parameter.value()).isEmpty()
          && value != 0) {
        String earlier = first.putIfAbsent(value, parameter.name());
        if (earlier != null) {
          ties.put(parameter.name(), Exprs.name(earlier));
        }
      }
    }
    return ties;
  }

  /**
   * The problem with each free parameter lowered by a random share of up to {@code spread}, so that
   * shares stay below 1. One that is zero becomes slightly positive.
   */
  OdeProblem nearby(OdeProblem problem, double spread) {
    SplittableRandom random = new SplittableRandom(Double.hashCode(spread));
    Map<String, Expr> values = new HashMap<>(fixed);
    for (Parameter parameter : problem.model().constants()) {
      double share = spread * random.nextDouble(LEAST_MOVE, 1);
      if (Exprs.names(parameter.value()).isEmpty()) {
        double value = problem.model().evaluate(parameter.value());
        values.putIfAbsent(
            parameter.name(), Exprs.num(value == 0 ? FROM_ZERO * share : value * (1 - share)));
      }
    }
    return problem.redefine(values);
  }

  /** Those that are fixed, and those that others are tied to. */
  Set<String> parameters() {
    Set<String> names = new LinkedHashSet<>(fixed.keySet());
    fixed.values().forEach(value -> names.addAll(Exprs.names(value)));
    return names;
  }

  /** The same with one parameter free. Those that were tied to it stay tied to each other. */
  Assumptions freeing(String parameter) {
    Map<String, Expr> rest = new LinkedHashMap<>(fixed);
    rest.remove(parameter);
    Expr freed = Exprs.name(parameter);
    List<String> tied =
        rest.keySet().stream().filter(name -> freed.equals(rest.get(name))).toList();
    tied.forEach(name -> rest.put(name, Exprs.name(tied.get(0))));
    tied.stream().limit(1).forEach(rest::remove);
    Map<String, Expr> derived = new LinkedHashMap<>(definitions);
    derived.keySet().removeAll(fixed.keySet());
    return of(derived, rest);
  }

  List<String> caveats(Model model) {
    List<String> equalities =
        fixed.entrySet().stream().map(e -> e.getKey() + " = " + model.print(e.getValue())).toList();
    return equalities.isEmpty()
        ? List.of()
        : List.of(Sentences.of("The formula holds while %s.", equalities));
  }
}
