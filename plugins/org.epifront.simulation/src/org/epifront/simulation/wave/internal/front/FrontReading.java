package org.epifront.simulation.wave.internal.front;

import static org.epifront.model.io.Numbers.readable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.wave.Front;
import org.epifront.simulation.wave.SpatialPattern;
import org.epifront.simulation.wave.WavePlan;
import org.epifront.simulation.wave.internal.grid.Transect;
import org.epifront.simulation.wave.internal.plan.LinearTheory;

/** Decides, when a run is over, what became of its front and where it was over time. */
public final class FrontReading {
  /** Fewer profiles show no front, and tell nothing of its last quarter. */
  private static final int LEAST_PROBES = 4;

  /** Curvature times distance is near 1 for a circle, and near 0 for a straight front. */
  static final double CURVED = 0.3;

  // The width of an edge is that of a tenfold fall. So many widths and a part of the transect
  // ahead, nothing is left of it.
  private static final double EDGE_LEVEL = 0.02;
  private static final double SHOULDER_LEVEL = 0.2;
  private static final double WIDTHS_AHEAD = 6;
  private static final double MARGIN_DIVISOR = 10.0;

  // A peak is dying if it is all but gone, or is low and still halving, or cannot grow and falls at
  // all.
  private static final double GONE = 1e-9;
  private static final double FALLING_FAST = 0.5;
  private static final double LOW = 0.05;
  private static final double FALLING = 0.95;

  // A state that is dying may be so many times higher off the transect, or have this share of its
  // greatest height left there.
  private static final double ELSEWHERE = 2;
  private static final double UNNOTICED = 1e-3;

  private static final String NO_ROOM =
      "almost from the start, there was no level stretch ahead for a front to move into";

  /** A level ahead that moves by this share of the front's height is not at rest. */
  private static final double RESTLESS = 0.1;

  // Shares of the peak: a lower level marks no front, an endemic one may be just above a peak that
  // is still rising, and a pulse leaves less than this behind.
  private static final double FAINT = 0.01;
  private static final double MOST_ENDEMIC = 1.05;
  private static final double PULSE_WAKE = 0.1;

  // An earlier speed is given only if it held over so many steps, and this evenly.
  private static final double LEAST_STEPS_TRAVELLED = 40;
  private static final double EVEN = 0.1;

  /** The flank of a peak in a pattern shifts by so many steps as it forms. */
  private static final double LEAST_STEPS_IN_A_PATTERN = 10;

  // A stopped front still creeps by a part of a step, or of its whole way.
  private static final double CREEP_IN_STEPS = 0.1;
  private static final double CREEP_IN_WAY = 0.01;

  /** The probes at which the front had a position. */
  final List<FrontProfile> used = new ArrayList<>();

  /** The position at each of them, in steps along the transect. */
  final List<Double> steps = new ArrayList<>();

  final Front.Fate fate;
  private final WavePlan plan;
  private final LinearTheory theory;
  private final FrontTracker tracker;
  private final List<String> notes;

  private final Aftermath aftermath;
  private final Optional<SpatialPattern> pattern;

  private boolean pulse;

  /** Adds its findings to the notes. */
  public FrontReading(
      WavePlan plan,
      LinearTheory theory,
      FrontTracker tracker,
      Aftermath aftermath,
      List<String> notes) {
    this.theory = theory;
    this.plan = plan;
    this.tracker = tracker;
    this.aftermath = aftermath;
    this.notes = notes;
    Transect transect = tracker.transect().orElse(null);
    fate = transect == null ? none("it never differed from place to place") : read(transect);
    pattern =
        switch (fate) {
          case DIED -> Optional.empty();
          case NONE -> aftermath.pattern(false);
          case REACHED_WALL, OVERTAKEN -> aftermath.pattern(true);
          case TRAVELLING, STOPPED ->
              tracker
                  .transect()
                  .filter(along -> !steps.isEmpty())
                  .flatMap(along -> aftermath.patternBehind(along, last(steps)));
        };
    if (fate == Front.Fate.NONE) {
      notes.add(aftermath.describe(pattern));
    } else {
      pattern.ifPresent(left -> notes.add("The front left behind " + Aftermath.words(left) + "."));
    }
  }

  public Optional<SpatialPattern> pattern() {
    return pattern;
  }

  public Front front() {
    Optional<Transect> transect = tracker.transect();
    boolean curved =
        !used.isEmpty()
            && transect.get().spot()
            && last(used).curvature() * last(steps) * transect.get().step() > CURVED;
    return new Front(
        plan.trackedName(),
        transect.map(Transect::axis).orElse(0),
        transect.map(Transect::direction).orElse(1),
        curved,
        pulse,
        fate,
        used.stream().mapToDouble(FrontProfile::time).toArray(),
        steps.stream().mapToDouble(s -> transect.get().coordinate(s)).toArray());
  }

  private Front.Fate none(String why) {
    notes.add("There was no front of %s to measure: %s.".formatted(plan.trackedName(), why));
    return Front.Fate.NONE;
  }

  private Front.Fate read(Transect transect) {
    List<FrontProfile> all = tracker.probes();
    List<FrontProfile> clear =
        all.stream()
            .dropWhile(p -> !p.clear() || p.peak() == 0)
            .takeWhile(FrontProfile::clear)
            .toList();
    if (all.stream().allMatch(p -> p.peak() == 0)) {
      return none("it stayed level");
    }
    List<FrontProfile> seen = clear.size() < LEAST_PROBES ? all : clear;
    boolean fading = isFalling(seen, FrontProfile::peak) || isEvening(seen);
    if (fading && hasDiedOut(all)) {
      return died(transect, clear);
    }
    FrontProfile first = all.stream().filter(p -> p.peak() > 0).findFirst().orElse(all.get(0));
    if (clear.size() < LEAST_PROBES) {
      return unseen(all, first);
    }
    Optional<FrontProfile> after =
        all.stream().filter(p -> p.time() > last(clear).time()).findFirst();
    boolean inPattern = aftermath.pattern(true).isPresent();
    if (!first.clear() && (inPattern || isBrief(clear, all))) {
      return none(NO_ROOM);
    }
    if (fading && !isOutgrown(clear, all)) {
      return none("the rise that was followed faded, but the state did not die out");
    }
    return isRestlessAhead(clear)
        ? none("it changed everywhere at once")
        : follow(transect, clear, after, inPattern);
  }

  /** The fate of a front that was clear of the end, until the probe after those, if any. */
  private Front.Fate follow(
      Transect transect,
      List<FrontProfile> clear,
      Optional<FrontProfile> after,
      boolean inPattern) {
    double level = level(last(clear));
    clear.forEach(probe -> use(probe, probe.crossing(level)));
    if (inPattern && way() < LEAST_STEPS_IN_A_PATTERN) {
      used.clear();
      steps.clear();
      return none("its peaks hardly spread");
    }
    if (after.isPresent() && isFarFromEnd(after.get(), transect)) {
      notes.add(
          "By t = %s, %s had grown by itself far ahead of the front, so only earlier positions count. A front needs exact zeros ahead of it."
              .formatted(readable(after.get().time()), plan.trackedName()));
      return Front.Fate.OVERTAKEN;
    }
    if (after.isPresent()) {
      notes.add(
          "At t = %s the front came close to %s, so only earlier positions count."
              .formatted(
                  readable(last(clear).time()),
                  transect.toWall() ? "the boundary" : "a front from the other side"));
      return Front.Fate.REACHED_WALL;
    }
    if (hasStopped()) {
      notes.add("The front stopped at " + place(transect, last(steps)) + ", so it has no speed.");
      noteEarlierSpeed(transect);
      return Front.Fate.STOPPED;
    }
    if (!steps.isEmpty() && last(steps) < steps.get(steps.size() / 2) - 1) {
      notes.add("The front retreats, so its speed is negative.");
    }
    return Front.Fate.TRAVELLING;
  }

  /** A stretch that is level only for a while, and not at first, is a chance of the profile. */
  private static boolean isBrief(List<FrontProfile> clear, List<FrontProfile> all) {
    return last(clear).time() < last(all).time() && clear.size() < all.size() / 4;
  }

  /** Whether a fading start was later outdone by growth of the state. */
  private static boolean isOutgrown(List<FrontProfile> clear, List<FrontProfile> all) {
    return all.stream()
        .anyMatch(
            p -> p.time() > last(clear).time() && p.peak() > last(clear).peak() / FALLING_FAST);
  }

  /** The steps between the first position and the last. */
  private double way() {
    return steps.isEmpty() ? 0 : Math.abs(last(steps) - steps.get(0));
  }

  /** For a front that was clear at too few times: it may have crossed between two of them. */
  private Front.Fate unseen(List<FrontProfile> all, FrontProfile first) {
    if (all.size() < LEAST_PROBES) {
      return none("the run has too few steps");
    }
    Optional<Double> gone =
        all.stream().filter(p -> !p.clear()).map(FrontProfile::time).findFirst();
    if (!first.clear() || gone.isEmpty()) {
      return none(NO_ROOM);
    }
    if (plan.reach()
        .filter(
            reach ->
                reach.toWall() && reach.arrival() - first.time() <= 2 * (gone.get() - first.time()))
        .isEmpty()) {
      return none(
          "by t = %s no level stretch was left ahead. If a front had crossed it by then, a shorter run will show that"
              .formatted(readable(gone.get())));
    }
    notes.add(
        "The front had reached the boundary by t = %s. To measure it, end the run earlier or extend the range."
            .formatted(readable(gone.get())));
    return Front.Fate.REACHED_WALL;
  }

  /** Whether the state is on its way to 0, on the transect and everywhere else, and for good. */
  private boolean hasDiedOut(List<FrontProfile> all) {
    double greatest = greatest(all, FrontProfile::height);
    return isFalling(all, FrontProfile::height)
        && aftermath.greatest() <= Math.max(ELSEWHERE * last(all).height(), UNNOTICED * greatest)
        && !aftermath.outlasts(GONE * greatest);
  }

  /** Whether a difference from the value ahead only spreads and flattens. */
  private boolean isEvening(List<FrontProfile> probes) {
    double end = last(probes).peak();
    return isUndriven()
        && end < FALLING * probes.get((probes.size() - 1) * 3 / 4).peak()
        && end < FALLING_FAST * greatest(probes, FrontProfile::peak);
  }

  /** Whether the state was still changing ahead, so that its profile is no front's. */
  private boolean isRestlessAhead(List<FrontProfile> clear) {
    return isUndriven()
        && plan.model().infectedIndices().length == 0
        && Math.abs(last(clear).ahead() - clear.get(clear.size() / 2).ahead())
            > RESTLESS * last(clear).peak();
  }

  /**
   * Whether the state is present ahead, and neither a season nor an invasion explains its course.
   */
  private boolean isUndriven() {
    return tracker.isRelative() && !plan.theorySpeed().isDefined() && !plan.model().dependsOnTime();
  }

  private static double greatest(List<FrontProfile> probes, ToDoubleFunction<FrontProfile> size) {
    return probes.stream().mapToDouble(size).max().orElse(0);
  }

  /** Whether the end lies so many widths of the front ahead that its edge cannot be there yet. */
  private static boolean isFarFromEnd(FrontProfile probe, Transect transect) {
    double edge = probe.crossing(EDGE_LEVEL * probe.peak());
    double width = edge - probe.crossing(SHOULDER_LEVEL * probe.peak());
    return transect.length() - edge > WIDTHS_AHEAD * width + transect.length() / MARGIN_DIVISOR;
  }

  /** Whether a size was still falling at the end, and had fallen far or could never recover. */
  private boolean isFalling(List<FrontProfile> probes, ToDoubleFunction<FrontProfile> size) {
    double end = size.applyAsDouble(last(probes));
    double before = size.applyAsDouble(probes.get((probes.size() - 1) * 3 / 4));
    double greatest = greatest(probes, size);
    boolean hopeless = plan.theorySpeed().failedBy(Cause.NO_GROWTH);
    return end <= GONE * greatest
        || (end < FALLING_FAST * before && end < LOW * greatest)
        || (hopeless && end < FALLING * before);
  }

  private void followPeak(List<FrontProfile> clear) {
    pulse = true;
    double greatest = greatest(clear, FrontProfile::peak);
    clear.stream()
        .filter(probe -> probe.peak() >= FAINT * greatest)
        .forEach(probe -> use(probe, probe.crossing(probe.peak() / 2)));
  }

  private Front.Fate died(Transect transect, List<FrontProfile> clear) {
    followPeak(clear);
    notes.add(
        "The front of %s died out%s, so it has no speed."
            .formatted(
                plan.trackedName(),
                steps.isEmpty() ? "" : " near " + place(transect, last(steps))));
    noteEarlierSpeed(transect);
    return Front.Fate.DIED;
  }

  /** For a front that ended, but had crossed the middle half of its way at an even pace. */
  private void noteEarlierSpeed(Transect transect) {
    if (steps.size() < 4 * LEAST_PROBES || way() < LEAST_STEPS_TRAVELLED) {
      return;
    }
    int[] marks = DoubleStream.of(0.25, 0.5, 0.75).mapToInt(this::firstPast).toArray();
    double speed = speedBetween(marks[0], marks[2]);
    if (Math.abs(speedBetween(marks[0], marks[1]) / speedBetween(marks[1], marks[2]) - 1) < EVEN) {
      notes.add(
          "Before that, it travelled at about "
              + Numbers.rounded(speed * transect.step(), 3)
              + ".");
    }
  }

  private int firstPast(double share) {
    double whole = last(steps) - steps.get(0);
    return IntStream.range(0, steps.size())
        .filter(i -> (steps.get(i) - steps.get(0)) / whole >= share)
        .findFirst()
        .orElseThrow();
  }

  private double speedBetween(int from, int to) {
    return (steps.get(to) - steps.get(from)) / (used.get(to).time() - used.get(from).time());
  }

  /** Half of the level behind the front or, for a pulse, of its peak. */
  private double level(FrontProfile probe) {
    double endemic = tracker.isRelative() ? Double.NaN : theory.endemicTotal(plan.tracked());
    if (endemic >= FAINT * probe.peak() && endemic <= MOST_ENDEMIC * probe.peak()) {
      return endemic / 2;
    }
    pulse = probe.behind() < PULSE_WAKE * probe.peak();
    return (pulse ? probe.peak() : probe.behind()) / 2;
  }

  private void use(FrontProfile probe, double position) {
    if (Double.isFinite(position)) {
      used.add(probe);
      steps.add(position);
    }
  }

  /** Whether it only crept in the last quarter. */
  private boolean hasStopped() {
    if (steps.size() < 4 * LEAST_PROBES) {
      return !steps.isEmpty() && way() == 0;
    }
    double lately = Math.abs(last(steps) - steps.get(steps.size() * 3 / 4));
    return lately <= Math.max(CREEP_IN_STEPS, CREEP_IN_WAY * way());
  }

  private String place(Transect transect, double position) {
    return plan.grid().axis(transect.axis()).name()
        + " = "
        + Numbers.rounded(transect.coordinate(position), 4);
  }

  static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
