package org.epifront.model.unit;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Exprs;

/** The units in which a model measures time and length, where its declarations tell. */
public record Dimensions(Optional<String> time, Optional<String> length) {
  private static final Set<String> TIMES =
      Set.of("second", "minute", "hour", "day", "week", "month", "year");

  public static Dimensions of(Model model) {
    Optional<String> time = bases(model.parameters().stream()).filter(TIMES::contains).findFirst();
    Stream<Parameter> mobilities =
        model.states().stream()
            .flatMap(s -> Exprs.names(s.diffusion()).stream())
            .flatMap(name -> model.parameter(name).stream());
    return new Dimensions(
        time, bases(mobilities).filter(base -> !TIMES.contains(base)).findFirst());
  }

  private static Stream<String> bases(Stream<Parameter> parameters) {
    return parameters
        .flatMap(p -> Stream.ofNullable(p.unit()))
        .flatMap(u -> u.powers().keySet().stream());
  }

  /** Such as {@code km/day}. */
  public Optional<String> speed() {
    return length.flatMap(l -> time.map(t -> l + "/" + t));
  }
}
