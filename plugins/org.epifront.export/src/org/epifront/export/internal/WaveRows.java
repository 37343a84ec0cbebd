package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Wave;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.WavePlan;

/**
 * Writes the table of waves, with the grids, steps and equilibria that Epifront itself would use.
 */
final class WaveRows {
  private static final int MOST_START_VALUES = 300_000;

  private final Model model;
  private final Dialect dialect;
  private final Functions functions;
  private final Blocks blocks;
  private final Printer printer;
  private final Layout layout;

  WaveRows(Model model, Dialect dialect, Functions functions, Blocks blocks) {
    this.model = model;
    this.dialect = dialect;
    this.functions = functions;
    this.blocks = blocks;
    printer = functions.printer();
    layout = new Layout(dialect);
  }

  List<String> all() {
    List<String> rows = new ArrayList<>();
    Lazy<Analysis> analysis = new Lazy<>(() -> Analysis.of(model));
    for (Experiment experiment : model.experiments()) {
      if (experiment instanceof Wave wave) {
        try {
          rows.add(wave(WavePlan.of(analysis.get(), wave), analysis.get()));
        } catch (ModelException refusal) {
          blocks.notes().add("The wave " + wave.name() + " is left out. " + refusal.getMessage());
        }
      }
    }
    return rows;
  }

  private String wave(WavePlan plan, Analysis analysis) {
    Wave wave = plan.wave();
    double[] times = plan.times();
    double step = plan.step();
    if (wave.method() == Wave.Method.IMPLICIT || !plan.isSafe()) {
      step = plan.accurateStep(Wave.Method.FTCS);
      blocks
          .notes()
          .add(
              "The wave %s is solved by FTCS with the safe step %s, in place of its own %s. That takes %s steps."
                  .formatted(
                      wave.name(),
                      Numbers.readable(step),
                      plan.isSafe() ? "implicit method" : "unstable step",
                      Numbers.rounded((times[times.length - 1] - times[0]) / step, 2)));
    }
    List<String> fields = blocks.times(wave, times[0], times[times.length - 1], plan.every());
    fields.add(blocks.field("step", printer.number(step)));
    List<String> axes = new ArrayList<>();
    for (Grid.Axis axis : plan.grid().axes()) {
      axes.add(
          blocks.record(
              List.of(
                  blocks.name(axis.name()),
                  blocks.field("first", printer.number(axis.from())),
                  blocks.field("last", printer.number(axis.to())),
                  blocks.field("points", printer.number(axis.points())),
                  blocks.field("periodic", dialect.truth(axis.periodic())))));
    }
    fields.add(blocks.table("axes", axes));
    boolean tabulated =
        model.rates().stream().anyMatch(model::usesPosition)
            && wave.starts().stream().anyMatch(WaveRows::isEquilibrium);
    fields.add(blocks.table("starts", tabulated ? List.of() : starts(plan, analysis)));
    fields.add(blocks.table("stretches", tabulated ? stretches(plan) : List.of()));
    fields.add(blocks.table("walls", walls(wave)));
    return layout.tall(dialect.spelling().record(), fields);
  }

  private static boolean isEquilibrium(Wave.Start start) {
    return start.base() == Wave.Start.Base.ENDEMIC || start.base() == Wave.Start.Base.DISEASE_FREE;
  }

  private List<String> starts(WavePlan plan, Analysis analysis) {
    List<String> rows = new ArrayList<>();
    Wave wave = plan.wave();
    boolean varies = model.dependsOnTime() || model.dependsOnPosition();
    Analysis held = varies ? analysis.at(plan.times()[0], 0, 0) : analysis;
    for (Wave.Start start : wave.starts()) {
      String stem = wave.name() + "_start" + (rows.size() + 1);
      String what = "start line " + (rows.size() + 1) + " of the wave " + wave.name();
      String where = dialect.spelling().nothing();
      if (start.where() != null) {
        String function = functions.identifiers().fresh(stem + "_where");
        blocks
            .definitions()
            .add(
                functions.ofConditions(
                    function, "Where " + what + " applies.", List.of(start.where())));
        where = dialect.reference(function);
      }
      String base =
          switch (start.base()) {
            case ZERO -> printer.numbers(new double[model.states().size()]);
            case INITIAL -> dialect.spelling().nothing();
            case ENDEMIC -> state(held.endemic().map(Equilibrium::state), start);
            case DISEASE_FREE -> state(held.diseaseFree(), start);
          };
      List<String> fields =
          new ArrayList<>(List.of(blocks.field("where", where), blocks.field("base", base)));
      fields.addAll(blocks.change(stem, what, start.values()));
      rows.add(blocks.record(fields));
    }
    return rows;
  }

  private String state(Outcome<SteadyState> found, Wave.Start start) {
    if (!found.isDefined()) {
      throw new ModelException("no-endemic-state", found.reason(), start.span());
    }
    return printer.numbers(found.get().toArray());
  }

  /**
   * Where equilibria vary with position, the start is listed: a count of points, then their state.
   */
  private List<String> stretches(WavePlan plan) {
    double[][] fields = plan.startFields(Progress.NONE);
    List<double[]> rows = new ArrayList<>();
    double[] last = new double[0];
    for (int point = 0; point < plan.grid().points(); point++) {
      double[] row = new double[fields.length + 1];
      for (int i = 0; i < fields.length; i++) {
        row[i + 1] = fields[i][point];
      }
      if (point == 0 || !Arrays.equals(row, 1, row.length, last, 1, row.length)) {
        rows.add(row);
        last = row;
      }
      last[0]++;
      if ((long) rows.size() * row.length > MOST_START_VALUES) {
        throw new ModelException(
            "too-large",
            "Its starting equilibria differ at too many points to be listed in a script.",
            plan.wave().span());
      }
    }
    return rows.stream().map(printer::numbers).map(layout::wrap).toList();
  }

  private List<String> walls(Wave wave) {
    List<String> rows = new ArrayList<>();
    for (Wave.Axis axis : wave.axes()) {
      for (boolean upper : new boolean[] {false, true}) {
        Wave.Boundary end = upper ? axis.upper() : axis.lower();
        if (end.kind() == Wave.Boundary.Kind.DIRICHLET) {
          String side = upper ? "upper" : "lower";
          List<String> fields = new ArrayList<>();
          fields.add(blocks.field("axis", dialect.string(axis.name())));
          fields.add(blocks.field("upper", dialect.truth(upper)));
          fields.addAll(
              blocks.change(
                  wave.name() + "_" + axis.name() + "_" + side,
                  "the " + side + " end of " + axis.name() + " in the wave " + wave.name(),
                  end.values()));
          rows.add(blocks.record(fields));
        }
      }
    }
    return rows;
  }
}
