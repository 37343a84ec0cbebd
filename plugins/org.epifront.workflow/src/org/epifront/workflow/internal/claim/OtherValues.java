package org.epifront.workflow.internal.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.NamedMatrix;
import org.epifront.analysis.Reproduction;
import org.epifront.calibration.internal.measure.Measurement;
import org.epifront.checks.ModelChecks;
import org.epifront.checks.Scope;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.Strata;
import org.epifront.model.experiment.Measure;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.numerics.linear.DependencyGraph;

/**
 * Seeded values of the parameters, other than a claim's own, at which its sides can be compared.
 */
final class OtherValues {
  /** The greatest change of each parameter's logarithm, in one set after another. */
  private static final double[] SPREADS = {0.02, 0.1, 0.3, 0.3, 1, 1, 2, 2};

  /** A run is costly, and its block was made for values near the written ones. */
  private static final int SETS_FOR_RUNS = 3;

  /** What a zero is switched on to: the first of these that leaves something to compare. */
  private static final double[] SWITCHED_ON = {0.1, 1e-3, 1e-6};

  /** With more parameters than this, the members of a family are changed together. */
  private static final int MOST_SINGLE = 40;

  /** Enough to let a weak strain or route take the lead, and far from the limits of rounding. */
  private static final double DISTANT = 100;

  /** Few enough to be typed in again. */
  private static final int DIGITS = 4;

  private final Sides sides;
  private final Progress progress;
  private final Lazy<Set<String>> ownFaults;

  OtherValues(Sides sides, Progress progress) {
    this.sides = sides;
    this.progress = progress;
    this.ownFaults = new Lazy<>(() -> faults(sides.model));
  }

  /** Each zero switched on alone; then all values changed at once, with the zeros off and on. */
  List<Sides.Sample> samples() {
    List<Sides.Sample> samples = new ArrayList<>();
    Map<String, Double> zerosOn = new LinkedHashMap<>();
    for (List<String> zeros : groups(name -> value(name) == 0)) {
      switchOn(zeros)
          .ifPresent(
              sample -> {
                samples.add(sample);
                zerosOn.putAll(sample.changed());
              });
    }
    Sides.Sample switched = zerosOn.isEmpty() ? sides.here : sides.at(zerosOn);
    var random = new Random(1);
    for (int set = 0; set < (Sides.isRun(sides.claim) ? SETS_FOR_RUNS : SPREADS.length); set++) {
      Sides.Sample from = set % 2 == 1 && switched.isDefined() ? switched : sides.here;
      Map<String, Double> changed = new LinkedHashMap<>();
      for (String name : sides.free.keySet()) {
        double value = from.changed().getOrDefault(name, value(name));
        double exponent =
            SPREADS[set] * (0.2 + 0.8 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
        if (value != 0) {
          changed.put(name, moved(value, Math.exp(exponent)));
        }
      }
      compared(changed, from).ifPresent(samples::add);
    }
    return samples;
  }

  /**
   * R0 is that of the strongest strain, and max takes one argument, so a slip in another shows only
   * where one parameter is far from its value.
   */
  Optional<Sides.Sample> distantCounterexample() {
    boolean mayHide =
        hasCases(sides.claim.value())
            || (sides.claim.measure().kind() == Measure.Kind.R0
                && Analysis.of(sides.model, progress)
                    .reproduction()
                    .value()
                    .filter(OtherValues::hasSeveralStrains)
                    .isPresent());
    if (!mayHide || Sides.isRun(sides.claim)) {
      return Optional.empty();
    }
    return groups(name -> value(name) != 0).stream()
        .flatMap(names -> Stream.of(scaled(names, DISTANT), scaled(names, 1 / DISTANT)))
        .flatMap(changed -> compared(changed, sides.here).stream())
        .filter(sample -> !sides.agrees(sample))
        .findFirst();
  }

  /** Whether new cases arise within several sets of states that do not produce each other. */
  private static boolean hasSeveralStrains(Reproduction r0) {
    List<NamedMatrix.Entry<Double>> all =
        Stream.concat(r0.f().entries().stream(), r0.v().entries().stream()).toList();
    int[][] needs = new int[r0.f().size()][];
    Arrays.setAll(
        needs,
        i -> all.stream().filter(e -> e.row() == i).mapToInt(NamedMatrix.Entry::column).toArray());
    return new DependencyGraph(needs)
            .blocks().stream()
                .map(block -> Arrays.stream(block).boxed().collect(Collectors.toSet()))
                .filter(
                    block ->
                        r0.f().entries().stream()
                            .anyMatch(e -> block.contains(e.row()) && block.contains(e.column())))
                .count()
        > 1;
  }

  private static boolean hasCases(Expr e) {
    return Exprs.isCall(e, Op.MAX, Op.MIN, Op.IF)
        || e.children().stream().anyMatch(OtherValues::hasCases);
  }

  private Map<String, Double> scaled(List<String> names, double factor) {
    Map<String, Double> changed = new LinkedHashMap<>();
    names.forEach(name -> changed.put(name, moved(value(name), factor)));
    return changed;
  }

  /** A value that may be a share stays at 1 or below. */
  private static double moved(double value, double factor) {
    double moved = value <= 1 && value * factor > 1 ? value / factor : value * factor;
    return Double.parseDouble(Numbers.rounded(moved, DIGITS));
  }

  /** More states may then be infected, but none fewer. */
  private Optional<Sides.Sample> switchOn(List<String> zeros) {
    List<Boolean> before = sides.here.regime();
    for (double value : SWITCHED_ON) {
      Map<String, Double> changed = new LinkedHashMap<>();
      zeros.forEach(name -> changed.put(name, value));
      Sides.Sample sample = sides.at(changed);
      if (IntStream.range(0, before.size()).allMatch(i -> !before.get(i) || sample.regime().get(i))
          && isFair(sample)) {
        return Optional.of(sample);
      }
    }
    return Optional.empty();
  }

  /**
   * Equal parameters that leave something to compare only if they change together, as births and
   * deaths may. Each is given with the one that it follows.
   */
  Map<String, String> balanced() {
    Map<String, String> leaders = new LinkedHashMap<>();
    if (sides.free.size() > MOST_SINGLE) {
      return leaders;
    }
    for (double equal : sides.free.values().stream().distinct().toList()) {
      List<String> names =
          sides.free.keySet().stream().filter(name -> value(name) == equal).toList();
      List<String> stuck = new ArrayList<>(names.size() < 2 || equal == 0 ? List.of() : names);
      stuck.removeIf(name -> canChange(List.of(name)));
      while (stuck.size() > 1) {
        String first = stuck.get(0);
        List<String> group =
            Stream.concat(
                    stuck.stream().skip(1).map(other -> List.of(first, other)),
                    Stream.of(List.copyOf(stuck)))
                .filter(this::canChange)
                .findFirst()
                .orElse(List.of(first));
        group.stream().skip(1).forEach(name -> leaders.put(name, first));
        stuck.removeAll(group);
      }
    }
    return leaders;
  }

  /** Up and down, by one factor. */
  private boolean canChange(List<String> names) {
    return DoubleStream.of(SPREADS[0], -SPREADS[0])
        .allMatch(exponent -> compared(scaled(names, Math.exp(exponent)), sides.here).isPresent());
  }

  /** The changes of a sample one at a time, by the name of the parameter or its family. */
  Map<String, Sides.Sample> singly(Sides.Sample sample) {
    Map<String, Sides.Sample> alone = new LinkedHashMap<>();
    if (sides.claim.measure().kind() != Measure.Kind.FRONT_SPEED) {
      for (List<String> group : groups(sample.changed()::containsKey)) {
        Map<String, Double> changed = new LinkedHashMap<>(sample.changed());
        changed.keySet().retainAll(Set.copyOf(group));
        String name = group.size() == 1 ? group.get(0) : Strata.family(group.get(0));
        compared(changed, sides.here).ifPresent(found -> alone.put(name, found));
      }
    }
    return alone;
  }

  private Optional<Sides.Sample> compared(Map<String, Double> changed, Sides.Sample like) {
    return Optional.of(sides.at(changed))
        .filter(sample -> sample.regime().equals(like.regime()) && isFair(sample));
  }

  /** Values that make the model ill-posed, or spoil its run, count against no formula. */
  private boolean isFair(Sides.Sample sample) {
    // The root in a strain's speed has no value where that strain cannot invade.
    if (!sample.isDefined() || Double.isNaN(sides.claimed(sample))) {
      return false;
    }
    boolean spoilt =
        Sides.isRun(sides.claim) && sample.ours().status() == Measurement.Status.DOUBTFUL;
    return sides.agrees(sample) || (!spoilt && ownFaults.get().containsAll(faults(sample.model())));
  }

  /** A formula that is wrong where it stands needs no such care. */
  private Set<String> faults(Model model) {
    if (!sides.agrees(sides.here)) {
      return Set.of();
    }
    return ModelChecks.check(model, Scope.ALL.withoutScenarios().only(block -> false), progress)
        .stream()
        .filter(found -> found.isError() || found.code().equals("may-go-negative"))
        .map(Diagnostic::code)
        .collect(Collectors.toSet());
  }

  private List<List<String>> groups(Predicate<String> wanted) {
    List<String> names = sides.free.keySet().stream().filter(wanted).toList();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (String name : names) {
      groups
          .computeIfAbsent(
              names.size() > MOST_SINGLE ? Strata.family(name) : name, key -> new ArrayList<>())
          .add(name);
    }
    return List.copyOf(groups.values());
  }

  private double value(String name) {
    return sides.free.getOrDefault(name, Double.NaN);
  }
}
