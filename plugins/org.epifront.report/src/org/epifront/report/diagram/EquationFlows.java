package org.epifront.report.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/** Reads flows off equations, by multiplying them out and pairing equal terms of opposite sign. */
final class EquationFlows {
  /** A product with more terms than this is left as it was written. */
  private static final int MOST_TERMS = 24;

  private record Product(boolean negative, Expr value) {}

  private record Entry(Equation equation, Expr value) {}

  private final Model model;

  private EquationFlows(Model model) {
    this.model = model;
  }

  static List<Flow> of(Model model) {
    return new EquationFlows(model).flows();
  }

  private List<Flow> flows() {
    Map<List<String>, Deque<Entry>> losses = new LinkedHashMap<>();
    List<Entry> gains = new ArrayList<>();
    for (Equation equation : model.equations()) {
      for (Product term : expand(equation.rate())) {
        var entry = new Entry(equation, term.value);
        if (term.negative) {
          losses.computeIfAbsent(factors(term.value), k -> new ArrayDeque<>()).add(entry);
        } else if (!Exprs.is(term.value, 0)) {
          gains.add(entry);
        }
      }
    }
    List<Flow> flows = new ArrayList<>();
    for (Entry gain : gains) {
      String target = gain.equation.state();
      Deque<Entry> equal = losses.getOrDefault(factors(gain.value), new ArrayDeque<>());
      Optional<Entry> loss =
          equal.stream()
              .filter(e -> isCompartment(e.equation.state()) && !e.equation.state().equals(target))
              .findFirst();
      loss.ifPresent(equal::remove);
      flows.add(flow(loss.map(e -> e.equation.state()).orElse(null), target, gain));
    }
    losses.values().stream()
        .flatMap(Deque::stream)
        .forEach(loss -> flows.add(flow(loss.equation.state(), null, loss)));
    return flows;
  }

  private boolean isCompartment(String state) {
    return model.states().get(model.stateIndex(state)).compartment();
  }

  private static Flow flow(@Nullable String source, @Nullable String target, Entry entry) {
    return new Flow(source, target, entry.value, false, entry.equation.span());
  }

  private static List<Product> expand(Expr e) {
    if (e instanceof Expr.Num n && n.value() < 0) {
      return List.of(new Product(true, Exprs.neg(e)));
    }
    if (!(e instanceof Expr.Call c)) {
      return List.of(new Product(false, e));
    }
    return switch (c.op()) {
      case ADD -> join(expand(c.arg(0)), expand(c.arg(1)));
      case SUB -> join(expand(c.arg(0)), negate(expand(c.arg(1))));
      case NEG -> negate(expand(c.arg(0)));
      case MUL -> multiply(c);
      case DIV ->
          expand(c.arg(0)).stream()
              .map(p -> new Product(p.negative, Exprs.div(p.value, c.arg(1))))
              .toList();
      default -> List.of(new Product(false, e));
    };
  }

  private static List<Product> multiply(Expr.Call e) {
    List<Product> left = factor(e.arg(0));
    List<Product> right = factor(e.arg(1));
    if (left.size() * right.size() > MOST_TERMS) {
      return List.of(new Product(false, e));
    }
    List<Product> products = new ArrayList<>();
    for (Product a : left) {
      for (Product b : right) {
        products.add(new Product(a.negative != b.negative, Exprs.mul(a.value, b.value)));
      }
    }
    return products;
  }

  /** A share such as {@code 1 - p} stays whole: its second term is no flow of its own. */
  private static List<Product> factor(Expr e) {
    boolean share = e instanceof Expr.Call c && c.op() == Op.SUB && Exprs.is(c.arg(0), 1);
    return share ? List.of(new Product(false, e)) : expand(e);
  }

  private static List<Product> join(List<Product> a, List<Product> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }

  private static List<Product> negate(List<Product> terms) {
    return terms.stream().map(p -> new Product(!p.negative, p.value)).toList();
  }

  /** A key that does not depend on the order of the factors. */
  private static List<String> factors(Expr e) {
    List<String> factors = new ArrayList<>();
    collect(e, true, factors);
    Collections.sort(factors);
    return factors;
  }

  private static void collect(Expr e, boolean above, List<String> factors) {
    if (e instanceof Expr.Call c && (c.op() == Op.MUL || c.op() == Op.DIV)) {
      collect(c.arg(0), above, factors);
      collect(c.arg(1), above == (c.op() == Op.MUL), factors);
    } else if (!Exprs.is(e, 1)) {
      factors.add((above ? "*" : "/") + ExprPrinter.print(e));
    }
  }
}
