package org.epifront.checks.internal.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Progress;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Tape;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Follows names to their definitions, and tells what an expression depends on. */
public final class NameResolver {
  /** The flag of {@link Uses} for a state that may be negative. */
  public static final int VARIABLE = Uses.OWN;

  /** The nodes that may be evaluated before the search for witnesses gives up. */
  private static final long BUDGET = 8_000_000;

  /** About a millisecond of work between two looks at whether to stop. */
  private static final int NODES_PER_POLL = 1 << 16;

  private final Model model;
  private final Progress progress;
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Map<String, Span> declarations = new HashMap<>();
  private final Map<String, Integer> states = new HashMap<>();
  private final Map<String, Integer> flags = new HashMap<>();
  private final Map<String, Double> constants = new HashMap<>();
  private final IdentityHashMap<Expr, Tape> tapes;
  private final Uses uses = new Uses(this::flagsOf);
  private long work;

  /** It shares the tapes of another resolver, for the same model with other values. */
  NameResolver(Model model, Progress progress, @Nullable NameResolver other) {
    tapes = other == null ? new IdentityHashMap<>() : other.tapes;
    this.model = model;
    this.progress = progress;
    for (Parameter parameter : model.parameters()) {
      definitions.put(parameter.name(), parameter.value());
      declarations.put(parameter.name(), parameter.span());
    }
    for (Let let : model.lets()) {
      definitions.put(let.name(), let.value());
      declarations.put(let.name(), let.span());
    }
    for (State state : model.states()) {
      states.put(state.name(), states.size());
      declarations.put(state.name(), state.span());
      flags.put(state.name(), state.compartment() ? Uses.STATE : Uses.STATE | VARIABLE);
    }
  }

  /** That of a parameter or a {@code let} value; null for anything else. */
  public @Nullable Expr definition(Expr e) {
    return e instanceof Expr.Name n ? definitions.get(n.name()) : null;
  }

  /** Whether a parameter, a state or a family of them has this name. */
  public boolean canBeSet(String name) {
    return Stream.concat(model.parameters().stream().map(Parameter::name), states.keySet().stream())
        .anyMatch(other -> other.equals(name) || Strata.family(other).equals(name));
  }

  public Span declaration(String name) {
    return declarations.getOrDefault(name, Span.NONE);
  }

  /** The index of a state; -1 for anything else. */
  public int state(Expr e) {
    return e instanceof Expr.Name n ? states.getOrDefault(n.name(), -1) : -1;
  }

  public State state(int index) {
    return model.states().get(index);
  }

  /** Whether it has any of these flags of {@link Uses}, directly or through definitions. */
  public boolean uses(Expr e, int kinds) {
    return uses.any(e, kinds);
  }

  public boolean areReadable(List<Expr> expressions) {
    return expressions.stream().noneMatch(e -> uses(e, Uses.UNREAD));
  }

  public boolean isConstant(Expr e) {
    return !uses(e, Uses.STATE | Uses.TIME | Uses.POSITION);
  }

  /** The values of constant names, which all points share. */
  Map<String, Double> constants() {
    return constants;
  }

  /** The nodes of the expression, and once those of each definition that it reaches. */
  public Stream<Expr> nodes(Expr root) {
    return nodes(List.of(root));
  }

  public Stream<Expr> nodes(List<Expr> roots) {
    List<Expr> found = new ArrayList<>();
    walk(roots, found::add, new HashSet<>());
    return found.stream();
  }

  /** The known names, which are not followed, and those that the expressions reach. */
  public Set<String> namesIn(List<Expr> roots, Set<String> known) {
    Set<String> entered = new HashSet<>(known);
    walk(roots, node -> {}, entered);
    return entered;
  }

  private void walk(List<Expr> nodes, Consumer<Expr> visitor, Set<String> entered) {
    spend(nodes.size());
    for (Expr e : nodes) {
      visitor.accept(e);
      if (!(e instanceof Expr.Name n)) {
        walk(e.children(), visitor, entered);
      } else if (entered.add(n.name()) && definitions.containsKey(n.name())) {
        walk(List.of(definitions.get(n.name())), visitor, entered);
      }
    }
  }

  /** The states that it depends on, in the model's order. */
  public List<Integer> statesIn(Expr root) {
    return nodes(root).map(this::state).filter(i -> i >= 0).distinct().sorted().toList();
  }

  /** The names of the constants that it depends on, in order of appearance. */
  public Set<String> constantsIn(Expr root) {
    return nodes(root)
        .filter(e -> e instanceof Expr.Name && isConstant(e))
        .map(Exprs::nameOf)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The tape of an expression that is about to be evaluated. */
  Tape tape(Expr e) {
    Tape tape = tapes.computeIfAbsent(e, key -> Tape.of(List.of(key)));
    spend(tape.inputs().size() + tape.length());
    return tape;
  }

  public void spend(int nodes) {
    if (work / NODES_PER_POLL != (work + nodes) / NODES_PER_POLL) {
      progress.checkCancelled();
    }
    work += nodes;
  }

  public boolean isExhausted() {
    return work > BUDGET;
  }

  private int flagsOf(Expr.Name name) {
    Integer known = flags.get(name.name());
    if (known == null) {
      flags.put(name.name(), Uses.UNREAD);
      Expr definition = definitions.get(name.name());
      known = definition == null ? Uses.UNREAD : uses.of(definition);
      flags.put(name.name(), known);
    }
    return known;
  }
}
