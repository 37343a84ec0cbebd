package org.epifront.model.internal.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private final Expansion expansion =
      Expansion.inNames(name -> null).keepingWhole(EquationFlows::staysWhole);
  private final Map<Magnitude, Deque<Side>> losses = new LinkedHashMap<>();
  private final List<Side> gains = new ArrayList<>();

  private record Magnitude(Monomial monomial, double number) {}

  /** A gain or a loss of one state. */
  private record Side(Equation equation, Magnitude magnitude, Expr rate) {
    Flow flow(@Nullable String source, @Nullable String target) {
      return new Flow(source, target, rate, false, equation.span());
    }
  }

  private EquationFlows() {}

  static List<Flow> of(Model model) {
    EquationFlows reader = new EquationFlows();
    for (Equation equation : model.equations()) {
      Ledger.summands(equation.rate(), 1, (term, sign) -> reader.add(equation, term, sign));
    }
    return reader.paired(model);
  }

  /** A share such as {@code 1 - p} or a power of a sum holds no flows of its own. */
  private static boolean staysWhole(Expr operand, Map<Monomial, Expr> terms) {
    return terms.size() > MOST_TERMS
        || (terms.size() > 1
            && operand instanceof Expr.Call c
            && (c.op() == Op.POW || (c.op() == Op.SUB && Exprs.is(c.arg(0), 1))));
  }

  private void add(Equation equation, Expr written, int sign) {
    Map<Monomial, Expr> terms = expansion.operand(written);
    terms.forEach(
        (monomial, coefficient) -> {
          double number = Expansion.number(coefficient);
          var magnitude = new Magnitude(monomial, Math.abs(number));
          Expr rate =
              (number > 0 ? Optional.of(written) : Exprs.withoutMinus(written))
                  .filter(asWritten -> terms.size() == 1)
                  .orElseGet(() -> monomial.times(Exprs.num(magnitude.number)));
          var side = new Side(equation, magnitude, rate);
          if (sign * number < 0) {
            losses.computeIfAbsent(magnitude, key -> new ArrayDeque<>()).add(side);
          } else {
            gains.add(side);
          }
        });
  }

  private List<Flow> paired(Model model) {
    List<Flow> flows = new ArrayList<>();
    for (Side gain : gains) {
      String target = gain.equation.state();
      Deque<Side> equal = losses.getOrDefault(gain.magnitude, new ArrayDeque<>());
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
