package org.epifront.ui.results.internal.parameters;

import java.util.List;
import java.util.Map;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.TextEdit;

final class ValueEdits {
  private ValueEdits() {}

  static List<TextEdit> inModel(SourceText s, Map<String, Double> v) {
    throw new UnsupportedOperationException();
  }

  static List<TextEdit> inScenario(SourceText s, String n, Map<String, Double> v) {
    throw new UnsupportedOperationException();
  }
}
