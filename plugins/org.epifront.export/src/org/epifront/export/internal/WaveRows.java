package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.List;
import org.epifront.analysis.Analysis;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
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
  private final FunctionWriter functions;
  private final BlockTables blocks;
  private final ScriptPrinter printer;
  private final LineBreaker layout;

  WaveRows(Model model, Dialect dialect, FunctionWriter functions, BlockTables blocks) {
    this.model = model;
    this.dialect = dialect;
    this.functions = functions;
    this.blocks = blocks;
    printer = functions.printer();
    layout = new LineBreaker(dialect);
  }

  List<String> all(List<Wave> waves) {
    List<String> rows = new ArrayList<>();
    Lazy<Analysis> analysis = new Lazy<>(() -> Analysis.of(model));
    for (Wave wave : waves) {
      try {
        rows.add(wave(WavePlan.of(analysis.get(), wave), analysis.get()));
      } catch (ModelException refusal) {
        blocks.notes().add("The wave " + wave.name() + " is left out. " + refusal.getMessage());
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
    var setup = new WaveSetup(model, analysis, plan);
    fields.add(blocks.table("starts", setup.isTabulated() ? List.of() : starts(wave, setup)));
    fields.add(blocks.table("stretches", setup.isTabulated() ? stretches(setup) : List.of()));
    fields.add(blocks.table("walls", walls(wave)));
    return layout.tall(dialect.spelling().record(), fields);
  }

  private List<String> starts(Wave wave, WaveSetup setup) {
    List<String> rows = new ArrayList<>();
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
      String base = setup.base(start).map(printer::numbers).orElse(dialect.spelling().nothing());
      List<String> fields =
          new ArrayList<>(List.of(blocks.field("where", where), blocks.field("base", base)));
      fields.addAll(blocks.change(stem, what, start.values()));
      rows.add(blocks.record(fields));
    }
    return rows;
  }

  private List<String> stretches(WaveSetup setup) {
    String refusal = "Its starting equilibria differ at too many points to be listed in a script.";
    return setup.stretches(MOST_START_VALUES, refusal).stream()
        .map(printer::numbers)
        .map(layout::wrap)
        .toList();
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
