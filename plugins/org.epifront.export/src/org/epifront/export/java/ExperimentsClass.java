package org.epifront.export.java;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.export.internal.ExportedBlocks;
import org.epifront.export.internal.Scenarios;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.ode.OutputTimes;

/** Writes the project's class {@code Experiments}: events, scenarios, simulations and waves. */
final class ExperimentsClass {

  /** The manual says that the project has none of these. Any other kind gets a note. */
  private static final Set<String> STUDIES =
      Set.of("stochastic", "fit", "sweep", "sensitivity", "continuation");

  private final Model model;
  private final FormulaMethods formulas;
  private final WaveBlocks waves;
  private final List<String> notes = new ArrayList<>();
  private final String text;

  ExperimentsClass(Model model, Identifiers names) {
    this.model = model;
    formulas = new FormulaMethods(model, names);
    waves = new WaveBlocks(model, formulas, notes);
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
        %s}
        """
            .formatted(experiments, scenarios(), events, formulas.text());
  }

  String text() {
    return text;
  }

  /** Start tables, by file name. */
  Map<String, String> resources() {
    return waves.resources();
  }

  /** Sentences on where the project differs from the model. */
  List<String> notes() {
    return notes;
  }

  private String experiments() {
    StringBuilder lines = new StringBuilder();
    List<Experiment> others =
        ExportedBlocks.split(
            model, block -> lines.append(simulation(block)), block -> lines.append(wave(block)));
    ExportedBlocks.leftOut(
            others.stream().filter(block -> !STUDIES.contains(block.keyword())).toList())
        .ifPresent(notes::add);
    if (lines.isEmpty()) {
      notes.add("The model has no simulation, so one from 0 to 100 was added.");
      return entry("simulation", JavaText.output(0, 100, 1));
    }
    return lines.toString();
  }

  private String simulation(Simulation simulation) {
    OutputTimes times = OutputTimes.of(model, simulation.time(), 1);
    Expr every = simulation.time().every();
    double spacing = every == null ? decimalGap(times) : model.evaluate(every);
    return entry(simulation.name(), JavaText.output(times.first(), times.last(), spacing));
  }

  private String wave(Wave wave) {
    try {
      return entry(wave.name(), waves.write(wave));
    } catch (ModelException refusal) {
      if (!refusal.diagnostic().code().equals("no-endemic-state")) {
        throw refusal;
      }
      notes.add("The wave " + wave.name() + " is left out. " + refusal.getMessage());
      return "";
    }
  }

  private static double decimalGap(OutputTimes times) {
    return BigDecimal.valueOf(times.get(1))
        .subtract(BigDecimal.valueOf(times.first()))
        .doubleValue();
  }

  private static String entry(String name, String value) {
    return "    all.put(" + JavaText.string(name) + ", " + value + ");\n";
  }

  private String scenarios() {
    StringBuilder lines = new StringBuilder();
    for (Scenario scenario : model.scenarios()) {
      Optional<Map<String, Double>> numbers = Scenarios.numbers(model, scenario);
      if (numbers.isPresent()) {
        List<String> pairs = new ArrayList<>();
        numbers.get().forEach((name, value) -> pairs.add(name + "=" + Numbers.exact(value)));
        lines.append(entry(scenario.name(), "Words.values(" + JavaText.words(pairs) + ")"));
      } else {
        notes.add(
            "The scenario %s changes how a parameter varies, so it needs an export of its own: use `--scenario %s`."
                .formatted(scenario.name(), scenario.name()));
      }
    }
    return lines.toString();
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
            formulas.add(
                prefix + "Time", List.of(at.time(), period), i -> i == 0 ? "first time" : "period");
      } else if (event.trigger() instanceof Event.When when) {
        kind = "new Event.When(%s, %s)".formatted(when.once(), when.atStart());
        trigger = formulas.add(prefix + "Condition", List.of(when.condition()), i -> "");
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
                  formulas.add(
                      prefix + "Values", values, i -> formulas.identifier(targets.get(i)))));
    }
    return lines.toString();
  }
}
