package org.epifront.analysis.internal.branch;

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
import org.epifront.analysis.internal.invasion.DiseaseFree;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.steady.EquilibriumList;
import org.epifront.analysis.internal.steady.Search;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.io.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Builds a bifurcation diagram. Equilibria are searched at several values of the parameter, and on
 * both sides of each transcritical point; each that lies on no known branch starts a new one.
 */
public final class Diagram {
  private static final int MOST_STATES = 60;
  private static final int MOST_BRANCHES = 40;
  private static final int PLAIN_STEPS = 100;
  private static final double[] SEEDS = {
    0.503, 0.257, 0.751, 0.103, 0.897, 0.379, 0.631, 0.0211, 0.9993, 0.0007
  };

  private static final String LOST =
      "A branch could not be followed to its end, perhaps because a rate has a jump. Special points there are not marked.";

  private final Range range;
  private final List<Curve> curves = new ArrayList<>();
  private final Set<String> caveats = new LinkedHashSet<>();
  private boolean followedDiseaseFree;

  /** The tracer is null for the disease-free state of a model in which that is not isolated. */
  private record Curve(Equilibrium.Kind kind, @Nullable Tracer tracer, Crossings path) {
    /** The largest size of each state along the curve. */
    double[] largest() {
      List<Station> stations = path.stations();
      return IntStream.range(0, stations.get(0).state.length)
          .mapToDouble(
              i -> stations.stream().mapToDouble(s -> Math.abs(s.state[i])).max().orElse(0))
          .toArray();
    }
  }

  private Diagram(Range range) {
    this.range = range;
  }

  public static Outcome<Bifurcations> of(Setting setting, Bounds bounds) {
    Undefined.limit("Continuation", setting.structure().size(), MOST_STATES, "states");
    double from = setting.evaluate(bounds.from());
    double to = setting.evaluate(bounds.to());
    if (!Double.isFinite(to - from) || from == to) {
      return Outcome.undefined(
          Cause.INVALID_VALUE,
          "The range of " + bounds.name() + " must run between two different numbers.");
    }
    Diagram diagram =
        new Diagram(new Range(setting, bounds.name(), Math.min(from, to), Math.max(from, to)));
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
      for (Crossings.Crossing crossing : curves.get(k).path.crossings()) {
        double at = crossing.at().parameter;
        if (crossing.type() == Bifurcations.Type.TRANSCRITICAL
            && curves.stream()
                .noneMatch(
                    curve -> meets(curve, crossing, true) || meets(curve, crossing, false))) {
          DoubleStream.of(1e-3, -1e-3)
              .map(offset -> at + offset * range.size(at))
              .filter(range::contains)
              .forEach(this::seed);
        }
      }
    }
  }

  private void seed(double parameter) {
    Setting setting = range.at(parameter);
    Optional<SteadyState> diseaseFree = diseaseFree(setting);
    Outcome<Equilibria> found = Undefined.attempt(() -> EquilibriumList.of(setting, diseaseFree));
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
                      && c.tracer.covers(c.path.stations(), parameter, setting, state))) {
        trace(equilibrium.kind(), new Tracer(range, setting, state), parameter, state);
      }
    }
  }

  private static Optional<SteadyState> diseaseFree(Setting setting) {
    return Undefined.attempt(() -> DiseaseFree.find(setting)).value();
  }

  private void trace(Equilibrium.Kind kind, Tracer tracer, double parameter, double[] state) {
    if (curves.size() >= MOST_BRANCHES) {
      caveats.add("Only the first " + MOST_BRANCHES + " branches are followed.");
      return;
    }
    List<Station> branch = tracer.trace(parameter, state);
    if (branch.size() > 1) {
      curves.add(new Curve(kind, tracer, new Crossings(branch, tracer::midway)));
    } else {
      caveats.add(LOST);
    }
  }

  private void followDiseaseFree(boolean wanted) {
    if (wanted && !followedDiseaseFree) {
      followedDiseaseFree = true;
      List<Station> branch =
          IntStream.rangeClosed(0, PLAIN_STEPS)
              .mapToObj(
                  k ->
                      diseaseFreeAt(
                          k == PLAIN_STEPS
                              ? range.high()
                              : range.low() + range.width() * k / PLAIN_STEPS))
              .flatMap(Optional::stream)
              .toList();
      // An end of the range may have another structure, as when a rate is zero there.
      int size = branch.stream().mapToInt(s -> s.eigenvalues.size()).max().orElse(0);
      List<Station> alike = branch.stream().filter(s -> s.eigenvalues.size() == size).toList();
      if (alike.size() > 1) {
        curves.add(
            new Curve(
                Equilibrium.Kind.DISEASE_FREE,
                null,
                new Crossings(
                    alike, (a, b) -> diseaseFreeAt((a.parameter + b.parameter) / 2).orElse(null))));
      }
    }
  }

  private Optional<Station> diseaseFreeAt(double parameter) {
    Setting setting = range.at(parameter);
    return diseaseFree(setting)
        .map(SteadyState::toArray)
        .filter(state -> setting.rates(state).jacobian().invalidRow() < 0)
        .map(
            state ->
                new Station(
                    parameter,
                    setting,
                    state,
                    Range.totals(setting),
                    new double[] {parameter},
                    new double[] {1}));
  }

  private static Station fromEnd(Curve curve, boolean first, int steps) {
    List<Station> stations = curve.path.stations();
    int offset = Math.min(steps, stations.size() - 1);
    return stations.get(first ? offset : stations.size() - 1 - offset);
  }

  /** Whether one end of a curve runs into a transcritical point of another. */
  private boolean meets(Curve curve, Crossings.Crossing crossing, boolean first) {
    return crossing.type() == Bifurcations.Type.TRANSCRITICAL
        && !curve.path.crossings().contains(crossing)
        && areClose(fromEnd(curve, first, 0), crossing.at(), 1e-4, curve.largest());
  }

  /** Compartments that are empty in the second may, in the first, be small beside a scale. */
  private boolean areClose(Station a, Station b, double tolerance, double[] scale) {
    return Math.abs(a.parameter - b.parameter) <= tolerance * range.size(b.parameter)
        && Arrays.stream(b.setting.counters().active())
            .allMatch(
                i ->
                    Math.abs(a.state[i] - b.state[i])
                        <= 1e-2 * (b.state[i] > 0 ? b.state[i] : scale[i]));
  }

  private Bifurcations assemble(double from, double to) {
    List<Crossings.Crossing> crossings = new ArrayList<>();
    for (Crossings.Crossing crossing :
        curves.stream().flatMap(curve -> curve.path.crossings().stream()).toList()) {
      if (crossings.stream()
          .noneMatch(
              other ->
                  other.type() == crossing.type()
                      && areClose(
                          other.at(),
                          crossing.at(),
                          1e-6,
                          Search.scale(crossing.at().setting, crossing.at().state)))) {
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
  private List<Crossings.Crossing> corners() {
    List<Station[]> ends = new ArrayList<>();
    for (Curve curve : curves) {
      Stream.of(true, false)
          .filter(first -> curve.tracer != null && curve.tracer.lostAt(fromEnd(curve, first, 0)))
          .forEach(
              first ->
                  ends.add(new Station[] {fromEnd(curve, first, 0), fromEnd(curve, first, 5)}));
    }
    List<Crossings.Crossing> folds = new ArrayList<>();
    while (!ends.isEmpty()) {
      Station[] end = ends.remove(0);
      Station[] other =
          ends.stream()
              .filter(e -> areClose(e[0], end[0], 1e-6, Search.scale(end[0].setting, end[0].state)))
              .findFirst()
              .orElse(null);
      caveats.add(
          other == null
              ? LOST
              : "A branch has a corner at "
                  + range.name()
                  + " = "
                  + Numbers.readable(end[0].parameter)
                  + ", where a rate switches and eigenvalues jump.");
      if (other != null
          && ends.remove(other)
          && (end[1].parameter > end[0].parameter) == (other[1].parameter > other[0].parameter)) {
        folds.add(new Crossings.Crossing(Bifurcations.Type.FOLD, end[0], false, Double.NaN));
      }
    }
    return folds;
  }

  private Bifurcations.Branch branch(Curve curve, List<Crossings.Crossing> crossings) {
    Set<Station> special =
        curve.path.crossings().stream().map(Crossings.Crossing::at).collect(Collectors.toSet());
    List<Bifurcations.Sample> samples = new ArrayList<>();
    crossings.stream()
        .filter(c -> meets(curve, c, true))
        .limit(1)
        .forEach(c -> samples.add(c.at().sample(true)));
    curve
        .path
        .stations()
        .forEach(station -> samples.add(station.sample(special.contains(station))));
    crossings.stream()
        .filter(c -> meets(curve, c, false))
        .limit(1)
        .forEach(c -> samples.add(c.at().sample(true)));
    return new Bifurcations.Branch(curve.kind, samples);
  }

  /** Forward if the endemic branch leaves towards the side on which infection invades. */
  private Bifurcations.@Nullable Direction direction(Crossings.Crossing crossing) {
    if (Dense.largest(Dense.select(crossing.at().state, range.base().structure().infected())) > 0) {
      return null;
    }
    for (Curve curve : curves) {
      for (boolean first : new boolean[] {true, false}) {
        if (curve.kind == Equilibrium.Kind.ENDEMIC && meets(curve, crossing, first)) {
          boolean above = fromEnd(curve, first, 5).parameter > fromEnd(curve, first, 0).parameter;
          return above == crossing.unstableAbove()
              ? Bifurcations.Direction.FORWARD
              : Bifurcations.Direction.BACKWARD;
        }
      }
    }
    return null;
  }
}
