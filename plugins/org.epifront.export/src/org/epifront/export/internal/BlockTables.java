package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.ode.OutputTimes;

/** Writes events, scenarios and simulations as tables, with the functions that they point to. */
final class BlockTables {
  /**
   * A script's solver does not stop at smooth pulses, so it takes short steps if rates use time.
   */
  private static final int LEAST_STEPS = 2000;

  /** A default spacing is a round number, and this drops the error of its subtraction. */
  private static final int SPACING_DIGITS = 6;

  private final Model model;
  private final Dialect dialect;
  private final FunctionWriter functions;
  private final ScriptPrinter printer;
  private final LineBreaker layout;
  private final List<String> definitions = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  BlockTables(Model model, Dialect dialect, FunctionWriter functions) {
    this.model = model;
    this.dialect = dialect;
    this.functions = functions;
    printer = functions.printer();
    layout = new LineBreaker(dialect);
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
      Optional<Map<String, Double>> numbers =
          Scenarios.numbers(model, scenario)
              .filter(n -> n.keySet().stream().allMatch(printer::isConstant));
      if (numbers.isPresent()) {
        List<String> values = new ArrayList<>();
        numbers
            .get()
            .forEach(
                (name, value) ->
                    values.add(field(functions.identifiers().of(name), printer.number(value))));
        String changes = field("changes", dialect.spelling().record().around(values));
        rows.add(record(List.of(name(scenario.name()), changes)));
      } else {
        notes.add(
            "The scenario %s is left out, because it sets more than constant parameters. Export with --scenario %1$s to get it."
                .formatted(scenario.name()));
      }
    }
    return rows;
  }

  String simulation(Simulation simulation) {
    OutputTimes times = OutputTimes.of(model, simulation.time(), model.states().size());
    Expr every = simulation.time().every();
    double longest = OutputTimes.longestStep(model, simulation.time());
    if (model.dependsOnTime()) {
      longest = Math.min(longest, (times.last() - times.first()) / LEAST_STEPS);
    }
    double spacing =
        every != null
            ? model.evaluate(every)
            : Double.parseDouble(Numbers.rounded(times.get(1) - times.first(), SPACING_DIGITS));
    List<String> fields = times(simulation, times.first(), times.last(), spacing);
    fields.add(field("max_step", printer.number(longest)));
    return record(fields);
  }

  /** States go by their names in the model, and parameters by their identifiers. */
  List<String> change(String stem, String owner, List<Assignment> assignments) {
    String values = dialect.spelling().nothing();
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
        dialect.entry("sets", dialect.spelling().list().around(targets), true),
        field("values", values));
  }

  List<String> times(Experiment block, double first, double last, double every) {
    return new ArrayList<>(
        List.of(
            name(block.name()),
            field("first", printer.number(first)),
            field("last", printer.number(last)),
            field("every", printer.number(every))));
  }

  String name(String name) {
    return field("name", dialect.string(name));
  }

  String field(String key, String value) {
    return dialect.entry(key, value, false);
  }

  String table(String key, List<String> rows) {
    return dialect.entry(key, layout.tall(dialect.spelling().list(), rows), true);
  }

  String record(List<String> fields) {
    return layout.wrap(dialect.spelling().record().around(fields));
  }
}
