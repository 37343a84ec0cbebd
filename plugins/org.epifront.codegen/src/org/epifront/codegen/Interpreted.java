package org.epifront.codegen;

import org.epifront.codegen.internal.PointFunction;
import org.epifront.model.Dynamics;

/** Stands in for compiled code where that would be too large. */
final class Interpreted {
  private Interpreted() {}

  static PointFunction values(Dynamics dynamics) {
    ThreadLocal<Dynamics.Evaluator> evaluators = ThreadLocal.withInitial(dynamics::evaluator);
    return (t, position, state, constants, result) ->
        at(evaluators.get(), position, constants).evaluate(t, state, result);
  }

  static PointFunction jacobian(Dynamics dynamics, JacobianPattern pattern, int states) {
    return (t, position, state, constants, entries) -> {
      Dynamics.Evaluator evaluator = at(dynamics.evaluator(), position, constants);
      evaluator.evaluate(t, state, new double[dynamics.size()]);
      double[] row = new double[states];
      for (int k = 0; k < pattern.size(); k++) {
        if (k == 0 || pattern.row(k) != pattern.row(k - 1)) {
          evaluator.jacobianRow(pattern.row(k), row);
        }
        entries[k] = row[pattern.column(k)];
      }
    };
  }

  private static Dynamics.Evaluator at(
      Dynamics.Evaluator evaluator, double[] position, double[] constants) {
    evaluator.setConstants(constants);
    evaluator.setPosition(position[0], position[1]);
    return evaluator;
  }
}
