package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.ode.OutputTimes;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.WavePlan;

/** Writes events, scenarios and experiments as tables, with the functions that they point to. */
final class Blocks {
  private static final int MOST_START_VALUES = 300_000;

  private final Model model;
  private final Dialect dialect;
  private final Functions functions;
  private final Printer printer;
  private final Layout layout;
  private final List<String> definitions = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Blocks(Model model, Dialect dialect, Functions functions) {
    this.model = model;
    this.dialect = dialect;
    this.functions = functions;
    printer = functions.printer();
    layout = new Layout(dialect);
  }

  /** The functions of the tables so far. */
  List<String> definitions() {
    return definitions;
  }

  /** What was left out of the tables so far, or changed. */
  List<String> notes() {
    return notes;
  }

  List<String> events() {
    List<String> rows = new ArrayList<>();
    for (Event event : model.events()) {
      String trigger = functions.identifiers().fresh(event.name() + "_trigger");
      List<String> fields = new ArrayList<>();
      if (event.trigger() instanceof Event.When when) {
        String comment = "The condition of the event " + event.name() + ".";
        definitions.add(functions.ofConditions(trigger, comment, List.of(when.condition())));
        fields.addAll(flags(false, when.once(), when.atStart()));
      } else if (event.trigger() instanceof Event.At at) {
        String comment = "The time and the period of the event " + event.name() + ".";
        Expr period = Objects.requireNonNullElse(at.period(), Exprs.num(Double.POSITIVE_INFINITY));
        definitions.add(functions.ofValues(trigger, comment, List.of(at.time(), period)));
        fields.addAll(flags(true, false, false));
      }
      fields.add(field("trigger", dialect.reference(trigger)));
      fields.addAll(change(event.name(), "the event " + event.name(), event.assignments()));
      rows.add(record(fields));
    }
    return rows;
  }

  private List<String> flags(boolean timed, boolean once, boolean atStart) {
    return List.of(
        field("timed", dialect.truth(timed)),
        field("once", dialect.truth(once)),
        field("at_start", dialect.truth(atStart)));
  }

  List<String> scenarios() {
    List<String> rows = new ArrayList<>();
    for (Scenario scenario : model.scenarios()) {
      Model changed = model.with(scenario);
      List<String> values = new ArrayList<>();
      for (Assignment change : scenario.assignments()) {
        Expr name = Exprs.name(change.name());
        if (printer.isConstant(change.name())
            && !changed.usesTime(name)
            && !changed.usesPosition(name)) {
          String identifier = functions.identifiers().of(change.name());
          values.add(field(identifier, printer.number(changed.evaluate(name))));
        }
      }
      if (values.size() == scenario.assignments().size()) {
        String changes = field("changes", dialect.record().around(values));
        rows.add(record(List.of(name(scenario.name()), changes)));
      } else {
        notes.add(
            "The scenario %s is left out, because it sets more than constant parameters. Export with --scenario %1$s to get it."
                .formatted(scenario.name()));
      }
    }
    return rows;
  }

  List<String> simulations() {
    List<String> rows = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Experiment experiment : model.experiments()) {
      if (experiment instanceof Simulation simulation) {
        OutputTimes times = OutputTimes.of(model, simulation.time(), model.states().size());
        Expr every = simulation.time().every();
        double longest = OutputTimes.longestStep(model, simulation.time());
        if (model.dependsOnTime()) {
          longest = Math.min(longest, (times.last() - times.first()) / 2000);
        }
        double spacing =
            every != null
                ? model.evaluate(every)
                : Double.parseDouble(Numbers.rounded(times.get(1) - times.first(), 6));
        List<String> fields = times(experiment, times.first(), times.last(), spacing);
        fields.add(field("max_step", printer.number(longest)));
        rows.add(record(fields));
      } else if (!(experiment instanceof Wave)) {
        others.add(experiment.keyword() + " " + experiment.name());
      }
    }
    if (!others.isEmpty()) {
      notes.add(
          "Only simulations and waves are exported. These blocks are left out: "
              + String.join(", ", others)
              + ".");
    }
    return rows;
  }

  List<String> waves() {
    List<String> rows = new ArrayList<>();
    Lazy<Analysis> analysis = new Lazy<>(() -> Analysis.of(model));
    for (Experiment experiment : model.experiments()) {
      if (experiment instanceof Wave wave) {
        try {
          rows.add(wave(WavePlan.of(analysis.get(), wave), analysis.get()));
        } catch (ModelException refusal) {
          notes.add("The wave " + wave.name() + " is left out. " + refusal.getMessage());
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
      notes.add(
          "The wave %s is solved by FTCS with the safe step %s, in place of its own %s. That takes %s steps."
              .formatted(
                  wave.name(),
                  Numbers.readable(step),
                  plan.isSafe() ? "implicit method" : "unstable step",
                  Numbers.rounded((times[times.length - 1] - times[0]) / step, 2)));
    }
    List<String> fields = times(wave, times[0], times[times.length - 1], plan.every());
    fields.add(field("step", printer.number(step)));
    List<String> axes = new ArrayList<>();
    for (Grid.Axis axis : plan.grid().axes()) {
      axes.add(
          record(
              List.of(
                  name(axis.name()),
                  field("first", printer.number(axis.from())),
                  field("last", printer.number(axis.to())),
                  field("points", printer.number(axis.points())),
                  field("periodic", dialect.truth(axis.periodic())))));
    }
    fields.add(table("axes", axes));
    boolean tabulated =
        model.rates().stream().anyMatch(model::usesPosition)
            && wave.starts().stream().anyMatch(Blocks::isEquilibrium);
    fields.add(table("starts", tabulated ? List.of() : starts(plan, analysis)));
    fields.add(table("stretches", tabulated ? stretches(plan) : List.of()));
    fields.add(table("walls", walls(wave)));
    return layout.tall(dialect.record(), fields);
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
      String where = dialect.nothing();
      if (start.where() != null) {
        String function = functions.identifiers().fresh(stem + "_where");
        definitions.add(
            functions.ofConditions(
                function, "Where " + what + " applies.", List.of(start.where())));
        where = dialect.reference(function);
      }
      String base =
          switch (start.base()) {
            case ZERO -> printer.numbers(new double[model.states().size()]);
            case INITIAL -> dialect.nothing();
            case ENDEMIC -> state(held.endemic().map(Equilibrium::state), start);
            case DISEASE_FREE -> state(held.diseaseFree(), start);
          };
      List<String> fields = new ArrayList<>(List.of(field("where", where), field("base", base)));
      fields.addAll(change(stem, what, start.values()));
      rows.add(record(fields));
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
          fields.add(field("axis", dialect.string(axis.name())));
          fields.add(field("upper", dialect.truth(upper)));
          fields.addAll(
              change(
                  wave.name() + "_" + axis.name() + "_" + side,
                  "the " + side + " end of " + axis.name() + " in the wave " + wave.name(),
                  end.values()));
          rows.add(record(fields));
        }
      }
    }
    return rows;
  }

  /** States go by their names in the model, and parameters by their identifiers. */
  private List<String> change(String stem, String owner, List<Assignment> assignments) {
    String values = dialect.nothing();
    if (!assignments.isEmpty()) {
      String function = functions.identifiers().fresh(stem + "_values");
      definitions.add(
          functions.ofValues(
              function,
              "The values that " + owner + " sets.",
              assignments.stream().map(Assignment::value).toList()));
      values = dialect.reference(function);
    }
    List<String> targets =
        assignments.stream()
            .map(Assignment::name)
            .map(name -> model.stateIndex(name) >= 0 ? name : functions.identifiers().of(name))
            .map(dialect::string)
            .toList();
    return List.of(
        dialect.entry("sets", dialect.list().around(targets), true), field("values", values));
  }

  private List<String> times(Experiment block, double first, double last, double every) {
    return new ArrayList<>(
        List.of(
            name(block.name()),
            field("first", printer.number(first)),
            field("last", printer.number(last)),
            field("every", printer.number(every))));
  }

  private String name(String name) {
    return field("name", dialect.string(name));
  }

  private String field(String key, String value) {
    return dialect.entry(key, value, false);
  }

  private String table(String key, List<String> rows) {
    return dialect.entry(key, layout.tall(dialect.list(), rows), true);
  }

  private String record(List<String> fields) {
    return layout.wrap(dialect.record().around(fields));
  }
}
