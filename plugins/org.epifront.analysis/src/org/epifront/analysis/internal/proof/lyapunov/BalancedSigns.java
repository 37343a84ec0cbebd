package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Shows that a constant is positive or zero, with the equations of the endemic state if need be.
 * They trade one flux for others, until no term with the wrong sign is left.
 */
final class BalancedSigns {
  // Trades in a row, and for one sign. Papers' models need two, and a few dozen.
  private static final int DEPTH = 3;
  private static final int MOST_TRADES = 200;

  /** Changes a symbol so much that the terms which hold it decide the sign, or do not count. */
  private static final double FAR = 1e9;

  /** Terms in the longest condition that a reader can make sense of. */
  private static final int LONGEST_CONDITION = 12;

  private final FluxSystem system;
  private final Algebra algebra;
  private final LyapunovDraft certificate;
  private final List<Balance> balances = new ArrayList<>();
  private final Map<Factored, Optional<Traded>> done = new HashMap<>();
  private final Map<Polynomial, Boolean> plain = new HashMap<>();
  private int trades;

  /** A polynomial that is the endemic rate of y times a scale, and so zero. */
  private record Balance(Expr y, Polynomial zero, Factored scale) {}

  /** A constant as one whose sign can be shown, plus something that is evidently zero. */
  record Traded(Factored plain, Expr rest) {}

  BalancedSigns(FluxSystem system, LyapunovDraft certificate) {
    this.system = system;
    this.certificate = certificate;
    algebra = system.scratch().algebra();
    system
        .rates()
        .forEach(
            (y, rate) -> {
              Factored total = rate.total();
              total.powers().keySet().stream()
                  .filter(factor -> GuidingPoint.vanishes(algebra, factor))
                  .forEach(
                      zero -> balances.add(new Balance(y, zero, Factored.of(zero).over(total))));
            });
  }

  /** Empty unless it is shown to be positive or zero. */
  Optional<Traded> of(Factored constant) {
    return done.computeIfAbsent(constant, key -> find(constant, DEPTH));
  }

  /** The same with little work, for a sign that the proof can do without. */
  boolean isEasy(Factored constant) {
    Optional<Traded> found = find(constant, 1);
    if (found.isPresent()) {
      done.put(constant, found);
    }
    return found.isPresent();
  }

  /** Makes each factor whose sign is open a condition of the theorem. */
  void assumePositive(Factored constant) {
    for (Polynomial factor : constant.powers().keySet()) {
      if (!isPlain(factor) && of(upright(factor)).isEmpty()) {
        if (factor.size() > LONGEST_CONDITION) {
          throw unsigned(constant);
        }
        certificate.assume(Sign.POSITIVE.statement(write(upright(factor))));
        plain.put(factor, true);
        done.values().removeIf(Optional::isEmpty);
      }
    }
  }

  /** Why the search ends at a constant whose sign is open. */
  Undefined unsigned(Factored constant) {
    String statement =
        constant.powers().keySet().stream()
            .filter(factor -> factor.size() <= LONGEST_CONDITION && !isPlain(factor))
            .findFirst()
            .map(
                factor ->
                    system
                        .scratch()
                        .premises()
                        .print(Sign.NOT_NEGATIVE.statement(write(upright(factor)))))
            .orElse("a long coefficient is not negative");
    return new Undefined(
        Cause.NO_FORMULA,
        "A sum of Volterra terms was found, but its proof needs that %s, which could not be shown.",
        statement);
  }

  private Expr write(Factored function) {
    return system.scratch().write(function);
  }

  private Factored upright(Polynomial factor) {
    return system.scratch().upright(factor);
  }

  private Optional<Traded> find(Factored constant, int depth) {
    if (GuidingPoint.value(algebra, constant) < 0) {
      return Optional.empty();
    }
    trades = 0;
    Traded result = new Traded(constant, Expr.ZERO);
    for (Polynomial factor : constant.powers().keySet()) {
      if (!result.plain.isZero() && !isPlain(factor)) {
        Optional<Traded> traded =
            constant.powers().getOrDefault(factor, 0) == 1
                ? tradeAway(factor, depth)
                : Optional.empty();
        if (traded.isEmpty()) {
          return Optional.empty();
        }
        Factored others = result.plain.over(Factored.of(factor));
        result =
            new Traded(
                others.times(traded.get().plain),
                Forms.plus(result.rest, Forms.times(write(others), traded.get().rest)));
      }
    }
    return Optional.of(result);
  }

  /** Whether its sign shows without the equations. */
  private boolean isPlain(Polynomial factor) {
    return factor.gains().equals(factor)
        || plain.computeIfAbsent(
            factor,
            key ->
                keepsSign(factor)
                    && certificate
                        .draft()
                        .branch()
                        .show(write(upright(factor)), Sign.POSITIVE)
                        .isPresent());
  }

  /** A quick test, with each symbol in turn very large and very small. Shares keep their values. */
  private boolean keepsSign(Polynomial factor) {
    Set<String> held = Exprs.names(Forms.sum(system.scratch().premises().assumptions()));
    double own = factor.value(algebra::value);
    return !GuidingPoint.vanishes(algebra, factor)
        && Arrays.stream(factor.variables())
            .filter(v -> Collections.disjoint(held, Exprs.names(algebra.meaning(v))))
            .allMatch(
                v ->
                    DoubleStream.of(FAR, 1 / FAR)
                        .allMatch(
                            scale ->
                                own * factor.value(u -> algebra.value(u) * (u == v ? scale : 1))
                                    > 0));
  }

  /** The same constant, whose form shows that it is positive; with the steps that prove it. */
  Expr shown(Factored constant) {
    Factored form = constant;
    for (Map.Entry<Polynomial, Integer> power : constant.powers().entrySet()) {
      if (!power.getKey().gains().equals(power.getKey())) {
        Factored factor = upright(power.getKey());
        Expr evident = certificate.draft().need(write(factor), Sign.POSITIVE);
        Factored whole = algebra.variable(algebra.index(evident, factor.value(algebra::value)));
        form = form.times(whole.over(factor).pow(power.getValue()));
      }
    }
    return certificate.draft().need(write(form), Sign.POSITIVE);
  }

  /** The fewest trades. Many are not tried on a sign that numbers show to be open. */
  private Optional<Traded> tradeAway(Polynomial factor, int depth) {
    return trade(factor, 1)
        .or(
            () ->
                depth == 1
                        || (!GuidingPoint.vanishes(algebra, factor)
                            && new GuidingPoint(system).canBeNegative(upright(factor)))
                    ? Optional.empty()
                    : IntStream.rangeClosed(2, depth)
                        .mapToObj(more -> trade(factor, more))
                        .flatMap(Optional::stream)
                        .findFirst());
  }

  private Optional<Traded> trade(Polynomial factor, int depth) {
    Polynomial gains = factor.gains();
    Polynomial wrong = factor.value(algebra::value) < 0 ? gains : factor.minus(gains);
    for (Polynomial term : wrong.terms()) {
      for (Balance balance : balances) {
        for (Polynomial flux : balance.zero.terms()) {
          Factored multiple = algebra.factor(term).over(algebra.factor(flux));
          if (isNear(multiple, flux) && trades++ < MOST_TRADES) {
            Factored left =
                algebra.subtract(Factored.of(factor), multiple.times(Factored.of(balance.zero)));
            Optional<Traded> found = finish(left, depth - 1);
            if (found.isPresent()) {
              Expr used =
                  Forms.times(
                      write(multiple.times(balance.scale)), certificate.steadyRate(balance.y));
              return Optional.of(new Traded(found.get().plain, Forms.plus(found.get().rest, used)));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The term holds the flux, but for one factor at most that is not all of it. */
  private static boolean isNear(Factored multiple, Polynomial flux) {
    long missing = multiple.powers().values().stream().filter(power -> power < 0).count();
    return missing == 0 || (missing == 1 && flux.variables().length > 1);
  }

  private Optional<Traded> finish(Factored left, int depth) {
    List<Polynomial> open = left.powers().keySet().stream().filter(f -> !isPlain(f)).toList();
    if (open.isEmpty()) {
      return Optional.of(new Traded(left, Expr.ZERO));
    }
    if (depth == 0 || open.size() > 1 || left.powers().getOrDefault(open.get(0), 0) != 1) {
      return Optional.empty();
    }
    Factored others = left.over(Factored.of(open.get(0)));
    return trade(open.get(0), depth)
        .map(
            found -> new Traded(others.times(found.plain), Forms.times(write(others), found.rest)));
  }
}
