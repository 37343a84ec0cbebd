package org.epifront.analysis.internal.proof.quadratic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.system.Undefined;

/** A quadratic form as a sum of multiples of squares, by completing one square after another. */
final class Squares {
  /** The weight times the square of one axis plus multiples of later ones. */
  record Square(int axis, Factored weight, Map<Integer, Factored> multiples) {}

  private Squares() {}

  /**
   * An axis whose row is zero gets no square. Ends the search at a weight that is not positive now.
   */
  static List<Square> complete(Algebra algebra, SymbolicMatrix form, List<Integer> order) {
    List<Square> squares = new ArrayList<>();
    for (int k = 0; k < order.size(); k++) {
      int axis = order.get(k);
      Factored weight = left(algebra, form, squares, axis, axis);
      Map<Integer, Factored> multiples = new LinkedHashMap<>();
      for (int later : order.subList(k + 1, order.size())) {
        multiples.put(later, left(algebra, form, squares, axis, later));
      }
      multiples.values().removeIf(Factored::isZero);
      if (weight.value(algebra::value) > 0) {
        multiples.replaceAll((later, entry) -> entry.over(weight));
        squares.add(new Square(axis, weight, multiples));
      } else if (!weight.isZero() || !multiples.isEmpty()) {
        throw indefinite();
      }
    }
    return squares;
  }

  /** At most so many terms has the common divisor of the squares, if nothing is cancelled. */
  static double commonDivisorTerms(List<Square> squares) {
    Map<Polynomial, Integer> powers = new HashMap<>();
    for (Square square : squares) {
      Stream.concat(Stream.of(square.weight), square.multiples.values().stream().map(m -> m.pow(2)))
          .forEach(
              f ->
                  f.powers()
                      .forEach(
                          (factor, power) -> powers.merge(factor, Math.max(0, -power), Math::max)));
    }
    return powers.entrySet().stream()
        .mapToDouble(e -> Math.pow(e.getKey().size(), e.getValue()))
        .reduce(1, (a, b) -> a * b);
  }

  static Undefined indefinite() {
    return new Undefined(
        Cause.NO_FORMULA, "No weights were found that give the quadratic terms one sign.");
  }

  private static Factored left(
      Algebra algebra, SymbolicMatrix form, List<Square> taken, int i, int j) {
    List<Factored> terms = new ArrayList<>(List.of(form.get(i, j)));
    for (Square square : taken) {
      terms.add(
          square
              .weight
              .times(square.multiples.getOrDefault(i, Factored.ZERO))
              .times(square.multiples.getOrDefault(j, Factored.ZERO))
              .negate());
    }
    return algebra.sum(terms);
  }

  /**
   * What the squares of the other axes take from the diagonal entry of one that has no weight yet.
   */
  static Factored demand(Algebra algebra, SymbolicMatrix form, List<Integer> others, int axis) {
    List<Square> squares = new ArrayList<>();
    for (Square square : complete(algebra, form, others)) {
      Map<Integer, Factored> multiples = new HashMap<>(square.multiples);
      multiples.put(axis, left(algebra, form, squares, square.axis, axis).over(square.weight));
      squares.add(new Square(square.axis, square.weight, multiples));
    }
    return left(algebra, form, squares, axis, axis).negate();
  }
}
