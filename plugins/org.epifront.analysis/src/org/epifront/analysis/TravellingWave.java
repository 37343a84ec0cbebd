package org.epifront.analysis;

import java.util.List;
import org.epifront.model.expr.Expr;

/**
 * The first-order system in z = x + ct, and its linearisation at the disease-free state.
 *
 * @param equations the derivative by z of each of {@code matrix.names()}: the states, then the
 *     slopes of those that move. The speed appears as a number.
 * @param leadingEdge the two eigenvalues of the driving states that meet at the minimum speed
 * @param oscillates whether those two are complex, so that the infected would turn negative
 */
public record TravellingWave(
    double speed,
    List<Expr> equations,
    NamedMatrix<Double> matrix,
    List<Eigenvalue> eigenvalues,
    List<Eigenvalue> leadingEdge,
    boolean oscillates) {
  public TravellingWave {
    equations = List.copyOf(equations);
    eigenvalues = List.copyOf(eigenvalues);
    leadingEdge = List.copyOf(leadingEdge);
  }
}
