package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epifront.model.Limits;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.uses.Uses;
import org.jspecify.annotations.Nullable;

/** Follows definitions without recursion: finds cycles, depths, and what each name depends on. */
final class Dependencies {
  static final String TOO_DEEP =
      "With its definitions written out, this value is more than "
          + Limits.DEPTH
          + " operations deep. Shorten the chain of definitions.";

  /** What following a name counts for, as it takes more stack than an operator. */
  private static final int NAME_DEPTH = 3;

  private record Facts(int uses, int depth) {}

  /** A cycle, whose names each use the next; or one name that is too deep. */
  record Fault(List<String> names, boolean cyclic) {}

  private final Map<String, Expr> definitions = new LinkedHashMap<>();
  private final Set<String> states = new HashSet<>();
  private final Map<String, Facts> known = new HashMap<>();

  void define(String name, Expr value, boolean state) {
    definitions.put(name, value);
    if (state) {
      states.add(name);
    }
  }

  /** The value, or the initial value of a state. */
  Expr definition(String name) {
    return definitions.getOrDefault(name, Expr.ZERO);
  }

  boolean isState(String name) {
    return states.contains(name);
  }

  /** The flags of {@link Uses} for a name's definition; none until it is analysed. */
  int uses(String name) {
    Facts facts = known.get(name);
    return facts == null ? 0 : facts.uses();
  }

  /** Makes each faulty definition NaN, and returns the faults. */
  List<Fault> analyse() {
    return analyse(List.copyOf(definitions.keySet()));
  }

  /** The faults that these other values would cause. */
  List<Fault> faultsWith(Map<String, Expr> values) {

    var other = new Dependencies();
    other.definitions.putAll(definitions);
    other.definitions.putAll(values);
    return other.analyse(values.keySet());
  }

  private List<Fault> analyse(Collection<String> roots) {
    List<Fault> faults = new ArrayList<>();
    roots.forEach(root -> visit(root, faults));
    return faults;
  }

  int size() {
    return definitions.size();
  }

  private void visit(String root, List<Fault> faults) {
    Map<String, Iterator<String>> open = new HashMap<>();
    List<String> path = new ArrayList<>();
    String next = root;
    do {
      if (next != null && open.containsKey(next)) {
        List<String> cycle = List.copyOf(path.subList(path.lastIndexOf(next), path.size()));
        faults.add(new Fault(cycle, true));
        for (String name : cycle) {
          definitions.put(name, Context.UNREADABLE);
          open.put(name, Collections.emptyIterator());
        }
      } else if (next != null && !known.containsKey(next)) {
        open.put(next, Exprs.names(definition(next)).iterator());
        path.add(next);
      }
      next = path.isEmpty() ? null : advance(path, open, faults);
    } while (!path.isEmpty());
  }

  /** The next name that the end of the path uses; null if that is finished instead. */
  private @Nullable String advance(
      List<String> path, Map<String, Iterator<String>> open, List<Fault> faults) {
    String name = path.get(path.size() - 1);
    Iterator<String> rest = Objects.requireNonNull(open.get(name));
    if (rest.hasNext()) {
      return rest.next();
    }
    path.remove(path.size() - 1);
    open.remove(name);
    if (depth(definition(name)) > Limits.DEPTH) {
      faults.add(new Fault(List.of(name), false));
      definitions.put(name, Context.UNREADABLE);
    }
    known.put(name, new Facts(usesOf(definition(name)), depth(definition(name))));
    return null;
  }

  private int usesOf(Expr root) {
    var flags = new Uses(name -> isState(name.name()) ? Uses.STATE : uses(name.name()));
    return flags.of(root) & ~Uses.UNREAD;
  }

  /** Through the definitions analysed so far. Any depth past the limit reads as just past it. */
  int depth(Expr e) {
    return depth(e, known, new IdentityHashMap<>(2), 0);
  }

  static int ownDepth(Expr e) {
    return depth(e, Map.of(), new IdentityHashMap<>(2), 0);
  }

  private static int depth(
      Expr e, Map<String, Facts> names, IdentityHashMap<Expr, Integer> seen, int above) {
    if (e instanceof Expr.Name n) {
      Facts facts = names.get(n.name());
      return facts == null ? 0 : facts.depth() + NAME_DEPTH;
    }
    if (above > Limits.DEPTH || e instanceof Expr.Num) {
      return 0;
    }
    Integer found = seen.get(e);
    if (found != null) {
      return found;
    }
    int deepest = 0;
    for (Expr child : e.children()) {
      deepest = Math.max(deepest, 1 + depth(child, names, seen, above + 1));
    }
    seen.put(e, deepest);
    return deepest;
  }
}
