package org.epifront.dsl.internal.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epifront.dsl.epi.IndexSet;

/** An index set: its labels in order, and the number that each stands for in an expression. */
final class Dimension {
  final IndexSet set;
  final List<String> labels;
  private final boolean numeric;
  private final Map<String, Integer> positions = new HashMap<>();

  /** Labels that are all numbers stand for themselves; others count from 1. */
  Dimension(IndexSet set, List<String> labels, boolean numeric) {
    this.set = set;
    this.labels = labels;
    this.numeric = numeric;
    for (int i = 0; i < labels.size(); i++) {
      positions.put(labels.get(i), i);
    }
  }

  String name() {
    return set.getName();
  }

  int size() {
    return labels.size();
  }

  /** Counted from 0; -1 for a label of another set. */
  int position(String label) {
    return positions.getOrDefault(label, -1);
  }

  double value(int position) {
    return numeric ? Double.parseDouble(labels.get(position)) : position + 1;
  }
}
