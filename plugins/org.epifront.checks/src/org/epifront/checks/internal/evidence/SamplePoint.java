package org.epifront.checks.internal.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * The values of expressions at one state, time and place. It evaluates the expressions as they were
 * written, and only those asked for, so that a bad value can be traced to its token.
 */
public final class SamplePoint {
  private static final int MOST_STATES_SHOWN = 6;

  private final NameResolver names;
  private final double @Nullable [] state;
  private final TimeAndPlace moment;
  private final Map<String, Double> values = new HashMap<>();

  /** A null state stands for the initial one. */
  public SamplePoint(NameResolver names, double @Nullable [] state, TimeAndPlace moment) {
    this.names = names;
    this.state = state;
    this.moment = moment;
  }

  public static SamplePoint initial(NameResolver names, TimeAndPlace moment) {
    return new SamplePoint(names, null, moment);
  }

  public double value(Expr e) {
    names.spend();
    if (e instanceof Expr.Num n) {
      return n.value();
    }
    if (e instanceof Expr.Name n) {
      return named(n);
    }
    if (e instanceof Expr.Call c) {
      double first = value(c.arg(0));
      if (c.op() == Op.IF) {
        return value(c.arg(first != 0 ? 1 : 2));
      }
      return c.op().apply(first, c.op().arity() > 1 ? value(c.arg(1)) : 0, 0);
    }
    if (e instanceof Expr.Lookup lookup) {
      return scheduled(lookup);
    }
    if (e instanceof Expr.Coordinate c) {
      return c.axis() == 0 ? moment.x() : moment.y();
    }
    return moment.time();
  }

  /** What a term adds to its state here. */
  public double gain(Ledger.Entry entry) {
    return entry.sign() * value(entry.term());
  }

  /** What the whole rate that holds the term adds to the state. */
  public double wholeGain(Ledger.Entry entry) {
    return entry.wholeSign() * value(entry.whole());
  }

  public double net(List<Ledger.Entry> entries) {
    double sum = 0;
    for (Ledger.Entry entry : entries) {
      sum += gain(entry);
    }
    return sum;
  }

  /** The parts that its value is made from here: a definition, operands, or the branch taken. */
  public List<Expr> sources(Expr e) {
    Expr definition = definition(e);
    if (definition != null) {
      return List.of(definition);
    }
    if (e instanceof Expr.Call c && c.op() == Op.IF) {
      return List.of(c.arg(value(c.arg(0)) != 0 ? 1 : 2));
    }
    if (e instanceof Expr.Lookup lookup) {
      int piece = piece(lookup, value(lookup.argument()));
      return lookup
          .values()
          .subList(piece, Math.min(piece + (lookup.linear() ? 2 : 1), lookup.values().size()));
    }
    return e.children();
  }

  /** What the expression depends on here, such as {@code S = 0, I = 10, t = 30}. */
  public String describe(Expr e, int firstState) {
    Set<Integer> shown = new LinkedHashSet<>();
    if (firstState >= 0) {
      shown.add(firstState);
    }
    shown.addAll(names.statesIn(e));
    List<String> parts = new ArrayList<>();
    for (int i : shown.stream().limit(MOST_STATES_SHOWN).toList()) {
      String name = names.state(i).name();
      parts.add(name + " = " + MessageText.number(value(Exprs.name(name))));
    }
    if (shown.size() > MOST_STATES_SHOWN) {
      parts.add("...");
    }
    Set<Expr> others = new LinkedHashSet<>();
    names.walk(
        e,
        node -> {
          if (node instanceof Expr.Time || node instanceof Expr.Coordinate) {
            others.add(node);
          }
        });
    others.forEach(
        node -> parts.add(ExprPrinter.print(node) + " = " + MessageText.number(value(node))));
    return String.join(", ", parts);
  }

  /** The same as {@code " at ..."}; nothing for a constant. */
  public String where(Expr e) {
    String description = describe(e, -1);
    return description.isEmpty() ? "" : " at " + description;
  }

  private @Nullable Expr definition(Expr e) {
    int index = names.state(e);
    return index >= 0 && state == null ? names.state(index).initial() : names.definition(e);
  }

  private double named(Expr.Name name) {
    int index = names.state(name);
    if (index >= 0 && state != null) {
      return state[index];
    }
    Map<String, Double> known = index < 0 && names.isConstant(name) ? names.constants() : values;
    Double value = known.get(name.name());
    if (value == null) {
      // A definition that reaches itself finds this NaN.
      known.put(name.name(), Double.NaN);
      Expr definition = definition(name);
      value = definition == null ? Double.NaN : value(definition);
      known.put(name.name(), value);
    }
    return value;
  }

  private double scheduled(Expr.Lookup lookup) {
    double at = value(lookup.argument());
    int piece = piece(lookup, at);
    double first = value(lookup.values().get(piece));
    List<Double> knots = lookup.knots();
    if (!lookup.linear() || at <= knots.get(piece) || piece == knots.size() - 1) {
      return first;
    }
    double share = (at - knots.get(piece)) / (knots.get(piece + 1) - knots.get(piece));
    return (1 - share) * first + share * value(lookup.values().get(piece + 1));
  }

  private static int piece(Expr.Lookup lookup, double at) {
    int found = Collections.binarySearch(lookup.knots(), at + 0.0);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  public double time() {
    return moment.time();
  }
}
