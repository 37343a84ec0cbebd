package org.epifront.analysis.internal.invasion;

import org.epifront.analysis.EffectiveReproduction;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.system.InfectionSplit;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;

/** The spectral radius of F V⁻¹, with both made of the rates {@link PerCase} at one moment. */
public final class EffectiveNumber implements EffectiveReproduction {
  private final OdeProblem problem;
  private final StateFunctions newInfections;
  private final StateFunctions transitions;

  private EffectiveNumber(OdeProblem problem) {
    this.problem = problem;
    Model model = problem.structure().model();
    InfectionSplit split = InfectionSplit.of(problem);
    PerCase perCase = new PerCase(problem.structure().names(problem.structure().infected()));
    newInfections =
        StateFunctions.linearIn(
            model,
            perCase.rewrite(split.newInfections().stream().map(model::inline).toList()),
            perCase.markedNames());
    transitions =
        StateFunctions.linearIn(model, perCase.rewrite(split.transitions()), perCase.markedNames());
  }

  public static Outcome<EffectiveReproduction> of(OdeProblem problem) {
    problem.structure().requireInfected();
    return Outcome.of(new EffectiveNumber(problem));
  }

  @Override
  public double at(double t, double[] state, double[] constants) {
    double[] given = problem.given().clone();
    System.arraycopy(constants, 0, given, 0, given.length - OdeProblem.MOMENT);
    given[given.length - OdeProblem.MOMENT] = t;
    double[] valid = problem.structure().clipped(state);
    try {
      return new NextGeneration(
              problem,
              newInfections.at(valid, given).jacobian(),
              transitions.at(valid, given).jacobian())
          .radius();
    } catch (Undefined e) {
      return Double.NaN;
    }
  }
}
