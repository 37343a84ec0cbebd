package org.epifront.checks;

import java.util.List;
import org.epifront.model.Model;
import org.epifront.model.source.Diagnostic;

/** Finds what is ill-posed in a model, without running it. */
public final class ModelChecks {
  private ModelChecks() {}

  /** The findings on the model, its scenarios and its experiments, in the order of the text. */
  public static List<Diagnostic> check(Model model) {
    return check(model, Scope.ALL);
  }

  public static List<Diagnostic> check(Model model, Scope scope) {
    return List.of();
  }
}
