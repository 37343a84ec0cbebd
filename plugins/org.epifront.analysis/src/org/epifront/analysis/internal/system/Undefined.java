package org.epifront.analysis.internal.system;

import java.util.List;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;

/** Carries the reason why there is no result up to the {@link Outcome} that reports it. */
public final class Undefined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** More would bury the rest of the sentence. */
  private static final int NAMES_SHOWN = 6;

  private final Cause why;
  private final String reason;

  public Undefined(Cause why, String reason) {
    super(reason, null, false, false);
    this.why = why;
    this.reason = reason;
  }

  public static <T> Outcome<T> attempt(Supplier<Outcome<T>> work) {
    try {
      return work.get();
    } catch (Undefined e) {
      return Outcome.undefined(e.why, e.reason);
    }
  }

  /** Declines work on more than {@code limit} things. */
  public static void limit(String work, int count, int limit, String things) {
    if (count > limit) {
      throw new Undefined(
          Cause.TOO_LARGE,
          work + " is limited to " + limit + " " + things + ", and here there are " + count + ".");
    }
  }

  /** Names for a sentence: "S", "S and I", "S, I and R"; a long list is cut short. */
  public static String list(List<String> names) {
    int n = names.size();
    if (n > NAMES_SHOWN) {
      return String.join(", ", names.subList(0, NAMES_SHOWN - 1))
          + " and "
          + (n - NAMES_SHOWN + 1)
          + " more";
    }
    return n < 2
        ? String.join("", names)
        : String.join(", ", names.subList(0, n - 1)) + " and " + names.get(n - 1);
  }
}
