package org.epifront.analysis.internal.equilibrium;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.numerics.Tolerances;

/**
 * Susceptibles that have no equation, and are written as what the others leave of a whole, as in
 * β*i*(1 - e - i - r). Like a compartment, such a remainder cannot be negative.
 */
final class Remainders {
  private final List<Expr> sums;
  private final StateFunctions functions;

  private Remainders(ModelStructure structure) {
    Model model = structure.model();
    Predicate<Expr> infectious = Expansion.holdsState(model, structure::isInfected);
    Set<Expr> found = new LinkedHashSet<>();
    for (int state : structure.infected()) {
      Exprs.walk(
          structure.rates().get(state),
          e -> {
            if (Exprs.isCall(e, Op.MUL, Op.DIV)) {
              List<Expr> factors = new ArrayList<>();
              addFactors(e, factors);
              if (factors.stream().filter(infectious).count() > 1) {
                factors.stream().filter(f -> takes(model, f, state)).forEach(found::add);
              }
            }
          });
    }
    sums = List.copyOf(found);
    functions = StateFunctions.plain(model, sums);
  }

  /**
   * Tells the states in which none is negative. Crowding, as 1 - S - I, has the same shape and may
   * be negative; but unlike susceptibles it is used up in the disease-free state.
   */
  static Predicate<double[]> region(OdeProblem problem, double[] diseaseFree) {
    Remainders all = problem.structure().part(Remainders.class, Remainders::new);
    double[] healthy = all.shares(problem, diseaseFree);
    return state -> {
      double[] shares = all.shares(problem, state);
      return IntStream.range(0, shares.length)
          .noneMatch(k -> healthy[k] > Tolerances.SAME_VALUE && shares[k] < -Tolerances.SAME_VALUE);
    };
  }

  private double[] shares(OdeProblem problem, double[] state) {
    StateFunctions.Values at = functions.at(state, problem.given());
    double[] values = at.values();
    double[] sizes = at.sizes();
    return IntStream.range(0, sums.size()).mapToDouble(k -> values[k] / sizes[k]).toArray();
  }

  private static void addFactors(Expr e, List<Expr> factors) {
    if (Exprs.isCall(e, Op.MUL)) {
      e.children().forEach(child -> addFactors(child, factors));
    } else if (Exprs.isCall(e, Op.DIV, Op.NEG)) {
      addFactors(Exprs.arg(e, 0), factors);
    } else {
      factors.add(e);
    }
  }

  /** Whether a factor is one whole less plain states, among them this one. */
  private static boolean takes(Model model, Expr factor, int state) {
    if (!Exprs.isCall(factor, Op.SUB)) {
      return false;
    }
    int wholes = 0;
    boolean own = false;
    for (var term : Expansion.inNames(name -> null).of(factor).entrySet()) {
      Map<Expr, Integer> powers = term.getKey().powers();
      String name = powers.size() == 1 ? Exprs.nameOf(powers.keySet().iterator().next()) : null;
      int taken = name == null || !powers.containsValue(1) ? -1 : model.stateIndex(name);
      if (Expansion.number(term.getValue()) > 0) {
        wholes++;
      } else if (taken < 0 || !Exprs.is(term.getValue(), -1)) {
        return false;
      } else {
        own |= taken == state;
      }
    }
    return own && wholes == 1;
  }
}
