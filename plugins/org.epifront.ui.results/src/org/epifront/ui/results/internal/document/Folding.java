package org.epifront.ui.results.internal.document;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.epifront.report.document.Section;

/**
 * Which parts of a document fold, and which of them are open.
 *
 * @param toggled the paths of those that differ from {@code open}
 */
record Folding(Predicate<Section> foldable, boolean open, Set<String> toggled) {
  boolean isOpen(String path) {
    return open != toggled.contains(path);
  }

  Folding toggled(String path) {
    Set<String> others = new HashSet<>(toggled);
    if (!others.remove(path)) {
      others.add(path);
    }
    return new Folding(foldable, open, Set.copyOf(others));
  }
}
