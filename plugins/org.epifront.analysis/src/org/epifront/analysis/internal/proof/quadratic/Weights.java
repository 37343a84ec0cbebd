package org.epifront.analysis.internal.proof.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Symmetric matrices W for which W A + Aᵀ W has few or small entries off its diagonal. The first
 * weight is 1. An axis that no other drives is left with the weight 0, to be chosen last.
 */
final class Weights {
  private final ProofDraft draft;
  private final Algebra algebra;
  private final SymbolicMatrix slopes;

  private record Entry(int row, int column) {}

  Weights(ProofDraft draft, SymbolicMatrix slopes) {
    this.draft = draft;
    this.slopes = slopes;
    algebra = draft.algebra();
  }

  boolean isDriven(int axis) {
    return axis == 0 || Arrays.stream(slopes.columns(axis)).anyMatch(other -> other != axis);
  }

  /**
   * Diagonal weights that give two axes which drive each other the same effect, along a tree. If
   * one raises the other and is lowered by it, their cross term cancels.
   */
  SymbolicMatrix balancing() {
    Map<Integer, Factored> weights = new HashMap<>(Map.of(0, Factored.ONE));
    List<Integer> reached = new ArrayList<>(List.of(0));
    for (int k = 0; k < reached.size(); k++) {
      int i = reached.get(k);
      for (int j : slopes.columns(i)) {
        if (!reached.contains(j) && !slopes.get(j, i).isZero()) {
          reached.add(j);
          weights.put(
              j,
              weights
                  .getOrDefault(i, Factored.ONE)
                  .times(size(slopes.get(i, j)))
                  .over(size(slopes.get(j, i))));
        }
      }
    }
    return new SymbolicMatrix(
        algebra,
        slopes.size(),
        (i, j) -> i == j ? weights.getOrDefault(i, Factored.ZERO) : Factored.ZERO);
  }

  static boolean hasOneSign(Polynomial factor) {
    return factor.gains().equals(factor);
  }

  /**
   * Terms of both signs need an assumption such as {@code p < 1}; without one no search is made.
   */
  static boolean isPositive(ProofDraft draft, Expr e) {
    Set<String> assumed = Exprs.names(Forms.sum(draft.premises().assumptions()));
    return draft.knows(e, Sign.POSITIVE)
        || (!Collections.disjoint(assumed, Exprs.names(e))
            && draft.show(e, Sign.POSITIVE).isPresent());
  }

  /** The absolute value; a difference that may have either sign counts as a sum. */
  private Factored size(Factored slope) {
    Factored size = new Factored(slope.number().abs(), Map.of());
    for (Map.Entry<Polynomial, Integer> entry : slope.powers().entrySet()) {
      Polynomial factor = entry.getKey();
      Factored turned = draft.upright(factor);
      Factored whole =
          hasOneSign(factor) || isPositive(draft, draft.write(turned))
              ? turned
              : algebra.factor(factor.gains().plus(factor.gains()).minus(factor));
      size = size.times(whole.pow(entry.getValue()));
    }
    return size;
  }

  /**
   * Weights that cancel every cross term, from a linear system.
   *
   * @param mixing the axes whose deviations may be multiplied with each other
   */
  SymbolicMatrix cancelling(Set<Integer> mixing) {
    List<Entry> pairs = new ArrayList<>();
    for (int i = 0; i < slopes.size(); i++) {
      for (int j = i; j < slopes.size(); j++) {
        if (isDriven(i) && isDriven(j)) {
          pairs.add(new Entry(i, j));
        }
      }
    }
    List<Entry> unknowns =
        pairs.stream()
            .filter(e -> e.row == e.column || (mixing.contains(e.row) && mixing.contains(e.column)))
            .toList();
    Map<Integer, Factored[]> solved = new HashMap<>();
    for (Entry pair : pairs) {
      if (pair.row != pair.column) {
        eliminate(
            unknowns.stream().map(unknown -> effect(unknown, pair)).toArray(Factored[]::new),
            solved);
      }
    }
    return new SymbolicMatrix(
        algebra,
        slopes.size(),
        (i, j) -> {
          int k = unknowns.indexOf(new Entry(Math.min(i, j), Math.max(i, j)));
          Factored[] row = solved.get(k);
          return k == 0 ? Factored.ONE : row == null ? Factored.ZERO : row[0].negate();
        });
  }

  /** What a weight adds to an entry of W A + Aᵀ W. */
  private Factored effect(Entry weight, Entry pair) {
    List<Factored> terms = new ArrayList<>();
    for (Entry side : List.of(pair, new Entry(/* row= */ pair.column, /* column= */ pair.row))) {
      if (weight.row == side.row) {
        terms.add(slopes.get(weight.column, side.column));
      } else if (weight.column == side.row) {
        terms.add(slopes.get(weight.row, side.column));
      }
    }
    return algebra.sum(terms);
  }

  /** One step of Gauss and Jordan. An equation that contradicts the earlier ones is passed over. */
  private void eliminate(Factored[] row, Map<Integer, Factored[]> solved) {
    solved.forEach((unknown, unit) -> clear(row, unknown, unit));
    IntStream.range(1, row.length)
        .filter(k -> !row[k].isZero())
        .findFirst()
        .ifPresent(
            pivot -> {
              Factored[] unit =
                  Arrays.stream(row).map(e -> e.over(row[pivot])).toArray(Factored[]::new);
              solved.values().forEach(other -> clear(other, pivot, unit));
              solved.put(pivot, unit);
            });
  }

  private void clear(Factored[] row, int unknown, Factored[] unit) {
    Factored factor = row[unknown];
    Arrays.setAll(row, k -> algebra.subtract(row[k], factor.times(unit[k])));
  }
}
