package org.epifront.numerics.ode;

import java.util.Arrays;
import org.epifront.numerics.linear.SparseMatrix;

/**
 * A system with its variational equations {@code s' = J s + df/dp}, so that any stepper gives the
 * derivatives of the solution by the parameters, under the same error control. The state is that of
 * the system, then its derivative by each parameter in turn. One thread only.
 */
public final class ForwardSensitivities implements OdeSystem {
  private final ParametricSystem system;
  private final int states;
  private final double[] part;

  public ForwardSensitivities(ParametricSystem system) {
    this.system = system;
    states = system.size();
    part = new double[states];
  }

  /** Where the derivative of a state by a parameter is. It starts as the initial value's. */
  public int index(int state, int parameter) {
    return (parameter + 1) * states + state;
  }

  @Override
  public int size() {
    return index(0, system.parameters());
  }

  @Override
  public void rates(double t, double[] y, double[] result) {
    double[] state = Arrays.copyOf(y, states);
    system.rates(t, state, part);
    System.arraycopy(part, 0, result, 0, states);
    SparseMatrix jacobian = system.jacobian(t, state);
    for (int p = 0; p < system.parameters(); p++) {
      system.ratesByParameter(p, t, state, part);
      double[] carried = jacobian.times(Arrays.copyOfRange(y, index(0, p), index(states, p)));
      for (int i = 0; i < states; i++) {
        result[index(i, p)] = carried[i] + part[i];
      }
    }
  }

  /** The system's own along the diagonal. The second derivatives below it only speed Newton up. */
  @Override
  public SparseMatrix jacobian(double t, double[] y) {
    SparseMatrix block = system.jacobian(t, Arrays.copyOf(y, states));
    int[][] columns = new int[size()][];
    double[][] values = new double[size()][];
    Arrays.setAll(
        columns,
        r -> Arrays.stream(block.columns(r % states)).map(j -> r - r % states + j).toArray());
    Arrays.setAll(values, r -> block.values(r % states));
    return new SparseMatrix(columns, values);
  }

  @Override
  public void roundoff(double t, double[] y, double[] bounds) {
    double[] sizes = jacobian(t, y).sizesTimes(Arrays.stream(y).map(Math::abs).toArray());
    System.arraycopy(sizes, 0, bounds, 0, y.length);
    system.roundoff(t, Arrays.copyOf(y, states), part);
    System.arraycopy(part, 0, bounds, 0, states);
  }
}
