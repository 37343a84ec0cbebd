package org.epifront.dsl;

import org.epifront.model.Model;

/** What a model says, apart from where it is written. */
public final class Meaning {
  private Meaning() {}

  public static String of(Model model) {
    return model.declarations().toString().replaceAll("Span\\[[^]]*]|label=[^=]*=", "");
  }
}
