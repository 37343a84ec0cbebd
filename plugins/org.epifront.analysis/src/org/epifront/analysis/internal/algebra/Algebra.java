package org.epifront.analysis.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;

/**
 * Sums and substitutions of {@link Factored} functions, and the table of their variables. Each
 * variable stands for an expression and has a guiding value. Work is counted, and stops at a limit
 * that does not depend on the machine. One thread only.
 */
public final class Algebra {
  // Terms in one polynomial and in all; they bound the time of factoring.
  private static final int LARGEST_FACTORED = 400;
  private static final int MOST_WORK = 40_000;

  private final Polynomial one;
  private final int capacity;
  private final List<Expr> meanings = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();
  private final Map<Polynomial, Factored> factored = new HashMap<>();
  private int work;

  public Algebra(int capacity) {
    this.capacity = capacity;
    one = Polynomial.one(capacity);
  }

  public static Undefined tooLong() {
    return new Undefined(Cause.TOO_LARGE, "The search for a formula stopped at its limit of work.");
  }

  /** Allows the full amount of work again. */
  public void renew() {
    work = 0;
  }

  public int index(Expr meaning, double value) {
    int index = meanings.indexOf(meaning);
    if (index >= 0) {
      return index;
    }
    if (meanings.size() == capacity) {
      throw tooLong();
    }
    meanings.add(meaning);
    values.add(value);
    return meanings.size() - 1;
  }

  public Factored variable(int index) {
    return Factored.of(one.variable(index));
  }

  public Expr meaning(int variable) {
    return meanings.get(variable);
  }

  public double value(int variable) {
    return values.get(variable);
  }

  public void setValue(int variable, double value) {
    values.set(variable, value);
  }

  public Factored factor(Polynomial polynomial) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    Factored known = factored.get(polynomial);
    if (known == null) {
      work += polynomial.size();
      if (polynomial.size() > LARGEST_FACTORED || (work > MOST_WORK && polynomial.size() > 1)) {
        throw tooLong();
      }
      known = polynomial.factor();
      factored.put(polynomial, known);
    }
    return known;
  }

  public Factored add(Factored a, Factored b) {
    return sum(List.of(a, b));
  }

  public Factored subtract(Factored a, Factored b) {
    return add(a, b.negate());
  }

  /** Takes out what the terms share, multiplies out the rest, and factors that once. */
  public Factored sum(List<Factored> all) {
    List<Factored> terms = all.stream().filter(term -> !term.isZero()).toList();
    if (terms.size() < 2) {
      return terms.isEmpty() ? Factored.ZERO : terms.get(0);
    }
    Factored shared = terms.stream().reduce(Factored::lowest).orElseThrow();
    return shared.times(
        factor(
            terms.stream()
                .map(term -> expand(term.over(shared)))
                .reduce(Polynomial::plus)
                .orElseThrow()));
  }

  /** Multiplies out a function that has nothing below the line. */
  public Polynomial expand(Factored whole) {
    Polynomial product = one.times(whole.number().getNumerator());
    for (Map.Entry<Polynomial, Integer> entry : whole.powers().entrySet()) {
      for (int k = 0; k < entry.getValue(); k++) {
        product = product.times(entry.getKey());
      }
    }
    return product;
  }

  public Factored substitute(Factored function, int variable, Factored value) {
    Factored result = new Factored(function.number(), Map.of());
    for (Map.Entry<Polynomial, Integer> entry : function.powers().entrySet()) {
      Polynomial factor = entry.getKey();
      Factored replaced =
          factor.degree(variable) == 0
              ? Factored.of(factor)
              : sum(
                  IntStream.rangeClosed(0, factor.degree(variable))
                      .mapToObj(k -> factor(factor.coefficient(variable, k)).times(value.pow(k)))
                      .toList());
      result = result.times(replaced.pow(entry.getValue()));
    }
    return result;
  }

  /** The coefficients of a polynomial in one variable, from the constant one upwards. */
  public List<Factored> coefficients(Polynomial polynomial, int variable) {
    return IntStream.rangeClosed(0, polynomial.degree(variable))
        .mapToObj(k -> factor(polynomial.coefficient(variable, k)))
        .toList();
  }
}
