package org.epifront.checks.internal.evidence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Progress;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Tape;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Follows names to their definitions, and tells what an expression depends on. */
public final class NameResolver {
  public static final int STATE = 1;
  public static final int VARIABLE = 2;
  public static final int TIME = 4;
  public static final int POSITION = 8;

  /** The literal NaN, which stands for text that could not be read. */
  public static final int UNREAD = 16;

  /** The nodes that may be evaluated before the search for witnesses gives up. */
  private static final long BUDGET = 8_000_000;

  /** About a millisecond of work between two looks at whether to stop. */
  private static final int NODES_PER_POLL = 1 << 16;

  private final Model model;
  private final Progress progress;
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Map<String, Span> declarations = new HashMap<>();
  private final Map<String, Integer> states = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Double> constants = new HashMap<>();
  private final IdentityHashMap<Expr, Evaluation> tapes;
  private final Expr.Visitor<Integer> dependence =
      new Expr.Visitor<>(
          number -> Double.isNaN(number.value()) ? UNREAD : 0,
          this::kindsOfName,
          time -> TIME,
          coordinate -> POSITION,
          this::kindsOfOperands,
          this::kindsOfOperands);
  private long work;

  record Evaluation(Tape tape, double[] work) {}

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
      uses.put(state.name(), state.compartment() ? STATE : STATE | VARIABLE);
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

  /** Whether it depends on any of these kinds, directly or through definitions. */
  public boolean uses(Expr e, int kinds) {
    return (kinds(e) & kinds) != 0;
  }

  public boolean areReadable(List<Expr> expressions) {
    return expressions.stream().noneMatch(e -> uses(e, UNREAD));
  }

  public boolean isConstant(Expr e) {
    return !uses(e, STATE | TIME | POSITION);
  }

  /** The values of constant names, which all points share. */
  Map<String, Double> constants() {
    return constants;
  }

  /** Visits each node of an expression, and of each definition that it reaches, once. */
  public void walk(Expr root, Consumer<Expr> visitor) {
    walk(root, visitor, new HashSet<>());
  }

  /** The same, leaving out the definitions of names that are in the set, and adding to it. */
  public void walk(Expr e, Consumer<Expr> visitor, Set<String> entered) {
    spend(1);
    visitor.accept(e);
    if (e instanceof Expr.Name n) {
      Expr definition = definitions.get(n.name());
      if (entered.add(n.name()) && definition != null) {
        walk(definition, visitor, entered);
      }
    } else {
      for (Expr child : e.children()) {
        walk(child, visitor, entered);
      }
    }
  }

  /** The states that it depends on, in the model's order. */
  public SortedSet<Integer> statesIn(Expr root) {
    SortedSet<Integer> found = new TreeSet<>();
    walk(root, e -> found.add(state(e)));
    found.remove(-1);
    return found;
  }

  /** The names of the constants that it depends on, in order of appearance. */
  public Set<String> constantsIn(Expr root) {
    Set<String> found = new LinkedHashSet<>();
    walk(
        root,
        e -> {
          if (e instanceof Expr.Name n && isConstant(e)) {
            found.add(n.name());
          }
        });
    return found;
  }

  /** Evaluates an expression on its tape. The work array is valid until the next evaluation. */
  Evaluation evaluate(Expr e, ToDoubleFunction<Expr> leaves) {
    Evaluation known = tapes.computeIfAbsent(e, NameResolver::compile);
    List<Expr> inputs = known.tape.inputs();
    double[] values = new double[inputs.size()];
    Arrays.setAll(values, i -> leaves.applyAsDouble(inputs.get(i)));
    spend(values.length + known.tape.length());
    known.tape.evaluate(values, known.work);
    return known;
  }

  private static Evaluation compile(Expr e) {
    Tape tape = Tape.of(List.copyOf(leaves(e, new LinkedHashSet<>())), List.of(e));
    return new Evaluation(tape, tape.newWork());
  }

  /** Written expressions share no parts, so this is quicker than the tape's own search. */
  private static Set<Expr> leaves(Expr e, Set<Expr> found) {
    List<Expr> children = e.children();
    if (children.isEmpty() && !(e instanceof Expr.Num)) {
      found.add(e);
    }
    children.forEach(child -> leaves(child, found));
    return found;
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

  private int kinds(Expr e) {
    return e.accept(dependence);
  }

  private int kindsOfName(Expr.Name name) {
    Integer known = uses.get(name.name());
    if (known == null) {
      uses.put(name.name(), UNREAD);
      Expr definition = definitions.get(name.name());
      known = definition == null ? UNREAD : kinds(definition);
      uses.put(name.name(), known);
    }
    return known;
  }

  private int kindsOfOperands(Expr e) {
    int kinds = 0;
    for (Expr child : e.children()) {
      kinds |= kinds(child);
    }
    return kinds;
  }
}
