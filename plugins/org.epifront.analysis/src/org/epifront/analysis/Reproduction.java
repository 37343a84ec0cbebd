package org.epifront.analysis;

import java.util.List;
import org.epifront.model.expr.Expr;

/**
 * The basic reproduction number, and the split J = F - V at the disease-free state that gave it.
 *
 * @param value the spectral radius of F V⁻¹
 * @param newInfections the terms that F is made of
 * @param nextGeneration F V⁻¹; left out for large models
 * @param alternatives the other readings of the text that would change the value
 */
public record Reproduction(
    double value,
    List<NewInfection> newInfections,
    NamedMatrix<Double> f,
    NamedMatrix<Double> v,
    Outcome<NamedMatrix<Double>> nextGeneration,
    List<Alternative> alternatives) {
  public Reproduction {
    newInfections = List.copyOf(newInfections);
    alternatives = List.copyOf(alternatives);
  }

  /** For a model that leaves no doubt. */
  public Reproduction(
      double value,
      List<NewInfection> newInfections,
      NamedMatrix<Double> f,
      NamedMatrix<Double> v,
      Outcome<NamedMatrix<Double>> nextGeneration) {
    this(value, newInfections, f, v, nextGeneration, List.of());
  }

  /**
   * A term in the rate of an infected state that could be read the other way.
   *
   * @param counted whether it was counted as new infection
   * @param r0 what the other choice gives
   */
  public record Alternative(String state, Expr rate, boolean counted, double r0) {}

  /** The rate of new infections that enter one compartment. */
  public record NewInfection(String state, Expr rate) {}
}
