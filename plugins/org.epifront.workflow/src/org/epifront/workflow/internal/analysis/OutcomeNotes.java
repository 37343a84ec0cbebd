package org.epifront.workflow.internal.analysis;

import java.util.Optional;
import org.epifront.analysis.Outcome;
import org.epifront.report.document.SectionBuilder;

/** Puts the reasons and caveats of outcomes into a document. */
final class OutcomeNotes {
  private OutcomeNotes() {}

  /** Adds the reason, if there is no value, and the caveats; returns the value. */
  static <T> Optional<T> of(Outcome<T> outcome, SectionBuilder section) {
    if (!outcome.isDefined()) {
      section.info(outcome.reason());
    }
    section.warnings(outcome.caveats());
    return outcome.value();
  }
}
