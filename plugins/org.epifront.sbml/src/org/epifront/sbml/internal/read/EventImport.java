package org.epifront.sbml.internal.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.source.Span;

/**
 * Carries over SBML's events. The language fires those of one instant in the order of the text,
 * each on the values that the one before has left. So they are sorted by priority, and an event
 * that must use the values of the moment it was triggered gets a companion that saves them first.
 */
final class EventImport {
  private record Source(
      Element element, String name, Expr condition, Map<Symbol, Expr> values, double priority) {
    boolean triggerFlag(String attribute) {
      return element.child("trigger").orElseThrow().flag(attribute, true);
    }
  }

  private final SbmlSymbols contents;
  private final FormulaTranslator meaning;
  private final ImportedNames names;
  private final List<Source> sources = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Parameter> savedValues = new ArrayList<>();
  private final Map<String, String> labels = new HashMap<>();

  EventImport(
      Element model,
      SbmlSymbols contents,
      FormulaTranslator meaning,
      ImportedNames names,
      List<String> notes) {
    this.contents = contents;
    this.meaning = meaning;
    this.names = names;
    List<Element> elements = model.list("listOfEvents");
    for (int i = 0; i < elements.size(); i++) {
      read(elements.get(i), i + 1, elements.size() > 1, notes);
    }
    sources.sort(Comparator.comparingDouble(source -> -source.priority));
    List<Event> main = new ArrayList<>();
    sources.forEach(source -> main.add(translate(source)));
    events.addAll(main);
  }

  private void read(Element e, int position, boolean ordered, List<String> notes) {
    String id = ImportedNames.isIdentifier(e.get("id")) ? e.get("id") : "event" + position;
    Optional<Expr> delay = e.child("delay").flatMap(contents.math()::number);
    if (delay.isPresent() && meaning.constant(delay.get()).orElse(1) != 0) {
      throw e.unsupported("the <delay> of the event `" + id + "`");
    }
    Optional<Expr> rank = e.child("priority").filter(p -> ordered).flatMap(contents.math()::number);
    OptionalDouble priority = meaning.constant(rank.orElse(Exprs.num(Double.NEGATIVE_INFINITY)));
    if (priority.isEmpty()) {
      throw e.unsupported("the changing <priority> of the event `" + id + "`");
    }
    Map<Symbol, Expr> values = new LinkedHashMap<>();
    for (Element assignment : e.list("listOfEventAssignments")) {
      Optional<Expr> value = contents.math().number(assignment);
      value.ifPresent(formula -> values.put(contents.target(assignment, "variable"), formula));
    }
    Optional<Expr> condition =
        e.child("trigger").flatMap(trigger -> contents.math().read(trigger, Map.of()));
    if (condition.isEmpty() || values.isEmpty()) {
      notes.add(
          "The event `%s` has no trigger or assigns nothing, and was left out.".formatted(id));
      return;
    }
    String name = names.fresh(id);
    labels.put(name, e.get("name").equals(id) ? "" : e.get("name"));
    Expr test = MathOperators.asCondition(condition.get());
    sources.add(new Source(e, name, test, values, priority.getAsDouble()));
  }

  private Event translate(Source source) {
    Expr condition = meaning.during(source.condition);
    Event.Trigger trigger =
        Exprs.isCall(condition, Op.GE) && fixedTime(condition) > 0
            ? new Event.At(Exprs.arg(condition, 1), null)
            : new Event.When(condition, false, !source.triggerFlag("initialValue"));
    Set<String> disturbed = disturbedBy(source);
    boolean fromTrigger = source.element.flag("useValuesFromTriggerTime", true);
    boolean revocable = !source.triggerFlag("persistent") && reads(source.condition, disturbed);
    List<Assignment> saves = new ArrayList<>();
    List<Assignment> assignments = new ArrayList<>();
    source.values.forEach(
        (symbol, formula) -> {
          String target = names.of(symbol.id);
          Expr value = meaning.amount(symbol, formula);
          if (fromTrigger && reads(formula, disturbed)) {
            String saved = names.fresh(source.name + "_" + symbol.id);
            String description = "the value when " + source.name + " is triggered";
            savedValues.add(new Parameter(saved, null, Expr.ZERO, description, Span.NONE));
            saves.add(new Assignment(saved, meaning.during(formula), Span.NONE));
            value = Exprs.mul(Exprs.name(saved), meaning.during(symbol.size));
          }
          Expr result = revocable ? Exprs.choose(condition, value, Exprs.name(target)) : value;
          assignments.add(new Assignment(target, result, Span.NONE));
        });
    if (!saves.isEmpty()) {
      events.add(new Event(names.fresh(source.name + "_triggered"), trigger, saves, Span.NONE));
    }
    return new Event(source.name, trigger, assignments, Span.NONE);
  }

  /** The number in a condition such as {@code t >= 5}; NaN for any other. */
  private static double fixedTime(Expr condition) {
    return Exprs.isCall(condition, Op.GE, Op.GT)
            && Exprs.arg(condition, 0).equals(Expr.TIME)
            && Exprs.arg(condition, 1) instanceof Expr.Num n
        ? n.value()
        : Double.NaN;
  }

  /** The ids that other events may assign in the instant in which this one is due. */
  private Set<String> disturbedBy(Source source) {
    Set<String> ids = new HashSet<>();
    double time = fixedTime(source.condition);
    for (Source other : sources) {
      double otherTime = fixedTime(other.condition);
      boolean apart = time > 0 && otherTime > 0 && time != otherTime;
      if (!other.name.equals(source.name) && !apart) {
        other.values.keySet().forEach(symbol -> ids.add(symbol.id));
      }
    }
    return ids;
  }

  /** Whether a formula uses one of the ids, directly or through rules and sizes. */
  private boolean reads(Expr formula, Set<String> ids) {
    Set<String> seen = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(Exprs.names(formula));
    while (!open.isEmpty() && !ids.isEmpty()) {
      String id = open.pop();
      if (ids.contains(id) || id.endsWith(MathReader.RATE_MARK)) {
        return true;
      }
      if (seen.add(id)) {
        Symbol symbol = contents.get(id);
        open.addAll(Exprs.names(symbol.size));
        open.addAll(Exprs.names(Objects.requireNonNullElse(symbol.rule, Expr.ZERO)));
      }
    }
    return false;
  }

  List<Event> events() {
    return events;
  }

  /** The parameters in which companions save values. */
  List<Parameter> savedValues() {
    return savedValues;
  }

  /** The file's name for each event. */
  Map<String, String> labels() {
    return labels;
  }
}
