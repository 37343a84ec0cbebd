package org.epifront.analysis.internal.equilibrium;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.numerics.linear.DependencyGraph;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;

/**
 * The sets of states that can be present while all other compartments stay empty: no infection, one
 * strain, no predator, and so on. Every equilibrium is positive on exactly one of them.
 */
public final class ZeroPatterns {
  // The number of sets doubles with each strain or region, and each is searched.
  private static final int MOST_SETS = 256;
  private static final int MOST_UNIONS = 3000;

  /** Stands for an empty compartment where zero would give 0/0. */
  static final double TRACE = 1e-100;

  /** Few, typical and many, relative to the scale of each state. */
  private static final double[] FACTORS = {1e-6, 1, 1e3};

  /** States differ from their scale by up to this share, so that no two are equal by chance. */
  private static final double JITTER = 0.3;

  private final OdeProblem problem;
  private final double[] scale;
  private final Set<BitSet> sets = new LinkedHashSet<>();
  private final Set<BitSet> tried = new HashSet<>();
  private boolean complete = true;

  /** Those near the given state come first, in case there are too many. */
  ZeroPatterns(OdeProblem problem, double[] scale, double[] preferred) {
    this.problem = problem;
    this.scale = scale;
    BitSet all = setOf(problem.counters().active());
    sets.add(all);
    BitSet least = closure(setOf(of(problem, new double[scale.length])));
    Map<Integer, BitSet> closures = new TreeMap<>();

    Set<BitSet> generators = new LinkedHashSet<>();
    BitSet lasting = lasting(all);
    for (int i : problem.counters().active()) {
      BitSet one = setOf(i);
      one.or(least);
      BitSet closure = closure(one);
      closures.put(i, closure);
      if (lasting.get(i) || !onlyChanges(-1, i, closure)) {
        generators.add(closure);
      }
    }
    problem.totals().forEach(weights -> least.or(forced(weights, closures)));
    grow(closure(setOf(of(problem, preferred))), generators);
    grow(closure(least), generators);
  }

  /** A total that is not zero has some state present, and so whatever each of its states fills. */
  private BitSet forced(double[] weights, Map<Integer, BitSet> closures) {
    BitSet forced = new BitSet();
    if (problem.total(weights) != 0) {
      forced.set(0, scale.length);
      closures.keySet().stream()
          .filter(i -> weights[i] != 0)
          .map(closures::get)
          .forEach(forced::and);
    }
    return forced;
  }

  /**
   * The states that might last without being filled from elsewhere: the infected, those that can
   * grow, and those that feed each other. The recovered, say, are present only where infection is.
   */
  private BitSet lasting(BitSet all) {
    BitSet lasting = setOf(problem.structure().infected());
    double[][] feeds = new double[scale.length][scale.length];
    for (double factor : FACTORS) {
      SparseMatrix jacobian = problem.rates(generic(all, factor)).jacobian();
      jacobian.forEach(
          (i, j, slope) -> {
            if (!(slope < 0) && !problem.structure().isInfected(i)) {
              feeds[i][j] = 1;
            }
          });
    }
    for (int[] block : DependencyGraph.of(SparseMatrix.of(feeds)).blocks()) {
      if (block.length > 1 || feeds[block[0]][block[0]] > 0) {
        Arrays.stream(block).forEach(lasting::set);
      }
    }
    return lasting;
  }

  /** Whether all terms of a state's rate have this sign. */
  private boolean onlyChanges(int sign, int state, BitSet present) {
    return Arrays.stream(FACTORS)
        .allMatch(
            factor -> {
              StateFunctions.Values at = problem.rates(generic(present, factor));
              double change = sign * at.values()[state];
              return change > 0 && change == at.sizes()[state];
            });
  }

  /** The variables and the positive compartments of a state, without counters. */
  public static int[] of(OdeProblem problem, double[] state) {
    return Arrays.stream(problem.counters().active())
        .filter(i -> state[i] > 0 || !problem.structure().isCompartment(i))
        .toArray();
  }

  private static BitSet setOf(int... states) {
    BitSet set = new BitSet();
    Arrays.stream(states).forEach(set::set);
    return set;
  }

  List<int[]> all() {
    return sets.stream()
        .sorted(Comparator.comparingInt(BitSet::cardinality))
        .map(set -> set.stream().toArray())
        .toList();
  }

  boolean isComplete() {
    return complete;
  }

  /** Whether every infected state leads to one that only ever gains, yet cannot grow for ever. */
  boolean infectionMustEnd(IntPredicate cannotGrow) {
    BitSet all = new BitSet();
    all.set(0, scale.length);
    int[] sinks = all.stream().filter(i -> onlyChanges(1, i, all)).filter(cannotGrow).toArray();
    return Arrays.stream(problem.structure().infected())
        .mapToObj(i -> rates(closure(setOf(i)), 1))
        .allMatch(rates -> Arrays.stream(sinks).anyMatch(i -> rates[i] > Math.sqrt(TRACE)));
  }

  private void grow(BitSet first, Set<BitSet> generators) {
    sets.add(first);
    Deque<BitSet> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty()) {
      problem.progress().checkCancelled();
      BitSet set = open.removeFirst();
      for (BitSet generator : generators) {
        BitSet union = (BitSet) set.clone();
        union.or(generator);
        if (sets.size() > MOST_SETS || tried.size() > MOST_UNIONS) {
          complete = false;
          return;
        }
        if (tried.add(union)) {
          BitSet closed = closure(union);
          if (sets.add(closed)) {
            open.addLast(closed);
          }
        }
      }
    }
  }

  /** Adds the compartments that those present fill, whether these are few or many. */
  private BitSet closure(BitSet start) {
    BitSet set = (BitSet) start.clone();
    for (int before = -1; before != set.cardinality(); ) {
      before = set.cardinality();
      double[] few = rates(set, FACTORS[0]);
      double[] many = rates(set, FACTORS[2]);
      Arrays.stream(problem.counters().active())
          .filter(i -> Math.min(few[i], many[i]) > Math.sqrt(TRACE))
          .forEach(set::set);
    }
    return set;
  }

  /** A state without coincidences. Where compartments are few, variables are large and negative. */
  private double[] generic(BitSet present, double factor) {
    double[] state = new double[scale.length];
    for (int i : present.stream().toArray()) {
      double size = problem.structure().isCompartment(i) || factor >= 1 ? factor : -FACTORS[2];
      state[i] = scale[i] * (1 + JITTER * Math.sin(i + 1.0)) * size;
    }
    return state;
  }

  private double[] rates(BitSet present, double factor) {
    double[] state = generic(present, factor);
    double[] rates = problem.rates(state).values();
    return Vectors.isFinite(rates) ? rates : problem.rates(withTraces(state)).values();
  }

  static double[] withTraces(double[] state) {
    return Arrays.stream(state).map(value -> value == 0 ? TRACE : value).toArray();
  }
}
