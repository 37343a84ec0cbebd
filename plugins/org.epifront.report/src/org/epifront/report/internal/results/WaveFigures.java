package org.epifront.report.internal.results;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.experiment.Wave;
import org.epifront.model.io.Numbers;
import org.epifront.model.result.Dataset;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.FigureSet;
import org.epifront.report.figure.Palette;
import org.epifront.report.internal.chart.Axis;
import org.epifront.report.internal.chart.Chart;
import org.epifront.report.internal.chart.ChartFigure;
import org.epifront.report.internal.chart.Field;
import org.epifront.report.internal.chart.Line;
import org.epifront.report.internal.chart.Mark;
import org.epifront.report.internal.chart.Panel;
import org.epifront.report.internal.chart.Raster;
import org.epifront.report.internal.chart.Style;
import org.epifront.report.internal.chart.SurfaceFigure;
import org.epifront.simulation.wave.Front;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.Speeds;

/** The figures of a run in space, finished or not. */
public final class WaveFigures implements FigureSet {
  private static final int MOST_PROFILES = 8;
  private static final int MOST_MAPS = 4;
  private static final int PROFILE_TIMES = 6;

  private final Model model;
  private final AxisLabels labels;
  private final WaveFields fields;
  private final Grid grid;
  private final String tracked;
  private final Dataset result;
  private final Lazy<Integer> centre;

  /** While the run goes on, the dataset has only the frames so far. */
  public WaveFigures(Model model, Wave wave, Dataset result) {
    this.model = model;
    this.result = result;
    labels = new AxisLabels(model);
    fields = new WaveFields(result, labels);
    grid = fields.grid();
    tracked =
        Stream.of(
                Stream.ofNullable(wave.track()),
                model.states().stream()
                    .filter(State::infected)
                    .map(state -> Strata.family(state.name())),
                Quantities.families(model).stream())
            .flatMap(names -> names)
            .findFirst()
            .orElseThrow();
    centre = new Lazy<>(() -> fields.centre(tracked));
  }

  @Override
  public List<String> quantities() {
    return Quantities.states(model);
  }

  @Override
  public List<Figure> figures(List<String> chosen, boolean all) {
    if (fields.count() == 0) {
      return List.of();
    }
    var mapped = Quantities.shown(model, chosen, List.of(tracked), MOST_MAPS);
    String first = mapped.names().get(0);
    List<String> moments = fields.moments();
    boolean flat = grid.dimensions() == 2;
    String section =
        flat ? " The section runs through the place where " + tracked + " starts highest." : "";
    List<Figure> figures = new ArrayList<>();
    if (flat) {
      figures.add(
          ChartFigure.of(
              "Map",
              mapped.remark().strip(),
              moments,
              (frame, log) -> maps(mapped.names(), frame)));
    }
    var profiled = Quantities.shown(model, chosen, Quantities.families(model), MOST_PROFILES);
    figures.add(
        ChartFigure.of(
                "Wave profiles",
                (section + profiled.remark()).strip(),
                moments,
                (frame, log) -> profiles(profiled.names(), frame))
            .comparedBy(ChartFigure.Comparison.DASH));
    figures.add(
        ChartFigure.of(
            "Space-time map",
            "A front of constant speed is a straight edge." + section + mapped.remark(),
            () -> histories(mapped.names())));
    figures.add(
        flat
            ? new SurfaceFigure(
                "Surface",
                "",
                moments,
                position(0),
                position(1),
                frame -> fields.map(first, frame < 0 ? fields.count() - 1 : frame))
            : new SurfaceFigure(
                "Surface",
                "",
                List.of(),
                position(0),
                labels.time(),
                frame -> fields.history(first, 0)));
    result
        .optionalFact("front", Front.class)
        .filter(front -> front.times().length > 1)
        .ifPresent(
            front ->
                figures.add(
                    FrontFigure.of(front, result.fact("speeds", Speeds.class), grid, labels)));
    return figures;
  }

  private Axis position(int axis) {
    return labels.position(grid.axis(axis).name());
  }

  private Chart profiles(List<String> names, int frame) {
    int[] shown = frame < 0 ? evenly(PROFILE_TIMES) : new int[] {frame};
    double[] x = grid.axis(0).coordinates();
    List<Panel> panels = new ArrayList<>();
    for (String name : names) {
      List<Mark> marks = new ArrayList<>();
      for (int k = 0; k < shown.length; k++) {
        String series = frame < 0 ? name + "(t = " + fields.time(shown[k]) + ")" : name;
        marks.add(
            Line.over(
                series,
                x,
                fields.row(name, shown[k], centre.get()),
                shade(labels.colour(name), k, shown.length)));
      }
      panels.add(new Panel(name, position(0), fields.axis(name, labels.unit(name)), marks));
    }
    List<Chart.Key> keys = new ArrayList<>();
    keys.add(Chart.Key.words(frame < 0 ? labels.time().label() + ":" : fields.moment(frame)));
    Color colour = names.size() == 1 ? labels.colour(names.get(0)) : Palette.MUTED;
    for (int k = 0; frame < 0 && k < shown.length; k++) {
      keys.add(new Chart.Key(fields.time(shown[k]), shade(colour, k, shown.length)));
    }
    return new Chart(panels, withSection(keys));
  }

  /** About so many frames, a whole number apart where that is possible, with the first and last. */
  private int[] evenly(int about) {
    int intervals = fields.count() - 1;
    for (int parts : new int[] {about - 1, about - 2, about}) {
      if (intervals % parts == 0) {
        return Field.spread(fields.count(), parts + 1);
      }
    }
    return Field.spread(fields.count(), about);
  }

  /** From pale to dark as time goes on. */
  private static Style shade(Color colour, int index, int count) {
    double age = count == 1 ? 0.75 : index / (count - 1.0);
    return Style.line(
        age <= 0.75
            ? Palette.tint(colour, 0.28 + 0.96 * age)
            : Palette.mix(colour, Color.BLACK, 1.6 * (age - 0.75)));
  }

  private List<Chart.Key> withSection(List<Chart.Key> keys) {
    if (grid.dimensions() == 1) {
      return keys;
    }
    Grid.Axis y = grid.axis(1);
    String place =
        ("at "
                + y.name()
                + " = "
                + Numbers.readable(y.coordinate(centre.get()))
                + " "
                + labels.lengthUnit())
            .strip();
    return Stream.concat(keys.stream(), Stream.of(Chart.Key.words(place))).toList();
  }

  private Chart histories(List<String> names) {
    return new Chart(
        names.stream()
            .map(
                name ->
                    new Panel(
                        name,
                        position(0),
                        labels.time(),
                        List.of(new Raster(fields.history(name, centre.get())))))
            .toList(),
        withSection(List.of()));
  }

  /** The overview shows one state at four times after the start, and several states at the end. */
  private Chart maps(List<String> names, int frame) {
    int[] shown =
        frame >= 0
            ? new int[] {frame}
            : names.size() == 1 && fields.count() > 1
                ? Arrays.stream(Field.spread(fields.count(), MOST_MAPS + 1)).skip(1).toArray()
                : new int[] {fields.count() - 1};
    List<Panel> panels = new ArrayList<>();
    for (String name : names) {
      for (int one : shown) {
        panels.add(
            new Panel(
                name + " at " + fields.moment(one),
                position(0),
                position(1),
                List.of(new Raster(fields.map(name, one))),
                true));
      }
    }
    return new Chart(panels, List.of());
  }
}
