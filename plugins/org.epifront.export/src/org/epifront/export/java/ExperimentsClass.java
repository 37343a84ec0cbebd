package org.epifront.export.java;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.codegen.JavaSource;
import org.epifront.export.internal.Identifiers;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parameter;
import org.epifront.model.Progress;
import org.epifront.model.Scenario;
import org.epifront.model.Strata;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.ode.OutputTimes;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.WavePlan;

/** Writes the project's class {@code Experiments}: events, scenarios, simulations and waves. */
final class ExperimentsClass {
  private static final int MOST_TABLE_VALUES = 4_000_000;

  private final Model model;
  private final Analysis analysis;
  private final Identifiers names;
  private final JavaSource source;
  private final StringBuilder formulas = new StringBuilder();
  private final Map<String, String> resources = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final String text;
  private int waves;

  ExperimentsClass(Model model, Identifiers names) {
    this.model = model;
    this.names = names;
    analysis = Analysis.of(model);
    source = new JavaSource(model, names::of);
    String experiments = experiments();
    String events = events();
    text =
        """
        import java.util.ArrayList;
        import java.util.LinkedHashMap;
        import java.util.List;
        import java.util.Map;

        /** The runs, scenarios and events of the model. */
        public final class Experiments {
          private Experiments() {}

          /** Each {@link Simulation} and {@link Wave}, by name. */
          public static Map<String, Object> all() {
            Map<String, Object> all = new LinkedHashMap<>();
        %s    return all;
          }

          /** The values that each scenario changes. */
          public static Map<String, Map<String, Double>> scenarios() {
            Map<String, Map<String, Double>> all = new LinkedHashMap<>();
        %s    return all;
          }

          public static List<Event> events() {
            List<Event> all = new ArrayList<>();
        %s    return all;
          }
        %s%s}
        """
            .formatted(experiments, scenarios(), events, formulas, source.helpers());
  }

  String text() {
    return text;
  }

  /** Start tables, by file name. */
  Map<String, String> resources() {
    return resources;
  }

  /** Sentences on where the project differs from the model. */
  List<String> notes() {
    return notes;
  }

  private String experiments() {
    StringBuilder lines = new StringBuilder();
    for (Experiment experiment : model.experiments()) {
      if (experiment instanceof Simulation simulation) {
        OutputTimes times = OutputTimes.of(model, simulation.time(), 1);
        Expr every = simulation.time().every();
        double spacing = every == null ? decimalGap(times) : model.evaluate(every);
        lines.append(entry(experiment.name(), output(times.first(), times.last(), spacing)));
      } else if (experiment instanceof Wave wave) {
        lines.append(entry(experiment.name(), wave(WavePlan.of(analysis, wave))));
      }
    }
    if (lines.isEmpty()) {
      notes.add("The model has no simulation, so one from 0 to 100 was added.");
      return entry("simulation", output(0, 100, 1));
    }
    return lines.toString();
  }

  private static double decimalGap(OutputTimes times) {
    return BigDecimal.valueOf(times.get(1))
        .subtract(BigDecimal.valueOf(times.first()))
        .doubleValue();
  }

  private static String entry(String name, String value) {
    return "    all.put(" + JavaText.string(name) + ", " + value + ");\n";
  }

  private static String output(double from, double to, double every) {
    return "new Simulation(%s, %s, %s)"
        .formatted(JavaSource.literal(from), JavaSource.literal(to), JavaSource.literal(every));
  }

  private String scenarios() {
    StringBuilder lines = new StringBuilder();
    for (Scenario scenario : model.scenarios()) {
      Model changed = model.with(scenario);
      Set<String> assigned =
          scenario.assignments().stream().map(Assignment::name).collect(Collectors.toSet());
      List<String> targets =
          Stream.concat(
                  model.parameters().stream().map(Parameter::name), model.stateNames().stream())
              .filter(name -> assigned.contains(name) || assigned.contains(Strata.family(name)))
              .toList();
      if (targets.stream()
          .map(Exprs::name)
          .allMatch(e -> isConstant(model, e) && isConstant(changed, e))) {
        List<String> pairs =
            targets.stream()
                .map(n -> n + "=" + Numbers.exact(changed.evaluate(Exprs.name(n))))
                .toList();
        lines.append(entry(scenario.name(), "Words.values(" + JavaText.words(pairs) + ")"));
      } else {
        notes.add(
            "The scenario %s changes how a parameter varies, so it needs an export of its own: use `--scenario %s`."
                .formatted(scenario.name(), scenario.name()));
      }
    }
    return lines.toString();
  }

  private static boolean isConstant(Model model, Expr e) {
    return !model.usesTime(e) && !model.usesPosition(e);
  }

  private String events() {
    StringBuilder lines = new StringBuilder();
    int number = 0;
    for (Event event : model.events()) {
      String prefix = "event" + ++number;
      String kind = "new Event.At()";
      String trigger = "";
      if (event.trigger() instanceof Event.At at) {
        Expr period = at.period() == null ? Exprs.num(Double.POSITIVE_INFINITY) : at.period();
        trigger =
            formula(
                prefix + "Time", List.of(at.time(), period), i -> i == 0 ? "first time" : "period");
      } else if (event.trigger() instanceof Event.When when) {
        kind = "new Event.When(%s, %s)".formatted(when.once(), when.atStart());
        trigger = formula(prefix + "Condition", List.of(when.condition()), i -> "");
      }
      List<String> targets = event.assignments().stream().map(Assignment::name).toList();
      List<Expr> values = event.assignments().stream().map(Assignment::value).toList();
      lines.append(
          "    all.add(new Event(%s, %s, %s,\n        Words.of(%s), %s));\n"
              .formatted(
                  JavaText.string(event.name()),
                  kind,
                  trigger,
                  JavaText.words(targets),
                  formula(prefix + "Values", values, i -> names.of(targets.get(i)))));
    }
    return lines.toString();
  }

  private String wave(WavePlan plan) {
    Wave wave = plan.wave();
    String prefix = "wave" + ++waves;
    double step = plan.step();
    if (wave.method() == Wave.Method.IMPLICIT) {
      step = plan.accurateStep(Wave.Method.FTCS);
      notes.add(
          "The wave %s runs by FTCS here, with the step %s, and not by the implicit method."
              .formatted(wave.name(), Numbers.readable(step)));
    }
    boolean fromEquilibrium =
        wave.starts().stream()
            .anyMatch(
                s ->
                    s.base() == Wave.Start.Base.ENDEMIC
                        || s.base() == Wave.Start.Base.DISEASE_FREE);
    boolean tabulated = fromEquilibrium && model.rates().stream().anyMatch(model::usesPosition);
    double[] times = plan.times();
    String separator = ",\n            ";
    return "new Wave(\n        List.of(\n            %s),\n        %s,\n        %s,\n        List.of(%s),\n        %s,\n        %s)"
        .formatted(
            IntStream.range(0, wave.axes().size())
                .mapToObj(a -> axis(plan, a, prefix))
                .collect(Collectors.joining(separator)),
            output(times[0], times[times.length - 1], plan.every()),
            JavaSource.literal(step),
            IntStream.range(0, tabulated ? 0 : wave.starts().size())
                .mapToObj(i -> separator.substring(1) + start(plan, i, prefix + "Start" + (i + 1)))
                .collect(Collectors.joining(",")),
            tabulated ? JavaText.string(table(plan, prefix + "-start.csv")) : "null",
            fromEquilibrium);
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

  private String start(WavePlan plan, int index, String prefix) {
    Wave.Start start = plan.wave().starts().get(index);
    String condition =
        formula(
            prefix + "Where", List.of(start.where() == null ? Expr.ONE : start.where()), i -> "");
    Analysis frozen =
        model.dependsOnTime() || model.dependsOnPosition()
            ? analysis.at(plan.times()[0], 0, 0)
            : analysis;
    String base =
        switch (start.base()) {
          case INITIAL -> "null";
          case ZERO -> numbers(prefix + "Zero", new double[model.states().size()]);
          case DISEASE_FREE -> numbers(prefix + "DiseaseFree", steady(frozen.diseaseFree(), start));
          case ENDEMIC ->
              numbers(prefix + "Endemic", steady(frozen.endemic().map(Equilibrium::state), start));
        };
    return "new Wave.Start(%s, %s, %s)"
        .formatted(condition, base, replacing(prefix + "Values", start.values()));
  }

  private static double[] steady(Outcome<SteadyState> state, Wave.Start start) {
    boolean endemic = start.base() == Wave.Start.Base.ENDEMIC;
    return state
        .value()
        .orElseThrow(
            () ->
                new ModelException(
                    endemic ? "no-endemic-state" : "no-disease-free-state",
                    state.reason(),
                    start.span()))
        .toArray();
  }

  /**
   * Each place has its own equilibrium, so the start is written out, a line for each run of equals.
   */
  private String table(WavePlan plan, String name) {
    double[][] fields = plan.startFields(Progress.NONE);
    StringBuilder lines = new StringBuilder();
    int count = 0;
    long values = 0;
    for (int point = 0; point < fields[0].length; point++) {
      int at = point;
      count++;
      if (at + 1 == fields[0].length || Arrays.stream(fields).anyMatch(f -> f[at] != f[at + 1])) {
        lines.append(count);
        Arrays.stream(fields).forEach(field -> lines.append(',').append(Numbers.exact(field[at])));
        lines.append('\n');
        count = 0;
        values += fields.length;
      }
      if (values > MOST_TABLE_VALUES) {
        throw new ModelException(
            "too-large",
            "The equilibria from which %s starts differ in too many places to export. Give the start as formulas, or use a coarser grid."
                .formatted(plan.wave().name()),
            plan.wave().span());
      }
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
    return formula(name, values, i -> names.of(model.states().get(i).name()));
  }

  private String formula(String name, List<Expr> functions, IntFunction<String> comments) {
    formulas.append('\n').append(source.method(name, functions, comments));
    return "Experiments::" + name;
  }
}
