package org.epifront.codegen;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * The entries of a Jacobian that can differ from zero, row by row and by increasing column: entry
 * {@code k} is the derivative of function {@code row(k)} by state {@code column(k)}.
 */
public final class JacobianPattern {
  private final List<Expr> functions;
  private final List<String> states;
  private final int[] rows;
  private final int[] columns;

  public JacobianPattern(Model model, List<Expr> functions) {
    this.functions = functions.stream().map(model::inline).toList();
    this.states = model.stateNames();
    IntStream.Builder rowOf = IntStream.builder();
    IntStream.Builder columnOf = IntStream.builder();
    for (int i = 0; i < functions.size(); i++) {
      Set<String> names = Exprs.names(this.functions.get(i));
      for (int column : names.stream().mapToInt(model::stateIndex).sorted().toArray()) {
        if (column >= 0) {
          rowOf.add(i);
          columnOf.add(column);
        }
      }
    }
    rows = rowOf.build().toArray();
    columns = columnOf.build().toArray();
  }

  public int size() {
    return rows.length;
  }

  public int row(int entry) {
    return rows[entry];
  }

  public int column(int entry) {
    return columns[entry];
  }

  /** The exact derivative for each entry. */
  public List<Expr> derivatives() {
    Expr[] entries = new Expr[size()];
    IntStream.range(0, size())
        .boxed()
        .collect(Collectors.groupingBy(this::column))
        .forEach(
            (column, members) -> {
              Derivative derivative = new Derivative(Exprs.name(states.get(column)));
              members.forEach(k -> entries[k] = derivative.apply(functions.get(rows[k])));
            });
    return List.of(entries);
  }
}
