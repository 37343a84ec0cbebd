package org.epifront.analysis.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Equilibria;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.Turing;
import org.epifront.analysis.internal.equilibrium.EquilibriumList;
import org.epifront.analysis.internal.equilibrium.Linearisation;
import org.epifront.analysis.internal.system.Invariant;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.numerics.Minimum;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Matrices;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;

/** How fast ripples of each wavenumber grow on a uniform state that is stable without diffusion. */
public final class Dispersion {
  // Each wavenumber costs the cube of the states, so a large model gets a coarser curve.
  private static final int MOST_STATES = 60;
  private static final int LARGE_MODEL = 20;
  private static final int POINTS = 100;
  private static final int COARSE_POINTS = 25;

  // The scan runs this far beyond the wavenumbers of the model, in steps that miss no hump.
  private static final double MARGIN = 30;
  private static final double SCAN_FACTOR = 1.25;
  private static final int LONGEST_SCAN = 400;

  /** The curve is drawn this far past the band that grows, to show it falling again. */
  private static final double PAST_BAND = 1.6;

  private final OdeProblem problem;
  private final double[][] jacobian;
  private final double[][] sizes;
  private final double[] diffusion;
  private final double[] state;

  /** The weights of the invariants that ripples keep too, since their parts all move alike. */
  private final List<double[]> kept;

  private Dispersion(OdeProblem problem, Equilibrium equilibrium) {
    this.problem = problem;
    int[] active = problem.counters().active();
    SparseMatrix all = problem.rates(equilibrium.state().toArray()).jacobian();
    jacobian = all.block(active);
    sizes = all.blockSizes(active);
    diffusion = Vectors.select(problem.diffusion(), active);
    state = Vectors.select(equilibrium.state().toArray(), active);
    kept =
        problem.invariants().stream()
            .filter(invariant -> invariant.movesAsOne(problem.diffusion()))
            .map(each -> Vectors.select(each.weights(problem.structure().size()), active))
            .toList();
  }

  /** Undefined unless diffusion can matter; this is cheap, and comes before any search. */
  public static void requireMovement(OdeProblem problem) {
    if (Vectors.largest(Vectors.select(problem.diffusion(), problem.counters().active())) == 0) {
      throw new Undefined(
          Cause.NO_MOVEMENT,
          "No state that affects a rate moves, so diffusion cannot destabilise anything.");
    }
    Undefined.limit(
        "The test for a Turing instability", problem.structure().size(), MOST_STATES, "states");
  }

  /** At the stable endemic state; in a model without infection, at the fullest stable state. */
  public static Outcome<Turing> turing(OdeProblem problem, Equilibria equilibria) {
    boolean infection = problem.structure().infected().length > 0;
    List<Equilibrium> stable =
        EquilibriumList.stable(
            equilibria.all(), infection ? Equilibrium.Kind.ENDEMIC : Equilibrium.Kind.OTHER);
    String kind = infection ? "endemic state" : "equilibrium";
    if (stable.isEmpty()) {
      return Outcome.undefined(
          Cause.NOT_FOUND, "There is no stable " + kind + " for diffusion to destabilise.");
    }
    Equilibrium chosen = stable.get(stable.size() - 1);
    Outcome<Turing> result = new Dispersion(problem, chosen).curve(chosen.eigenvalues());
    for (Invariant invariant : problem.invariants()) {
      String note =
          invariant.movesAsOne(problem.diffusion())
              ? "Ripples keep %s, and are judged on it."
              : "Unequal diffusion breaks %s, so ripples that leave it count too. Proportions do not move in that way; write the model in numbers.";
      result = result.withCaveat(note.formatted(invariant.text(problem.model())));
    }
    return stable.size() == 1
        ? result
        : result.withCaveat(
            "More than one " + kind + " is stable; this is about the last in the list.");
  }

  private double growth(double k) {
    problem.progress().checkCancelled();
    SparseMatrix rippled =
        SparseMatrix.of(
            Matrices.plusDiagonal(jacobian, -k * k, diffusion),
            Matrices.plusDiagonal(sizes, k * k, diffusion));
    int[] all = IntStream.range(0, state.length).toArray();
    return Linearisation.eigenvalues(rippled, all, kept, state).stream()
        .mapToDouble(Eigenvalue::re)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Scans every wavenumber at which diffusion and some rate of the model are comparable. */
  private Outcome<Turing> curve(List<Eigenvalue> eigenvalues) {
    DoubleSummaryStatistics rates =
        eigenvalues.stream()
            .mapToDouble(Eigenvalue::modulus)
            .filter(rate -> rate > 0)
            .summaryStatistics();
    DoubleSummaryStatistics moving =
        Arrays.stream(diffusion).filter(d -> d > 0).summaryStatistics();
    double slowest = rates.getCount() > 0 ? rates.getMin() : 1;
    double fastest =
        IntStream.range(0, jacobian.length)
            .mapToDouble(i -> Math.abs(jacobian[i][i]))
            .reduce(Math.max(slowest, rates.getMax()), Math::max);
    double natural = Math.sqrt(slowest / moving.getMax());
    double last = MARGIN * Math.sqrt(fastest / moving.getMin());
    List<Turing.Mode> scan =
        DoubleStream.iterate(natural / MARGIN, k -> k < last, k -> k * SCAN_FACTOR)
            .limit(LONGEST_SCAN)
            .mapToObj(this::mode)
            .toList();
    Turing.Mode best = highest(scan);
    boolean unstable = best.growthRate() > 0;
    boolean unbounded = unstable && scan.get(scan.size() - 1).growthRate() > 0;
    double band =
        scan.stream()
            .filter(m -> m.growthRate() > 0)
            .mapToDouble(Turing.Mode::wavenumber)
            .reduce(best.wavenumber(), Math::max);
    double calm = Math.max(3 * natural, best.wavenumber() < last / 2 ? 2 * best.wavenumber() : 0);
    double reach = unbounded ? last / 3 : unstable ? PAST_BAND * band : calm;
    int points = jacobian.length <= LARGE_MODEL ? POINTS : COARSE_POINTS;
    List<Turing.Mode> curve =
        IntStream.rangeClosed(0, points).mapToObj(j -> mode(reach * j / points)).toList();
    Outcome<Turing> result = Outcome.of(new Turing(unstable, best, curve));
    return unbounded
        ? result.withCaveat(
            "Ripples grow however short they are, because a state that does not move sustains itself. A pattern then depends on the grid.")
        : result;
  }

  private Turing.Mode mode(double k) {
    return new Turing.Mode(k, growth(k));
  }

  /** Refines each hump, since a narrow band of growth can lie between two scanned points. */
  private Turing.Mode highest(List<Turing.Mode> scan) {
    List<Turing.Mode> candidates = new ArrayList<>(List.of(mode(0), scan.get(scan.size() - 1)));
    for (int j = 1; j + 1 < scan.size(); j++) {
      double here = scan.get(j).growthRate();
      if (here - scan.get(j - 1).growthRate() > Tolerances.SAME_VALUE * Math.abs(here)
          && here >= scan.get(j + 1).growthRate()) {
        double low = scan.get(j - 1).wavenumber();
        double high = scan.get(j + 1).wavenumber();
        candidates.add(mode(Minimum.between(k -> -growth(k), low, high).at()));
      }
    }
    return Collections.max(candidates, Comparator.comparingDouble(Turing.Mode::growthRate));
  }
}
