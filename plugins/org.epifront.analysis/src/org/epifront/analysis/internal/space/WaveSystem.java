package org.epifront.analysis.internal.space;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.TravellingWave;
import org.epifront.analysis.internal.invasion.NextGeneration;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.linear.Root;
import org.epifront.analysis.internal.linear.SparseMatrix;
import org.epifront.analysis.internal.linear.Spectrum;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Structure;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * A wave U(x + ct) solves c U' = D U'' + f(U). With a slope for each state that moves, that is a
 * first-order system, whose eigenvalues at the disease-free state tell whether the edge oscillates.
 */
public final class WaveSystem {
  private static final int MOST_STATES = 100;
  private static final int MOST_TRACKING_STEPS = 60;

  private WaveSystem() {}

  public static Outcome<TravellingWave> at(
      Setting setting, SteadyState diseaseFree, Fronts fronts, double speed) {
    Structure structure = setting.structure();
    Undefined.limit("The travelling-wave system", structure.size(), MOST_STATES, "states");
    if (!(speed > 0) || Double.isInfinite(speed)) {
      return Outcome.undefined(
          Cause.INVALID_VALUE, "The speed of a travelling wave must be a positive number.");
    }
    SparseMatrix jacobian = setting.rates(diseaseFree.toArray()).jacobian();
    if (jacobian.invalidRow() >= 0) {
      throw NextGeneration.invalidSlope(structure.name(jacobian.invalidRow()));
    }
    SparseMatrix matrix = SparseMatrix.of(firstOrder(jacobian.dense(), setting.diffusion(), speed));
    List<String> names = names(setting);
    List<Eigenvalue> edge =
        fronts.invaders().stream()
            .filter(Invader::moves)
            .max(Comparator.comparingDouble(invader -> invader.slowest(0, 0).value()))
            .map(invader -> leadingEdge(invader, speed))
            .orElse(List.of());
    boolean oscillates = edge.stream().anyMatch(e -> e.im() != 0);
    return Outcome.of(
        new TravellingWave(
            speed,
            equations(setting, names, speed),
            matrix.named(names, 1),
            Spectrum.of(matrix),
            edge,
            oscillates));
  }

  private static int[] moving(double[] diffusion) {
    return IntStream.range(0, diffusion.length).filter(i -> diffusion[i] > 0).toArray();
  }

  /** The states, then a name such as {@code I_z} for each slope. */
  private static List<String> names(Setting setting) {
    Model model = setting.model();
    List<String> names = new ArrayList<>(model.stateNames());
    Set<String> taken = new HashSet<>(names);
    model.parameters().forEach(p -> taken.add(p.name()));
    model.lets().forEach(let -> taken.add(let.name()));
    for (int i : moving(setting.diffusion())) {
      String family = Strata.family(names.get(i));
      String slope;
      do {
        family += "_z";
        slope = Strata.member(family, Strata.labelsOf(names.get(i)));
      } while (!taken.add(slope));
      names.add(slope);
    }
    return names;
  }

  private static List<Expr> equations(Setting setting, List<String> names, double speed) {
    Model model = setting.model();
    List<Expr> equations =
        new ArrayList<>(
            model.rates().stream().map(rate -> Exprs.div(rate, Exprs.num(speed))).toList());
    for (int i : moving(setting.diffusion())) {
      Expr slope = Exprs.name(names.get(equations.size()));
      equations.set(i, slope);
      equations.add(
          Exprs.div(
              Exprs.sub(Exprs.mul(Exprs.num(speed), slope), model.rates().get(i)),
              model.states().get(i).diffusion()));
    }
    return equations;
  }

  private static double[][] firstOrder(double[][] jacobian, double[] diffusion, double speed) {
    int n = jacobian.length;
    int size = n + moving(diffusion).length;
    double[][] matrix = new double[size][size];
    for (int i = 0, slope = n; i < n; i++) {
      if (diffusion[i] > 0) {
        matrix[i][slope] = 1;
        System.arraycopy(Dense.times(-1 / diffusion[i], jacobian[i]), 0, matrix[slope], 0, n);
        matrix[slope][slope] = speed / diffusion[i];
        slope++;
      } else {
        System.arraycopy(Dense.times(1 / speed, jacobian[i]), 0, matrix[i], 0, n);
      }
    }
    return matrix;
  }

  /** The double eigenvalue at the minimum speed parts into two real ones above it, a pair below. */
  private static List<Eigenvalue> leadingEdge(Invader invader, double speed) {
    Minimum slowest = invader.slowest(0, 0);
    if (Math.abs(speed - slowest.value()) <= 1e-12 * speed) {
      return Collections.nCopies(2, new Eigenvalue(slowest.at(), 0));
    }
    if (speed > slowest.value()) {
      return List.of(
          realRoot(invader, speed, slowest.at(), 0.5), realRoot(invader, speed, slowest.at(), 2));
    }
    if (invader.movesAsOne()) {
      double re = slowest.at() * speed / slowest.value();
      double im = Math.sqrt((slowest.at() - re) * (slowest.at() + re));
      return List.of(new Eigenvalue(re, -im), new Eigenvalue(re, im));
    }
    Eigenvalue tracked = new Eigenvalue(slowest.at(), 0);
    int steps = (int) Math.min(MOST_TRACKING_STEPS, 4 + 20 * Math.log(slowest.value() / speed));
    for (int step = 1; step <= steps; step++) {
      double c =
          slowest.value() * Math.pow(speed / slowest.value(), Math.pow((double) step / steps, 2));
      Eigenvalue last = tracked;
      tracked =
          Spectrum.raw(firstOrder(invader.jacobian(), invader.diffusion(), c)).stream()
              .filter(e -> e.im() >= 0)
              .min(
                  Comparator.comparingDouble(
                      e -> Math.hypot(e.re() - last.re(), e.im() - last.im())))
              .orElse(last);
    }
    return List.of(new Eigenvalue(tracked.re(), -tracked.im()), tracked);
  }

  private static Eigenvalue realRoot(Invader invader, double speed, double from, double factor) {
    double beyond = from;
    while (invader.speed(beyond, 0, 0) < speed) {
      beyond *= factor;
    }
    return new Eigenvalue(
        Root.between(k -> invader.speed(k, 0, 0) - speed, beyond / factor, beyond), 0);
  }
}
