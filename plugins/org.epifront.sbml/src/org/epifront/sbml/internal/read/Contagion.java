package org.epifront.sbml.internal.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Finds the states of an epidemic in a file that does not say who is infected. In contagion, one
 * state is used up on contact with another, which the contact does not use up, and which the first
 * feeds in the end.
 */
final class Contagion {
  private final SignTrials signs;
  private final Map<String, List<Expr>> terms = new HashMap<>();

  /** For each name, the states whose rates use it. */
  private final Map<String, List<String>> users = new HashMap<>();

  /** The rates are the whole rate of change of each state. */
  Contagion(Model model, Map<String, Expr> rates, SignTrials signs) {
    this.signs = signs;
    rates.forEach(
        (state, rate) -> {
          Expr plain = model.inline(rate);
          terms.put(state, summands(plain).toList());
          Exprs.names(plain)
              .forEach(name -> users.computeIfAbsent(name, n -> new ArrayList<>()).add(state));
        });
  }

  /** The susceptible states, and all that they feed. */
  Set<String> reach() {
    Set<String> reach = new HashSet<>();
    terms.forEach(
        (state, its) -> {
          for (Expr term : its) {
            List<String> contacts = reach.contains(state) ? List.of() : contacts(state, term);
            Set<String> fed = contacts.isEmpty() ? Set.of() : fedBy(state);
            if (contacts.stream().anyMatch(fed::contains)) {
              reach.addAll(fed);
            }
          }
        });
    return reach;
  }

  /** The other states in a term that uses up this one, and not them. */
  private List<String> contacts(String state, Expr term) {
    List<String> others =
        Exprs.names(term).stream()
            .filter(name -> terms.containsKey(name) && !name.equals(state))
            .filter(name -> !terms.getOrDefault(name, List.of()).contains(term))
            .toList();
    boolean drains =
        !others.isEmpty()
            && signs.mayBeNegative(term)
            && !signs.mayBeNegative(Exprs.neg(term))
            && signs.vanishesWith(term, state);
    return drains ? others : List.of();
  }

  private Set<String> fedBy(String state) {
    Set<String> fed = new HashSet<>(Set.of(state));
    Deque<String> open = new ArrayDeque<>(fed);
    while (!open.isEmpty()) {
      users.getOrDefault(open.pop(), List.of()).stream().filter(fed::add).forEach(open::add);
    }
    return fed;
  }

  private static Stream<Expr> summands(Expr e) {
    if (Exprs.isCall(e, Op.NEG)) {
      return summands(Exprs.arg(e, 0)).map(Exprs::neg);
    }
    if (!Exprs.isCall(e, Op.ADD, Op.SUB)) {
      return Stream.of(e);
    }
    Stream<Expr> right = summands(Exprs.arg(e, 1));
    return Stream.concat(
        summands(Exprs.arg(e, 0)).toList().stream(),
        Exprs.isCall(e, Op.SUB) ? right.map(Exprs::neg) : right);
  }
}
