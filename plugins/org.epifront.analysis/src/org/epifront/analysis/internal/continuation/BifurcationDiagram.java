package org.epifront.analysis.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Equilibria;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.continuation.AxisCrossings.Crossing;
import org.epifront.analysis.internal.equilibrium.EquilibriumList;
import org.epifront.analysis.internal.equilibrium.EquilibriumSearch;
import org.epifront.analysis.internal.invasion.DiseaseFree;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.experiment.Bounds;
import org.epifront.numerics.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds a bifurcation diagram. Equilibria are searched at several values of the parameter, and on
 * both sides of each transcritical point; each that lies on no known branch starts a new one.
 */
public final class BifurcationDiagram {
  // These bound the time: each point needs all eigenvalues, and each seed a whole search.
  private static final int MOST_STATES = 60;
  private static final int MOST_BRANCHES = 40;
  private static final int PLAIN_STEPS = 100;

  // Relative distances in the parameter. A branch is cut off short of the point that it runs into,
  // and a missing one is looked for further out than that.
  private static final double SAME_POINT = 1e-6;
  private static final double MEETING = 1e-4;
  private static final double BESIDE = 1e-3;

  /** Near a fold, states differ by the square root of the distance in the parameter. */
  private static final double CLOSE_STATES = 1e-2;

  /** So many points from its end, the direction of a branch is clear of rounding. */
  private static final int INWARDS = 5;

  /** Shares of the range. They are not round, since special points often are. */
  private static final double[] SEEDS = {
    0.503, 0.257, 0.751, 0.103, 0.897, 0.379, 0.631, 0.0211, 0.9993, 0.0007
  };

  private static final String LOST =
      "A branch could not be followed to its end, perhaps because a rate has a jump. Special points there are not marked.";

  private final ParameterRange range;
  private final List<Curve> curves = new ArrayList<>();
  private final Set<String> caveats = new LinkedHashSet<>();
  private boolean followedDiseaseFree;

  /** The tracer is null for the disease-free state of a model in which that is not isolated. */
  private record Curve(Equilibrium.Kind kind, @Nullable CurveTracer tracer, AxisCrossings path) {
    /** The largest size of each state along the curve. */
    double[] largest() {
      List<CurvePoint> points = path.points();
      return IntStream.range(0, points.get(0).state.length)
          .mapToDouble(i -> points.stream().mapToDouble(s -> Math.abs(s.state[i])).max().orElse(0))
          .toArray();
    }
  }

  private BifurcationDiagram(ParameterRange range) {
    this.range = range;
  }

  public static Outcome<Bifurcations> of(OdeProblem problem, Bounds bounds) {
    Undefined.limit("Continuation", problem.structure().size(), MOST_STATES, "states");
    double from = problem.evaluate(bounds.from());
    double to = problem.evaluate(bounds.to());
    if (!Double.isFinite(to - from) || from == to) {
      return Outcome.undefined(
          Cause.INVALID_VALUE,
          "The range of " + bounds.name() + " must run between two different numbers.");
    }
    BifurcationDiagram diagram =
        new BifurcationDiagram(
            new ParameterRange(problem, bounds.name(), Math.min(from, to), Math.max(from, to)));
    diagram.explore();
    if (diagram.curves.isEmpty()) {
      return Outcome.undefined(
          Cause.NOT_FOUND,
          "No isolated equilibrium was found for any value of "
              + bounds.name()
              + " that was tried.");
    }
    return Outcome.of(diagram.assemble(from, to)).withCaveats(List.copyOf(diagram.caveats));
  }

  private void explore() {
    for (int k = 0; k < SEEDS.length; k++) {
      seed(range.low() + SEEDS[k] * range.width());
      range.base().progress().report((k + 1.0) / (SEEDS.length + 1));
    }
    for (int k = 0; k < curves.size(); k++) {
      for (Crossing crossing : curves.get(k).path.crossings()) {
        double at = crossing.at().parameter;
        if (crossing.type() == Bifurcations.Type.TRANSCRITICAL
            && curves.stream()
                .noneMatch(
                    curve -> meets(curve, crossing, true) || meets(curve, crossing, false))) {
          DoubleStream.of(BESIDE, -BESIDE)
              .map(offset -> at + offset * range.size(at))
              .filter(range::contains)
              .forEach(this::seed);
        }
      }
    }
  }

  private void seed(double parameter) {
    OdeProblem problem = range.at(parameter);
    Optional<SteadyState> diseaseFree = diseaseFree(problem);
    Outcome<Equilibria> found = Undefined.attempt(() -> EquilibriumList.of(problem, diseaseFree));
    if (!found.isDefined()) {
      caveats.add("For some values of " + range.name() + " there is no result. " + found.reason());
    }
    for (Equilibrium equilibrium : found.value().map(Equilibria::all).orElse(List.of())) {
      double[] state = equilibrium.state().toArray();
      if (!equilibrium.isolated()) {
        caveats.add(
            "Some equilibria are not isolated. Of those, only the disease-free state that belongs to the initial state is followed.");
        followDiseaseFree(diseaseFree.filter(equilibrium.state()::equals).isPresent());
      } else if (curves.stream()
          .noneMatch(
              c ->
                  c.tracer != null
                      && c.tracer.covers(c.path.points(), parameter, problem, state))) {
        trace(equilibrium.kind(), new CurveTracer(range, problem, state), parameter, state);
      }
    }
  }

  private static Optional<SteadyState> diseaseFree(OdeProblem problem) {
    return Undefined.attempt(() -> DiseaseFree.find(problem)).value();
  }

  private void trace(Equilibrium.Kind kind, CurveTracer tracer, double parameter, double[] state) {
    if (curves.size() >= MOST_BRANCHES) {
      caveats.add("Only the first " + MOST_BRANCHES + " branches are followed.");
      return;
    }
    List<CurvePoint> branch = tracer.trace(parameter, state);
    if (branch.size() > 1) {
      curves.add(new Curve(kind, tracer, new AxisCrossings(branch, tracer::midway)));
    } else {
      caveats.add(LOST);
    }
  }

  private void followDiseaseFree(boolean wanted) {
    if (wanted && !followedDiseaseFree) {
      followedDiseaseFree = true;
      List<CurvePoint> branch =
          IntStream.rangeClosed(0, PLAIN_STEPS)
              .mapToDouble(
                  k ->
                      k == PLAIN_STEPS
                          ? range.high()
                          : range.low() + range.width() * k / PLAIN_STEPS)
              .mapToObj(this::diseaseFreeAt)
              .flatMap(Optional::stream)
              .toList();
      // An end of the range may have another structure, as when a rate is zero there.
      int size = branch.stream().mapToInt(s -> s.eigenvalues.size()).max().orElse(0);
      List<CurvePoint> alike = branch.stream().filter(s -> s.eigenvalues.size() == size).toList();
      if (alike.size() > 1) {
        AxisCrossings.Bisector midway =
            (a, b) -> diseaseFreeAt((a.parameter + b.parameter) / 2).orElse(null);
        curves.add(
            new Curve(Equilibrium.Kind.DISEASE_FREE, null, new AxisCrossings(alike, midway)));
      }
    }
  }

  private Optional<CurvePoint> diseaseFreeAt(double parameter) {
    OdeProblem problem = range.at(parameter);
    return diseaseFree(problem)
        .map(SteadyState::toArray)
        .filter(state -> problem.rates(state).jacobian().invalidRow() < 0)
        .map(state -> new CurvePoint(parameter, problem, state));
  }

  private static CurvePoint fromEnd(Curve curve, boolean first, int steps) {
    List<CurvePoint> points = curve.path.points();
    int offset = Math.min(steps, points.size() - 1);
    return points.get(first ? offset : points.size() - 1 - offset);
  }

  /** Whether one end of a curve runs into a transcritical point of another. */
  private boolean meets(Curve curve, Crossing crossing, boolean first) {
    return crossing.type() == Bifurcations.Type.TRANSCRITICAL
        && !curve.path.crossings().contains(crossing)
        && areClose(fromEnd(curve, first, 0), crossing.at(), MEETING, curve.largest());
  }

  /** Compartments that are empty in the second may, in the first, be small beside a scale. */
  private boolean areClose(CurvePoint a, CurvePoint b, double tolerance, double[] scale) {
    return Math.abs(a.parameter - b.parameter) <= tolerance * range.size(b.parameter)
        && Arrays.stream(b.problem.counters().active())
            .allMatch(
                i ->
                    Math.abs(a.state[i] - b.state[i])
                        <= CLOSE_STATES * (b.state[i] > 0 ? b.state[i] : scale[i]));
  }

  private boolean coincide(CurvePoint a, CurvePoint b) {
    return areClose(a, b, SAME_POINT, EquilibriumSearch.scale(b.problem, b.state));
  }

  private Bifurcations assemble(double from, double to) {
    List<Crossing> crossings = new ArrayList<>();
    for (Crossing crossing :
        curves.stream().flatMap(curve -> curve.path.crossings().stream()).toList()) {
      if (crossings.stream()
          .noneMatch(
              other -> other.type() == crossing.type() && coincide(other.at(), crossing.at()))) {
        crossings.add(crossing);
      }
    }
    crossings.addAll(corners());
    crossings.sort(Comparator.comparingDouble(crossing -> crossing.at().parameter));
    curves.sort(Comparator.comparing(Curve::kind));
    return new Bifurcations(
        range.name(),
        from,
        to,
        curves.stream().map(curve -> branch(curve, crossings)).toList(),
        crossings.stream()
            .map(
                c ->
                    new Bifurcations.SpecialPoint(
                        c.type(), c.at().sample(true), direction(c), c.period()))
            .toList());
  }

  /**
   * Where a rate has a corner, two pieces of a branch end at one point. They may turn back there.
   */
  private List<Crossing> corners() {
    List<CurvePoint[]> ends = new ArrayList<>();
    for (Curve curve : curves) {
      Stream.of(true, false)
          .filter(first -> curve.tracer != null && curve.tracer.lostAt(fromEnd(curve, first, 0)))
          .forEach(
              first ->
                  ends.add(
                      new CurvePoint[] {fromEnd(curve, first, 0), fromEnd(curve, first, INWARDS)}));
    }
    List<Crossing> folds = new ArrayList<>();
    while (!ends.isEmpty()) {
      CurvePoint[] end = ends.remove(0);
      CurvePoint[] other =
          ends.stream().filter(e -> coincide(e[0], end[0])).findFirst().orElse(null);
      caveats.add(
          other == null
              ? LOST
              : Sentences.of(
                  "A branch has a corner at %s = %s, where a rate switches and eigenvalues jump.",
                  range.name(), end[0].parameter));
      if (other != null
          && ends.remove(other)
          && (end[1].parameter > end[0].parameter) == (other[1].parameter > other[0].parameter)) {
        folds.add(new Crossing(Bifurcations.Type.FOLD, end[0], false, Double.NaN));
      }
    }
    return folds;
  }

  private Bifurcations.Branch branch(Curve curve, List<Crossing> crossings) {
    Set<CurvePoint> special =
        curve.path.crossings().stream().map(Crossing::at).collect(Collectors.toSet());
    List<Bifurcations.Sample> samples = new ArrayList<>();
    crossings.stream()
        .filter(c -> meets(curve, c, true))
        .limit(1)
        .forEach(c -> samples.add(c.at().sample(true)));
    curve.path.points().forEach(point -> samples.add(point.sample(special.contains(point))));
    crossings.stream()
        .filter(c -> meets(curve, c, false))
        .limit(1)
        .forEach(c -> samples.add(c.at().sample(true)));
    return new Bifurcations.Branch(curve.kind, samples);
  }

  /** Forward if the endemic branch leaves towards the side on which infection invades. */
  private Bifurcations.@Nullable Direction direction(Crossing crossing) {
    if (Vectors.largest(Vectors.select(crossing.at().state, range.base().structure().infected()))
        > 0) {
      return null;
    }
    for (Curve curve : curves) {
      for (boolean first : new boolean[] {true, false}) {
        if (curve.kind == Equilibrium.Kind.ENDEMIC && meets(curve, crossing, first)) {
          boolean above =
              fromEnd(curve, first, INWARDS).parameter > fromEnd(curve, first, 0).parameter;
          return above == crossing.unstableAbove()
              ? Bifurcations.Direction.FORWARD
              : Bifurcations.Direction.BACKWARD;
        }
      }
    }
    return null;
  }
}
