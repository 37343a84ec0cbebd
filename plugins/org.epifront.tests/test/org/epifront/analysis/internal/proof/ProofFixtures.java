package org.epifront.analysis.internal.proof;

import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.invasion.UndeclaredInfected;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.model.Model;
import org.epifront.model.Progress;

/** The ways into the proofs of a model. */
public final class ProofFixtures {
  private ProofFixtures() {}

  public static Premises premises(Model model) {
    return new Premises(UndeclaredInfected.problem(model, Progress.NONE));
  }

  public static Theorems theorems(Model model) {
    return new Theorems(Analysis.of(model), UndeclaredInfected.problem(model, Progress.NONE));
  }
}
