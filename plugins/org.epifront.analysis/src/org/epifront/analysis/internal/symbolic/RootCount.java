package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The signs of a polynomial's coefficients, and what Descartes' rule says of its positive roots.
 */
final class RootCount {
  /** Names and numbers, once written out, beyond which the proof of a sign takes too long. */
  private static final int LARGEST_PROVED = 300;

  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  private final Function<Expr, String> text;
  private final List<Expr> numbers;
  private final List<Coefficient> coefficients = new ArrayList<>();
  private final Set<String> assumed = new LinkedHashSet<>();

  /**
   * One that is not zero in general.
   *
   * @param fixed the sign that it has at all values or, with a number, at all where that is above
   *     1; 0 if none was proved
   * @param number the reproduction number at whose threshold it changes sign
   */
  private record Coefficient(String name, double value, int fixed, Optional<Expr> number) {}

  /** The coefficients and their names go from the constant one upwards. */
  RootCount(
      OdeProblem problem,
      Abbreviations abbreviations,
      Function<Expr, String> text,
      List<Expr> formulas,
      List<String> names,
      List<Expr> numbers) {
    this.problem = problem;
    this.abbreviations = abbreviations;
    this.text = text;
    this.numbers = numbers;
    for (int k = formulas.size() - 1; k >= 0; k--) {
      if (!Exprs.is(formulas.get(k), 0)) {
        coefficients.add(judge(names.get(k), formulas.get(k)));
      }
    }
  }

  private double valueOf(Expr e) {
    return problem.evaluate(abbreviations.expand(e));
  }

  private Coefficient judge(String name, Expr formula) {
    Expr above = Exprs.isCall(formula, Op.DIV) ? Exprs.arg(formula, 0) : formula;
    Expr last = Exprs.isCall(above, Op.MUL) ? Exprs.arg(above, 1) : above;
    for (int side = 0; side < 2 && Exprs.isCall(last, Op.SUB); side++) {
      Expr other = Exprs.arg(last, 1 - side);
      Expr number =
          Exprs.isCall(other, Op.POW)
                  && Exprs.arg(other, 1) instanceof Expr.Num power
                  && power.value() > 0
              ? Exprs.arg(other, 0)
              : other;
      if (Exprs.is(Exprs.arg(last, side), 1) && numbers.contains(number)) {
        Expr rest =
            Exprs.div(
                Exprs.isCall(above, Op.MUL) ? Exprs.arg(above, 0) : Expr.ONE,
                Exprs.isCall(formula, Op.DIV) ? Exprs.arg(formula, 1) : Expr.ONE);
        return new Coefficient(
            name, valueOf(formula), (side == 0 ? -1 : 1) * provedSign(rest), Optional.of(number));
      }
    }
    return new Coefficient(name, valueOf(formula), provedSign(formula), Optional.empty());
  }

  /** 1 or -1 if the kernel of the proofs accepts that sign, and otherwise 0. */
  private int provedSign(Expr formula) {
    if (abbreviations.size(formula) > LARGEST_PROVED) {
      return 0;
    }
    double value = valueOf(formula);
    try {
      Premises premises = new Premises(problem);
      Expr open =
          abbreviations.expand(formula, name -> !abbreviations.is(name, Abbreviations.Kind.TOTAL));
      for (String total : Exprs.names(open)) {
        if (abbreviations.entry(Exprs.name(total)).isPresent()) {
          premises = premises.withConstant(total, valueOf(Exprs.name(total)));
        }
      }
      if (value == 0
          || new ProofDraft(premises, premises.deduction())
              .show(premises.translate(open), Sign.of(value))
              .isEmpty()) {
        return 0;
      }
      premises
          .assumptions()
          .forEach(statement -> assumed.add(problem.model().print(statement).replace("==", "=")));
      return (int) Math.signum(value);
    } catch (Rejection | Undefined notShown) {
      return 0;
    }
  }

  List<FormulaText.CoefficientSign> signs() {
    return coefficients.stream()
        .map(c -> new FormulaText.CoefficientSign(c.name, c.value, general(c)))
        .toList();
  }

  private Optional<String> general(Coefficient c) {
    if (c.fixed == 0) {
      return Optional.empty();
    }
    return Optional.of(
        c.number
            .map(text)
            .map(number -> c.fixed > 0 ? "that of " + number + " - 1" : "that of 1 - " + number)
            .orElse(c.fixed > 0 ? "positive" : "negative"));
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();

    int now = changes(coefficients.stream().map(c -> (int) Math.signum(c.value)).toList());
    sentences.add(
        Sentences.of(
            "At the present values the signs change %s, so by Descartes' rule there %s.",
            now == 1 ? "once" : now == 2 ? "twice" : now + " times", roots(Set.of(now))));
    if (coefficients.stream().anyMatch(c -> c.fixed != 0)) {
      sentences.add(
          "A general sign is proved for all positive parameters"
              + (assumed.isEmpty() ? "" : " with " + String.join(", ", assumed))
              + ".");
    }
    List<Expr> thresholds =
        coefficients.stream()
            .filter(c -> c.fixed != 0)
            .flatMap(c -> c.number.stream())
            .distinct()
            .toList();
    if (thresholds.size() == 1) {
      String number = text.apply(thresholds.get(0));
      sentences.add(
          Sentences.of(
              "For all such values there %s if %s > 1, and there %s if %s < 1.",
              roots(possible(1)), number, roots(possible(-1)), number));
    } else if (thresholds.isEmpty() && possible(1).size() == 1) {
      sentences.add("That is so for all such values.");
    }

    return sentences;
  }

  /** The numbers of changes of sign on one side of the threshold, whatever the open signs are. */
  private Set<Integer> possible(int side) {
    List<List<Integer>> patterns = List.of(List.of());
    for (Coefficient c : coefficients) {
      List<Integer> own =
          c.fixed == 0
              ? List.of(-1, 0, 1)
              : List.of(c.number.isPresent() ? side * c.fixed : c.fixed);
      // Only the last sign and the count matter, so patterns are kept without repeats.
      patterns =
          patterns.stream()
              .flatMap(
                  before ->
                      own.stream()
                          .map(
                              sign ->
                                  sign == 0
                                          || (!before.isEmpty()
                                              && before.get(before.size() - 1).equals(sign))
                                      ? before
                                      : Stream.concat(before.stream(), Stream.of(sign)).toList()))
              .distinct()
              .toList();
    }
    return patterns.stream().map(RootCount::changes).collect(Collectors.toSet());
  }

  private static int changes(List<Integer> signs) {
    List<Integer> strict = signs.stream().filter(sign -> sign != 0).toList();
    return (int)
        IntStream.range(1, strict.size())
            .filter(k -> !strict.get(k).equals(strict.get(k - 1)))
            .count();
  }

  /** As many as there are changes, or fewer by an even number; a double root counts twice. */
  private static String roots(Set<Integer> changes) {
    List<String> counts =
        changes.stream()
            .flatMap(most -> Stream.iterate(most, n -> n >= 0, n -> n - 2))
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    if (counts.size() == 1) {
      return counts.get(0).equals("0") ? "is no positive root" : "is exactly one positive root";
    }
    return "are "
        + String.join(", ", counts.subList(0, counts.size() - 1))
        + " or "
        + counts.get(counts.size() - 1)
        + " positive roots";
  }
}
