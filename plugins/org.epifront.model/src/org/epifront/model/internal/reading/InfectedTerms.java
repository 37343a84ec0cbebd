package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The rates of the infected states, inlined and multiplied out, and the transfers into them. */
public final class InfectedTerms {
  // Multiplying out every sum over strata takes time that grows with the square of the states.
  private static final int LARGE_MODEL = 200;
  private static final int LONGEST_SUM = 3;

  private final List<EquationTerm> terms = new ArrayList<>();
  private final List<Transfer> arrivals = new ArrayList<>();

  /**
   * A term of an infected state's equation.
   *
   * @param contact whether an uninfected compartment is among the factors above the line
   */
  record EquationTerm(int state, Monomial monomial, Expr rate, boolean contact) {}

  /** The gain of the target, and the matching loss of the source; in equations they may differ. */
  public record Transfer(int source, int target, Expr gain, Expr loss) {}

  InfectedTerms(Model model, IntPredicate isInfected) {
    for (Flow flow : model.flows()) {
      if (flow.source() != null && flow.target() != null) {
        int target = model.stateIndex(flow.target());
        if (isInfected.test(target)) {
          Expr rate = model.inline(flow.rate());
          arrivals.add(new Transfer(model.stateIndex(flow.source()), target, rate, rate));
        }
      }
    }
    readEquations(model, isInfected);
  }

  private void readEquations(Model model, IntPredicate isInfected) {
    Contacts contacts = new Contacts(model, isInfected);
    Expansion expansion =
        Expansion.inStates(model)
            .keepingWhole(
                (e, sum) -> model.states().size() > LARGE_MODEL && contacts.isOfOneKind(e, sum));
    IntFunction<Map<Monomial, Expr>> termsOf =
        state -> expansion.of(model.inline(model.rates().get(state)));
    for (Equation equation : model.equations()) {
      int target = model.stateIndex(equation.state());
      if (!isInfected.test(target)) {
        continue;
      }
      for (Map.Entry<Monomial, Expr> term : termsOf.apply(target).entrySet()) {
        Monomial monomial = term.getKey();
        Expr gain = monomial.times(term.getValue());
        terms.add(new EquationTerm(target, monomial, gain, contacts.holdsHost(monomial)));
        // A gain is a transfer if one of its factors loses a like term, with a parameter in common.
        for (int source : statesAbove(monomial, model)) {
          Expr loss = source == target ? null : termsOf.apply(source).get(monomial);
          if (loss != null && (!isInfected.test(source) || areRelated(term.getValue(), loss))) {
            arrivals.add(new Transfer(source, target, gain, Exprs.neg(monomial.times(loss))));
          }
        }
      }
    }
  }

  List<EquationTerm> terms() {
    return terms;
  }

  List<Transfer> arrivals() {
    return arrivals;
  }

  private static int[] statesAbove(Monomial monomial, Model model) {
    return monomial
        .numerator()
        .flatMap(factor -> Exprs.names(factor).stream())
        .mapToInt(model::stateIndex)
        .filter(i -> i >= 0)
        .distinct()
        .toArray();
  }

  private static boolean areRelated(Expr gain, Expr loss) {
    Set<String> names = Exprs.names(gain);
    return names.isEmpty() || !Collections.disjoint(names, Exprs.names(loss));
  }

  /** Tells the terms that hold an uninfected compartment from the others. */
  private static final class Contacts {
    private final Predicate<Expr> hosts;
    private final Map<Expr, Boolean> wholeSums = new HashMap<>();

    Contacts(Model model, IntPredicate isInfected) {
      hosts =
          Expansion.holdsState(
              model, i -> model.states().get(i).compartment() && !isInfected.test(i));
    }

    boolean holdsHost(Monomial monomial) {
      return monomial.numerator().anyMatch(f -> wholeSums.getOrDefault(f, hosts.test(f)));
    }

    /** A long sum may stay one factor if its terms are all gains, and all or none are contacts. */
    boolean isOfOneKind(Expr sum, Map<Monomial, Expr> terms) {
      if (terms.size() <= LONGEST_SUM
          || terms.containsKey(Monomial.UNIT)
          || terms.values().stream().anyMatch(Contacts::subtracts)) {
        return false;
      }
      Set<Boolean> kinds = terms.keySet().stream().map(this::holdsHost).collect(Collectors.toSet());
      if (kinds.size() == 1) {
        wholeSums.put(sum, kinds.contains(true));
      }
      return kinds.size() == 1;
    }

    private static boolean subtracts(Expr coefficient) {
      if (coefficient instanceof Expr.Call c) {
        return Exprs.isCall(c, Op.SUB, Op.NEG)
            || c.children().stream().anyMatch(Contacts::subtracts);
      }
      return coefficient instanceof Expr.Num n && n.value() < 0;
    }
  }
}
