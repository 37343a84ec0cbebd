package org.epifront.checks.internal.block;

import java.util.List;
import org.epifront.extensions.Extensions;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;

/**
 * Judges claims. That takes solvers, which lie above the checks, so an installed analysis does it.
 */
public interface ClaimChecks {
  /** The findings on the claims of a model without errors, with the effort that typing allows. */
  List<Diagnostic> checkClaims(Model model, Progress progress);

  /** Asks the analyses that can; none is loaded for a model without claims. */
  static List<Diagnostic> ofInstalled(Model model, Progress progress) {
    if (model.claims().isEmpty()) {
      return List.of();
    }
    return Extensions.load("analyses", Object.class, each -> each.getClass().getName())
        .contributions()
        .stream()
        .filter(ClaimChecks.class::isInstance)
        .flatMap(each -> ((ClaimChecks) each).checkClaims(model, progress).stream())
        .toList();
  }
}
