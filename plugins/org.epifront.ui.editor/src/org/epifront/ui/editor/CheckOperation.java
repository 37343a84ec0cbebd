package org.epifront.ui.editor;

import java.util.List;
import java.util.Optional;
import org.epifront.model.Progress;
import org.epifront.model.source.SourceText;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;

/** Stands in for the workflow's check until the parser is there. */
public final class CheckOperation {
  private CheckOperation() {}

  public static CheckedModel check(SourceText source, Overrides overrides, Progress progress) {
    progress.checkCancelled();
    return new CheckedModel(source, overrides, Optional.empty(), List.of(), List.of());
  }
}
