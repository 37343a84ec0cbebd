package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * The states that affect no rate, but those of other counters. A cumulative number of deaths is
 * one: it may keep growing while everything else is steady. The arrays must not be modified.
 *
 * @param active all the other states
 */
public record Counters(int[] indices, int[] active) {
  /** Terms that a constant of zero switches off do not count. */
  static Counters of(ModelStructure structure, double[] given) {
    List<Parameter> constants = structure.model().constants();
    Set<String> zeros = new HashSet<>();
    for (int i = 0; i < constants.size(); i++) {
      if (given[i] == 0) {
        zeros.add(constants.get(i).name());
      }
    }
    return structure.kept(Counters.class, zeros, () -> find(structure, zeros));
  }

  private static Counters find(ModelStructure structure, Set<String> zeros) {
    List<Expr> rates =
        zeros.isEmpty()
            ? structure.rates()
            : structure.rates().stream().map(ConstantFolding.zeroing(zeros)).toList();
    BitSet rest = new BitSet();
    rest.set(0, rates.size());
    for (int before = -1; before != rest.cardinality(); ) {
      before = rest.cardinality();
      Set<String> used = Exprs.names(Exprs.sum(rest.stream().mapToObj(rates::get).toList()));
      IntStream.range(0, rates.size())
          .filter(i -> !used.contains(structure.name(i)))
          .forEach(rest::clear);
    }
    int[] counters = IntStream.range(0, rates.size()).filter(i -> !rest.get(i)).toArray();
    return new Counters(counters, rest.stream().toArray());
  }

  public boolean contains(int state) {
    return Arrays.binarySearch(indices, state) >= 0;
  }

  /** All states, with the counters last, so that each conserved total holds at most one more. */
  int[] comingLast() {
    return IntStream.concat(Arrays.stream(active), Arrays.stream(indices)).toArray();
  }
}
