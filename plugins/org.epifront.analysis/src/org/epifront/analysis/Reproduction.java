package org.epifront.analysis;

import java.util.List;
import org.epifront.model.expr.Expr;

/**
 * The basic reproduction number, and the split J = F - V at the disease-free state that gave it.
 *
 * @param value the spectral radius of F V⁻¹
 * @param newInfections the terms that F is made of
 * @param nextGeneration F V⁻¹; left out for large models
 */
public record Reproduction(
    double value,
    List<NewInfection> newInfections,
    NamedMatrix<Double> f,
    NamedMatrix<Double> v,
    Outcome<NamedMatrix<Double>> nextGeneration) {
  public Reproduction {
    newInfections = List.copyOf(newInfections);
  }

  /** The rate of new infections that enter one compartment. */
  public record NewInfection(String state, Expr rate) {}
}
