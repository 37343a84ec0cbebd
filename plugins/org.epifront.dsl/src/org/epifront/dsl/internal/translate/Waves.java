package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.dsl.epi.BoundaryLine;
import org.epifront.dsl.epi.Space;
import org.epifront.dsl.epi.StartLine;
import org.epifront.dsl.epi.StateDefinition;
import org.epifront.dsl.epi.Track;
import org.epifront.dsl.internal.syntax.Wording;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Translates a wave block. */
final class Waves {
  /** The lower and upper ends of the first axis, then those of the second. */
  private static final List<String> SIDES = List.of("left", "right", "bottom", "top");

  private final Block block;
  private final Context context;
  private final Expressions expressions;
  private final List<Space> spaces;

  /** The line that rules each side; one that names fewer sides wins. */
  private final Map<Integer, BoundaryLine> sides = new HashMap<>();

  Waves(Block block) {
    this.block = block;
    this.context = block.context;
    this.expressions = block.expressions;
    this.spaces = block.settings.all(Space.class);
  }

  Wave translate() {
    block.require("space", "time", "start");
    if (spaces.size() > 2) {
      block.settings.error("A wave has one or two axes.", spaces.get(2));
    }
    if (spaces.stream().map(Space::getName).filter(name -> !name.equals("t")).distinct().count()
        < spaces.size()) {
      context.consequence();
    }
    if (!spaces.isEmpty()) {
      placeBoundaries();
    }
    List<Wave.Axis> axes = IntStream.range(0, spaces.size()).mapToObj(this::axis).toList();
    List<Wave.Start> starts =
        block.settings.all(StartLine.class).stream().map(this::start).toList();
    String track =
        block.settings.all(Track.class).stream()
            .findFirst()
            .map(
                line ->
                    block.target(
                        line.getState(),
                        StateDefinition.class::isInstance,
                        "A front is that of a state."))
            .orElse(null);
    return new Wave(
        block.name(),
        axes,
        block.time(),
        starts,
        track,
        block.settings.choice("method", Wave.Method.FTCS),
        block.span());
  }

  private void placeBoundaries() {
    Set<String> places = new HashSet<>();
    List<BoundaryLine> lines = new ArrayList<>(block.settings.all(BoundaryLine.class));
    lines.sort(
        Comparator.comparingInt(
            line -> line.getPlace() == null ? 0 : axisNumber(line.getPlace()) >= 0 ? 1 : 2));
    for (BoundaryLine line : lines) {
      if (!places.add(String.valueOf(line.getPlace()))) {
        block.settings.error("This boundary is given twice. Remove one of the lines.", line);
      }
      sidesOf(line).forEach(side -> sides.put(side, line));
    }
  }

  private int axisNumber(String name) {
    return spaces.stream().map(Space::getName).toList().indexOf(name);
  }

  private List<Integer> sidesOf(BoundaryLine line) {
    String place = line.getPlace();
    if (place == null) {
      return List.of(0, 1, 2, 3);
    }
    int axis = axisNumber(place);
    if (axis >= 0) {
      return List.of(2 * axis, 2 * axis + 1);
    }
    List<String> known = new ArrayList<>(SIDES.subList(0, 2 * Math.min(spaces.size(), 2)));
    if (known.contains(place)) {
      return List.of(known.indexOf(place));
    }
    spaces.forEach(space -> known.add(space.getName()));
    context.faults.add(
        Wording.misspelt(
            "bad-setting",
            "A boundary of this wave is "
                + Wording.list(known, "or")
                + ", not "
                + Wording.quote(place)
                + ".",
            context.tree.token(line, 1),
            known,
            ""));
    return List.of();
  }

  private Wave.Axis axis(int number) {
    Space space = spaces.get(number);
    Wave.Boundary lower = boundary(sides.get(2 * number));
    Wave.Boundary upper = boundary(sides.get(2 * number + 1));
    boolean periodic = lower.kind() == Wave.Boundary.Kind.PERIODIC;
    if (periodic != (upper.kind() == Wave.Boundary.Kind.PERIODIC)) {
      block.settings.error(
          "An axis is periodic at both ends or at neither. Write `boundary "
              + space.getName()
              + " periodic`.",
          Objects.requireNonNull(sides.get(2 * number + (periodic ? 0 : 1))));
    }
    return new Wave.Axis(
        space.getName(),
        expressions.setting(space.getFrom()),
        expressions.setting(space.getTo()),
        expressions.optionalSetting(space.getStep()),
        lower,
        upper,
        context.span(space));
  }

  private Wave.Boundary boundary(@Nullable BoundaryLine line) {
    return line == null
        ? Wave.Boundary.ZERO_FLUX
        : new Wave.Boundary(
            Wave.Boundary.Kind.valueOf(line.getKind().toUpperCase(Locale.ROOT)),
            Assignments.ofStates(expressions, line.getValues(), Place.PROFILE));
  }

  private Wave.Start start(StartLine line) {
    List<Wave.Start.Base> bases =
        List.of(
            Wave.Start.Base.ENDEMIC,
            Wave.Start.Base.DISEASE_FREE,
            Wave.Start.Base.INITIAL,
            Wave.Start.Base.ZERO);
    Wave.Start.Base base =
        line.getBase() == null
            ? Wave.Start.Base.ZERO
            : Settings.constant(context, context.tree.token(line, 1), bases, "`start`")
                .orElse(Wave.Start.Base.ZERO);
    Expr where =
        line.getCondition() == null
            ? null
            : expressions.condition(line.getCondition(), Scope.of(Place.PROFILE));
    return new Wave.Start(
        base,
        Assignments.ofStates(
            expressions,
            line.getValues(),
            base == Wave.Start.Base.ZERO ? Place.PROFILE : Place.ANY),
        where,
        context.span(line));
  }
}
