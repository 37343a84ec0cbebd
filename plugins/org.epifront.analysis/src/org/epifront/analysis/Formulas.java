package org.epifront.analysis;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Results as self-contained expressions. Each agrees with the numerical result at the model's
 * values and at several others. Where R0, the matrices or the speed depend on a conserved total
 * that no parameter gives, they name its states, which stand for their initial values.
 *
 * @param diseaseFree by state, in the model's order; counters that keep growing are left out
 * @param endemic likewise, for {@link Analysis#endemic()}
 * @param abbreviated the same results as an author writes them
 */
public record Formulas(
    Outcome<Expr> r0,
    Outcome<Matrices> matrices,
    Outcome<Map<String, Expr>> diseaseFree,
    Outcome<Map<String, Expr>> endemic,
    Outcome<Expr> minimumSpeed,
    Abbreviated abbreviated) {

  /** Results that need no abbreviations. */
  public Formulas(
      Outcome<Expr> r0,
      Outcome<Matrices> matrices,
      Outcome<Map<String, Expr>> diseaseFree,
      Outcome<Map<String, Expr>> endemic,
      Outcome<Expr> minimumSpeed) {
    this(
        r0,
        matrices,
        diseaseFree,
        endemic,
        minimumSpeed,
        new Abbreviated(r0, matrices, diseaseFree, endemic, minimumSpeed, List.of(), List.of()));
  }

  /** F, V and F V⁻¹ at the disease-free state. */
  public record Matrices(
      NamedMatrix<Expr> f, NamedMatrix<Expr> v, NamedMatrix<Expr> nextGeneration) {}

  /**
   * The results in short lines. An abbreviation means the same in all of them.
   *
   * @param parts the routes that add up to R0, the strains of which it is the largest, or the
   *     numbers from host to host of which it is the spectral radius
   * @param definitions each in the model's names and earlier abbreviations
   */
  public record Abbreviated(
      Outcome<Expr> r0,
      Outcome<Matrices> matrices,
      Outcome<Map<String, Expr>> diseaseFree,
      Outcome<Map<String, Expr>> endemic,
      Outcome<Expr> minimumSpeed,
      List<Part> parts,
      List<Definition> definitions) {
    public Abbreviated {
      parts = List.copyOf(parts);
      definitions = List.copyOf(definitions);
    }

    /** The definitions that these formulas need, directly or not, in their order. */
    public List<Definition> where(Collection<Expr> formulas) {
      Set<String> needed = new HashSet<>();
      formulas.forEach(formula -> needed.addAll(Exprs.names(formula)));
      for (int k = definitions.size() - 1; k >= 0; k--) {
        if (needed.contains(definitions.get(k).name())) {
          needed.addAll(Exprs.names(definitions.get(k).formula()));
        }
      }
      return definitions.stream().filter(line -> needed.contains(line.name())).toList();
    }
  }

  /**
   * What an abbreviation stands for.
   *
   * @param atStart whether it is a sum of states at their initial values
   */
  public record Definition(String name, Expr formula, boolean atStart) {}

  /** One part of R0, such as "via I", self-contained and with abbreviations. */
  public record Part(String name, double value, Expr formula, Expr abbreviated) {}
}
