package org.epifront.simulation.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.expr.Expr;

/** A model's events, ready to evaluate. It is immutable; each run keeps an {@link EventQueue}. */
public final class EventRules {
  /**
   * @param trigger the condition, or the time and the period
   * @param values the right-hand sides of the assignments
   */
  record Rule(Event event, BoundTape trigger, BoundTape values) {}

  final Model model;
  final List<Rule> rules;
  final DerivedValues derived;

  public EventRules(Model model) {
    this.model = model;
    Set<String> assigned = new HashSet<>();
    for (Event event : model.events()) {
      for (Assignment assignment : event.assignments()) {
        if (model.constantIndex(assignment.name()) >= 0) {
          assigned.add(assignment.name());
        } else if (model.stateIndex(assignment.name()) < 0) {
          throw new ModelException(
              "bad-event",
              "The event `%s` assigns to `%s`, which is neither a state nor a constant parameter."
                  .formatted(event.name(), assignment.name()),
              assignment.span());
        }
      }
    }
    rules = model.events().stream().map(event -> rule(model, event)).toList();
    derived = new DerivedValues(model, assigned);
  }

  private static Rule rule(Model model, Event event) {

    List<Expr> values = event.assignments().stream().map(Assignment::value).toList();
    return new Rule(
        event, new BoundTape(model, event.trigger().expressions()), new BoundTape(model, values));
  }

  /** The conditions of the events that have one. */
  public static List<Expr> conditions(Model model) {
    return model.events().stream()
        .map(Event::trigger)
        .flatMap(
            trigger -> trigger.match(at -> Stream.empty(), when -> Stream.of(when.condition())))
        .toList();
  }
}
