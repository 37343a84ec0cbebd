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
 * one: it may keep growing while everything else is steady.
 */
public final class Counters {
  private final BitSet counters = new BitSet();
  private final int[] active;

  private Counters(ModelStructure structure, Set<String> zeros) {
    List<Expr> rates =
        zeros.isEmpty()
            ? structure.rates()
            : structure.rates().stream().map(ConstantFolding.zeroing(zeros)).toList();
    int[] rest = IntStream.range(0, rates.size()).toArray();
    for (int before = -1; before != rest.length; ) {
      before = rest.length;
      Set<String> used = Exprs.names(Exprs.sum(Arrays.stream(rest).mapToObj(rates::get).toList()));
      rest = Arrays.stream(rest).filter(i -> used.contains(structure.name(i))).toArray();
    }
    active = rest;
    counters.set(0, rates.size());
    Arrays.stream(active).forEach(counters::clear);
  }

  /** Terms that a constant of zero switches off do not count. */
  static Counters of(ModelStructure structure, double[] given) {
    List<Parameter> constants = structure.model().constants();
    Set<String> zeros = new HashSet<>();
    for (int i = 0; i < constants.size(); i++) {
      if (given[i] == 0) {
        zeros.add(constants.get(i).name());
      }
    }
    return structure.kept(Counters.class, zeros, () -> new Counters(structure, zeros));
  }

  public boolean contains(int state) {
    return counters.get(state);
  }

  public int[] indices() {
    return counters.stream().toArray();
  }

  /** All the other states. Do not modify. */
  public int[] active() {
    return active;
  }
}
