package org.epifront.export.java;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.analysis.Analysis;
import org.epifront.codegen.JavaSource;
import org.epifront.export.internal.WaveSetup;
import org.epifront.model.Assignment;
import org.epifront.model.Model;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.WavePlan;

/** Writes wave blocks as expressions that make the project's record {@code Wave}. */
final class WaveBlocks {
  private static final int MOST_TABLE_VALUES = 4_000_000;

  private final Model model;
  private final Analysis analysis;
  private final FormulaMethods formulas;
  private final List<String> notes;
  private final Map<String, String> resources = new LinkedHashMap<>();
  private int waves;

  /** Adds to the formulas and to the notes. */
  WaveBlocks(Model model, FormulaMethods formulas, List<String> notes) {
    this.model = model;
    this.analysis = Analysis.of(model);
    this.formulas = formulas;
    this.notes = notes;
  }

  /** Start tables, by file name. */
  Map<String, String> resources() {
    return resources;
  }

  String write(Wave wave) {
    WavePlan plan = WavePlan.of(analysis, wave);
    String prefix = "wave" + ++waves;
    double step = plan.step();
    if (wave.method() == Wave.Method.IMPLICIT) {
      step = plan.accurateStep(Wave.Method.FTCS);
      notes.add(
          "The wave %s runs by FTCS here, with the step %s, and not by the implicit method."
              .formatted(wave.name(), Numbers.readable(step)));
    }
    var setup = new WaveSetup(model, analysis, plan);
    boolean tabulated = setup.isTabulated();
    double[] times = plan.times();
    String separator = ",\n            ";
    return "new Wave(\n        List.of(\n            %s),\n        %s,\n        %s,\n        List.of(%s),\n        %s,\n        %s)"
        .formatted(
            IntStream.range(0, wave.axes().size())
                .mapToObj(a -> axis(plan, a, prefix))
                .collect(Collectors.joining(separator)),
            JavaText.output(times[0], times[times.length - 1], plan.every()),
            JavaSource.literal(step),
            IntStream.range(0, tabulated ? 0 : wave.starts().size())
                .mapToObj(
                    i ->
                        separator.substring(1)
                            + start(setup, wave.starts().get(i), prefix + "Start" + (i + 1)))
                .collect(Collectors.joining(",")),
            tabulated ? JavaText.string(table(setup, wave, prefix + "-start.csv")) : "null",
            setup.startsFromEquilibrium());
  }

  private String axis(WavePlan plan, int index, String prefix) {
    Grid.Axis axis = plan.grid().axis(index);
    Wave.Axis given = plan.wave().axes().get(index);
    return "new Wave.Axis(%s, %s, %s, %s, %s, %s)"
        .formatted(
            JavaText.string(axis.name()),
            JavaSource.literal(axis.from()),
            JavaSource.literal(axis.to()),
            axis.points(),
            end(given.lower(), prefix + "Lower" + (index + 1)),
            end(given.upper(), prefix + "Upper" + (index + 1)));
  }

  private String end(Wave.Boundary end, String name) {
    return switch (end.kind()) {
      case ZERO_FLUX -> "new Wave.ZeroFlux()";
      case PERIODIC -> "new Wave.Periodic()";
      case DIRICHLET -> "new Wave.Dirichlet(" + replacing(name, end.values()) + ")";
    };
  }

  private String start(WaveSetup setup, Wave.Start start, String prefix) {
    String condition =
        formulas.add(
            prefix + "Where", List.of(start.where() == null ? Expr.ONE : start.where()), i -> "");
    String name =
        switch (start.base()) {
          case INITIAL, ZERO -> "Zero";
          case DISEASE_FREE -> "DiseaseFree";
          case ENDEMIC -> "Endemic";
        };
    String base = setup.base(start).map(state -> numbers(prefix + name, state)).orElse("null");
    return "new Wave.Start(%s, %s, %s)"
        .formatted(condition, base, replacing(prefix + "Values", start.values()));
  }

  private String table(WaveSetup setup, Wave wave, String name) {
    String refusal =
        "The equilibria from which %s starts differ in too many places to export. Give the start as formulas, or use a coarser grid."
            .formatted(wave.name());
    StringBuilder lines = new StringBuilder();
    for (double[] row : setup.stretches(MOST_TABLE_VALUES, refusal)) {
      lines.append((long) row[0]);
      Arrays.stream(row).skip(1).forEach(value -> lines.append(',').append(Numbers.exact(value)));
      lines.append('\n');
    }
    resources.put(name, lines.toString());
    return name;
  }

  private String numbers(String name, double[] state) {
    return ofStates(name, Arrays.stream(state).mapToObj(Exprs::num).toList());
  }

  /** The state, with some of its values replaced. */
  private String replacing(String name, List<Assignment> assignments) {
    if (assignments.isEmpty()) {
      return "Formula.SAME_STATE";
    }
    List<Expr> values = new ArrayList<>(model.stateNames().stream().map(Exprs::name).toList());
    assignments.forEach(a -> values.set(model.stateIndex(a.name()), a.value()));
    return ofStates(name, values);
  }

  private String ofStates(String name, List<Expr> values) {
    return formulas.add(name, values, i -> formulas.identifier(model.states().get(i).name()));
  }
}
