package org.epifront.analysis.internal.system;

import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;

/** Carries the reason why there is no result up to the {@link Outcome} that reports it. */
public final class Undefined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Cause why;
  private final String reason;

  public Undefined(Cause why, String reason) {
    super(reason, null, false, false);
    this.why = why;
    this.reason = reason;
  }

  /** With a reason that {@link Sentences#of} words. */
  public Undefined(Cause why, String template, Object... parts) {
    this(why, Sentences.of(template, parts));
  }

  public static <T> Outcome<T> attempt(Supplier<Outcome<T>> work) {
    try {
      return work.get();
    } catch (Undefined e) {
      return Outcome.undefined(e.why, e.reason);
    }
  }

  /** The same for work that has no caveats. */
  public static <T> Outcome<T> orValue(Supplier<T> work) {
    return attempt(() -> Outcome.of(work.get()));
  }

  /** Declines work on more than {@code limit} things. */
  public static void limit(String work, int count, int limit, String things) {
    if (count > limit) {
      throw new Undefined(
          Cause.TOO_LARGE,
          "%s is limited to %s %s, and here there are %s.".formatted(work, limit, things, count));
    }
  }
}
