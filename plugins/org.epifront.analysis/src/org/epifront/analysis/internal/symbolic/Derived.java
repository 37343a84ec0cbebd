package org.epifront.analysis.internal.symbolic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.model.expr.Expr;

/**
 * A checked result in at least one of two forms, from which those that are handed out are chosen.
 *
 * @param factored multiplied out and factored, with no abbreviations but totals
 * @param structured derived with abbreviations
 */
record Derived<T>(
    FormulaKind<T> kind,
    Abbreviations abbreviations,
    Assumptions assumptions,
    Optional<T> factored,
    Optional<T> structured) {
  /** Characters up to which a formula reads best without abbreviations. */
  private static final int BRIEF = 60;

  /** Names and numbers up to which the factored form is preferred even to a shorter one. */
  private static final int ALWAYS_FACTORED = 100;

  /**
   * The share of the structured form's length below which factoring has found real cancellation.
   */
  private static final double MUCH_LESS = 0.6;

  /** Names and numbers in a few megabytes. Writing out can double the size with each line. */
  static final double LARGEST_WRITTEN_OUT = 1_000_000;

  /** The names and numbers in the longest line, were it written out. */
  private double size(T form) {
    return kind.lines().apply(form).stream().mapToDouble(abbreviations::size).max().orElse(0);
  }

  /** In the model's own names. */
  Outcome<T> selfContained() {
    T form =
        factored
            .filter(f -> size(f) <= ALWAYS_FACTORED)
            .orElseGet(() -> forms().min(Comparator.comparingDouble(this::size)).orElseThrow());
    return size(form) > LARGEST_WRITTEN_OUT
        ? Outcome.undefined(
            Cause.TOO_LARGE, "Without its abbreviations the formula would fill megabytes.")
        : Outcome.of(kind.rewrite().apply(form, abbreviations::expand));
  }

  /** The factored form, if it needs no abbreviations. */
  Optional<T> brief() {
    return factored.filter(
        f -> kind.lines().apply(f).stream().allMatch(line -> Abbreviations.width(line) <= BRIEF));
  }

  /** What a reader is shown. Beside an R0 with abbreviations, even a brief formula uses them. */
  T shown(boolean abbreviate) {
    return brief().filter(form -> !abbreviate).orElseGet(this::abbreviated);
  }

  /** The structured form, which shows its parts, unless the other leaves much less to read. */
  private T abbreviated() {
    List<T> forms = forms().map(this::condense).toList();
    T last = forms.get(forms.size() - 1);
    return reading(last) < MUCH_LESS * reading(forms.get(0)) ? last : forms.get(0);
  }

  private T condense(T form) {
    UnaryOperator<Expr> condenser = abbreviations.condenser(kind.lines().apply(form));
    return kind.rewrite().apply(form, condenser);
  }

  private Stream<T> forms() {
    return Stream.concat(structured.stream(), factored.stream());
  }

  private int reading(T form) {
    List<Expr> lines = abbreviations.withDefinitions(kind.lines().apply(form));
    return lines.stream().mapToInt(Typesetter::length).sum();
  }
}
