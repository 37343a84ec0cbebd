package org.epifront.analysis.internal.proof.kernel;

import java.util.function.Supplier;

/** A step of a proof does not follow. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public Rejection(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  public static void unless(boolean holds, String reason) {
    if (!holds) {
      throw new Rejection(reason);
    }
  }

  public static void unless(boolean holds, Supplier<String> reason) {
    if (!holds) {
      throw new Rejection(reason.get());
    }
  }

  /** A sentence for the user. */
  public String reason() {
    return reason;
  }
}
