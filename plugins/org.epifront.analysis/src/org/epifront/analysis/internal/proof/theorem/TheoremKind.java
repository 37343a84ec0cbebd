package org.epifront.analysis.internal.proof.theorem;

import java.util.Locale;

/** What a paper proves of its model, in its usual order. */
public enum TheoremKind {
  POSITIVE("Positivity"),
  BOUNDED("Invariant region"),
  DISEASE_FREE_LOCAL("Local stability of the disease-free state"),
  DISEASE_FREE_GLOBAL("Global stability of the disease-free state"),
  ENDEMIC_EXISTS("Existence of an endemic state"),
  ENDEMIC_LOCAL("Local stability of the endemic state"),
  ENDEMIC_GLOBAL("Global stability of the endemic state");

  private final String title;

  TheoremKind(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Whether it is about the region of solutions, and so needs no infection. */
  public boolean isAboutRegion() {
    return this == POSITIVE || this == BOUNDED;
  }

  public boolean isEndemic() {
    return this == ENDEMIC_EXISTS || this == ENDEMIC_LOCAL || this == ENDEMIC_GLOBAL;
  }

  /** As in JSON, such as {@code disease-free-local}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
