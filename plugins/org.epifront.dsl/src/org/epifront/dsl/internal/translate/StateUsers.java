package org.epifront.dsl.internal.translate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.xtext.EcoreUtil2;
import org.epifront.dsl.epi.LetDefinition;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.StateDefinition;
import org.epifront.dsl.epi.Symbol;

/**
 * The states, and the {@code let} values that lead to one. It is read from the syntax tree, since
 * parameters are translated before the values that they use are known.
 */
final class StateUsers {
  private StateUsers() {}

  static Set<Symbol> among(Collection<? extends Symbol> globals) {
    Map<Symbol, List<Symbol>> users = new HashMap<>();
    Deque<Symbol> open = new ArrayDeque<>();
    for (Symbol symbol : globals) {
      if (symbol instanceof StateDefinition) {
        open.add(symbol);
      } else if (symbol instanceof LetDefinition) {
        for (Reference use : EcoreUtil2.getAllContentsOfType(symbol, Reference.class)) {
          users.computeIfAbsent(use.getSymbol(), key -> new ArrayList<>()).add(symbol);
        }
      }
    }
    Set<Symbol> found = new HashSet<>(open);
    while (!open.isEmpty()) {
      users.getOrDefault(open.pop(), List.of()).stream().filter(found::add).forEach(open::push);
    }
    return found;
  }
}
