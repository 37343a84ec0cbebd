package org.epifront.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result with the caveats that must be shown beside it, or the reason why there is none. Reasons
 * and caveats are whole sentences for the user.
 */
public final class Outcome<T> {
  private final @Nullable T value;
  private final @Nullable Cause cause;
  private final String reason;
  private final List<String> caveats;

  private Outcome(@Nullable T value, @Nullable Cause cause, String reason, List<String> caveats) {
    this.value = value;
    this.cause = cause;
    this.reason = reason;
    this.caveats = List.copyOf(caveats);
  }

  public static <T> Outcome<T> of(T value) {
    return new Outcome<>(value, null, "", List.of());
  }

  public static <T> Outcome<T> undefined(Cause cause, String reason) {
    return new Outcome<>(null, cause, reason, List.of());
  }

  public boolean isDefined() {
    return value != null;
  }

  public Optional<T> value() {
    return Optional.ofNullable(value);
  }

  /** Throws {@link IllegalStateException}, with the reason, if there is no value. */
  public T get() {
    if (value == null) {
      throw new IllegalStateException(reason);
    }
    return value;
  }

  /** Empty if there is a value. */
  public Optional<Cause> cause() {
    return Optional.ofNullable(cause);
  }

  /** Whether the value is missing for this cause. */
  public boolean failedBy(Cause other) {
    return cause == other;
  }

  /** Why there is no value; empty if there is one. */
  public String reason() {
    return reason;
  }

  /** What was assumed or left out. */
  public List<String> caveats() {
    return caveats;
  }

  public Outcome<T> withCaveat(String caveat) {
    return withCaveats(List.of(caveat));
  }

  /** Adds those caveats that it does not have yet. */
  public Outcome<T> withCaveats(List<String> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<String> all = Stream.concat(caveats.stream(), more.stream()).distinct().toList();
    return new Outcome<>(value, cause, reason, all);
  }

  /** Keeps the caveats, or the reason. */
  public <R> Outcome<R> map(Function<T, R> function) {
    return new Outcome<>(value == null ? null : function.apply(value), cause, reason, caveats);
  }

  /** Keeps the caveats of both steps. */
  public <R> Outcome<R> flatMap(Function<T, Outcome<R>> function) {
    if (value == null) {
      return new Outcome<>(null, cause, reason, caveats);
    }
    Outcome<R> next = function.apply(value);
    return new Outcome<>(next.value, next.cause, next.reason, caveats).withCaveats(next.caveats);
  }

  @Override
  public String toString() {
    return (value == null ? reason : value.toString()) + (caveats.isEmpty() ? "" : " " + caveats);
  }
}
