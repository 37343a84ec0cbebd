package org.epifront.model.internal.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/** Reads flows off equations, with names as written, by pairing equal terms of opposite sign. */
final class EquationFlows {
  /** A product with more terms than this is easier to read as it was written. */
  private static final int MOST_TERMS = 24;

  private final Expansion expansion = Expansion.asWritten().keepingWhole(EquationFlows::staysWhole);
  private final Map<Set<Monomial>, Deque<Side>> losses = new LinkedHashMap<>();
  private final List<Side> gains = new ArrayList<>();

  /** A gain or a loss of one state. The key does not depend on the order of the factors. */
  private record Side(Equation equation, Set<Monomial> key, Expr rate) {
    Flow flow(@Nullable String source, @Nullable String target) {
      return new Flow(source, target, rate, false, equation.span());
    }
  }

  private EquationFlows() {}

  static List<Flow> of(Model model) {
    EquationFlows reader = new EquationFlows();
    for (Equation equation : model.equations()) {
      Ledger.summands(equation.rate(), 1, (term, sign) -> reader.multiplyOut(equation, term, sign));
    }
    return reader.paired(model);
  }

  /** A share such as {@code 1 - p} stays whole: its second term is no flow of its own. */
  private static boolean staysWhole(Expr operand, Map<Monomial, Expr> terms) {
    return terms.size() > MOST_TERMS
        || (operand instanceof Expr.Call c && c.op() == Op.SUB && Exprs.is(c.arg(0), 1));
  }

  private void multiplyOut(Equation equation, Expr summand, int sign) {
    for (Expr likeTerms : expansion.operand(summand).values()) {
      Ledger.summands(likeTerms, sign, (term, termSign) -> add(equation, term, termSign));
    }
  }

  private void add(Equation equation, Expr term, int sign) {
    Expr rate = magnitude(term);
    var side = new Side(equation, expansion.operand(rate).keySet(), rate);
    if (isNegated(term) == sign > 0) {
      losses.computeIfAbsent(side.key, key -> new ArrayDeque<>()).add(side);
    } else {
      gains.add(side);
    }
  }

  /** A product without the minus signs of its factors. */
  private static Expr magnitude(Expr e) {
    if (e instanceof Expr.Call c && (c.op() == Op.MUL || c.op() == Op.DIV)) {
      return Exprs.call(c.op(), magnitude(c.arg(0)), magnitude(c.arg(1)));
    }
    return Exprs.withoutMinus(e).map(EquationFlows::magnitude).orElse(e);
  }

  private static boolean isNegated(Expr e) {
    if (e instanceof Expr.Call c && (c.op() == Op.MUL || c.op() == Op.DIV)) {
      return isNegated(c.arg(0)) != isNegated(c.arg(1));
    }
    return Exprs.withoutMinus(e).map(rest -> !isNegated(rest)).orElse(false);
  }

  private List<Flow> paired(Model model) {
    List<Flow> flows = new ArrayList<>();
    for (Side gain : gains) {
      String target = gain.equation.state();
      Deque<Side> equal = losses.getOrDefault(gain.key, new ArrayDeque<>());
      Optional<Side> loss =
          equal.stream()
              .filter(side -> !side.equation.state().equals(target))
              .filter(
                  side -> model.states().get(model.stateIndex(side.equation.state())).compartment())
              .findFirst();
      loss.ifPresent(equal::remove);
      flows.add(gain.flow(loss.map(side -> side.equation.state()).orElse(null), target));
    }
    losses.values().stream()
        .flatMap(Deque::stream)
        .forEach(loss -> flows.add(loss.flow(loss.equation.state(), null)));
    return flows;
  }
}
