package org.epifront.model;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/**
 * Something in a model that an analysis, a solver or an exporter may be unable to handle. Later
 * releases add more, and each is refused wherever a {@link Support} does not name it.
 */
public enum Feature {
  FLOWS("flows"),
  EQUATIONS("differential equations"),
  SIGNED_VARIABLES("variables of either sign"),
  STRATA("indexed states or parameters"),
  TIME_DEPENDENT_RATES("rates that depend on time"),
  POSITION_DEPENDENT_RATES("rates that depend on position"),
  DIFFUSION("diffusion"),
  POSITION_DEPENDENT_MOVEMENT("movement that depends on position"),
  TIMED_EVENTS("events at set times"),
  CONDITIONAL_EVENTS("events on a condition");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** It completes "The model has ...". */
  public String description() {
    return description;
  }

  /** The first place at which a model has this feature; empty if it does not have it. */
  public Optional<Span> firstIn(Model model) {
    Stream<Span> places =
        switch (this) {
          case FLOWS, EQUATIONS, DIFFUSION ->
              model.terms().stream().filter(term -> term.feature() == this).map(ModelTerm::span);
          case SIGNED_VARIABLES ->
              model.states().stream().filter(state -> !state.compartment()).map(State::span);
          case STRATA -> model.strata().shapes().keySet().stream().map(family -> Span.NONE);
          case TIME_DEPENDENT_RATES -> terms(model, false, model::usesTime);
          case POSITION_DEPENDENT_RATES -> terms(model, false, model::usesPosition);
          case POSITION_DEPENDENT_MOVEMENT -> terms(model, true, model::usesPosition);
          case TIMED_EVENTS -> events(model, Event.At.class);
          case CONDITIONAL_EVENTS -> events(model, Event.When.class);
        };
    return places.findFirst();
  }

  private static Stream<Span> terms(Model model, boolean movement, Predicate<Expr> test) {
    return model.terms().stream()
        .filter(term -> (term instanceof Movement) == movement)
        .filter(term -> term.expressions().stream().anyMatch(test))
        .map(ModelTerm::span);
  }

  private static Stream<Span> events(Model model, Class<? extends Event.Trigger> kind) {
    return model.events().stream().filter(e -> kind.isInstance(e.trigger())).map(Event::span);
  }
}
