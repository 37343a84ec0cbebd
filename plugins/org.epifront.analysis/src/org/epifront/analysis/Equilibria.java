package org.epifront.analysis;

import java.util.List;
import org.epifront.model.expr.Expr;

/**
 * The equilibria that a search found: the disease-free state first, then by the number infected.
 *
 * @param conserved the totals that never change; they are held at their initial values
 * @param method how the search was made, since it is no proof that none is missing
 * @param invariants sums such as {@code s + i + r} that keep their value without being conserved;
 *     only equilibria on them are listed, and stability is judged on them
 */
public record Equilibria(
    List<Equilibrium> all, List<Total> conserved, String method, List<Total> invariants) {
  public Equilibria {
    all = List.copyOf(all);
    conserved = List.copyOf(conserved);
    invariants = List.copyOf(invariants);
  }

  /** Without invariants. */
  public Equilibria(List<Equilibrium> all, List<Total> conserved, String method) {
    this(all, conserved, method, List.of());
  }

  /** A weighted sum of states, such as {@code S + I + R}, and its value. */
  public record Total(Expr sum, double value) {}
}
