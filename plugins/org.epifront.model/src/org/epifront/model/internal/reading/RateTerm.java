package org.epifront.model.internal.reading;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happens in a model, whether it was written as a flow or as terms of equations.
 *
 * @param source the state that loses it. An infection has none if its susceptibles are no state of
 *     their own, as with {@code 1 - x} or {@code N - I}, or if it comes from outside.
 * @param target the state that gains it
 * @param rate in the user's names; inline it before use
 * @param spans where it is written, the gain first. Several terms may come from one span.
 */
public record RateTerm(
    Kind kind, @Nullable String source, @Nullable String target, Expr rate, List<Span> spans) {
  /** What a term means. */
  public enum Kind {
    INFECTION("new infection"),
    VERTICAL("infection at birth"),
    TRANSFER("transfer"),
    /** Any other gain that takes from no state. */
    BIRTH("birth or inflow"),
    /** A gain of an infected state that another causes without losing anybody. */
    SHEDDING("shedding or production"),
    /** Any loss that no state gains. */
    DEATH("death or removal");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    /** For the user, such as "new infection". */
    public String words() {
      return words;
    }

    /** Whether such terms make up F. */
    public boolean infects() {
      return this == INFECTION || this == VERTICAL;
    }
  }

  public RateTerm {
    spans = List.copyOf(spans);
  }
}
