package org.epifront.checks;

import java.util.List;
import org.epifront.checks.internal.block.BlockKinds;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.rule.Rules;
import org.epifront.checks.internal.rule.VariantChecks;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;

/** Finds what is ill-posed in a model, without running it. */
public final class ModelChecks {
  private ModelChecks() {}

  /** The findings on the model, its scenarios and its experiments, in the order of the text. */
  public static List<Diagnostic> check(Model model) {
    return check(model, Scope.ALL);
  }

  public static List<Diagnostic> check(Model model, Scope scope) {
    return check(model, scope, Progress.NONE);
  }

  /** The progress is asked only whether to stop. */
  public static List<Diagnostic> check(Model model, Scope scope, Progress progress) {
    var checked = ModelUnderCheck.of(model, scope, progress.silent(), BlockKinds::installed);
    Rules.AS_WRITTEN.accept(checked);
    VariantChecks.check(checked);
    return checked.findings().inOrder();
  }
}
