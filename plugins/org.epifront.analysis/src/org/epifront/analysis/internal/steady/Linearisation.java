package org.epifront.analysis.internal.steady;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Stability;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.linear.SparseMatrix;
import org.epifront.analysis.internal.linear.Spectrum;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Totals;

/** Judges an equilibrium by the eigenvalues of its Jacobian, with conserved totals held fixed. */
public final class Linearisation {
  private Linearisation() {}

  /**
   * The eigenvalues without the structural zeros: counters are left out, and each total eliminates
   * one state.
   */
  public static List<Eigenvalue> eigenvalues(
      Setting setting, SparseMatrix jacobian, double[] state, List<double[]> totals) {
    int[] active = setting.counters().active();
    if (totals.isEmpty()) {
      return Spectrum.of(jacobian.part(active));
    }
    double[][] values = jacobian.block(active);
    double[][] sizes = jacobian.blockSizes(active);
    BitSet free = new BitSet();
    free.set(0, active.length);
    for (Totals.Pivot total : Totals.pivots(totals, active, state)) {
      int p = Arrays.binarySearch(active, total.state);
      free.clear(p);
      double[] weights = Dense.select(total.weights, active);
      double[] weightSizes = Arrays.stream(weights).map(Math::abs).toArray();
      for (int i = 0; i < active.length; i++) {
        values[i] = Dense.plus(values[i], -values[i][p], weights);
        sizes[i] = Dense.plus(sizes[i], sizes[i][p], weightSizes);
      }
    }
    return Spectrum.of(SparseMatrix.of(values, sizes).part(free.stream().toArray()));
  }

  public static Stability stability(List<Eigenvalue> eigenvalues) {
    double largest = eigenvalues.stream().mapToDouble(Eigenvalue::re).max().orElse(-1);
    return largest > 0 ? Stability.UNSTABLE : largest < 0 ? Stability.STABLE : Stability.MARGINAL;
  }

  static Equilibrium.Type type(List<Eigenvalue> eigenvalues) {
    boolean grows = eigenvalues.stream().anyMatch(e -> e.re() > 0);
    boolean decays = eigenvalues.stream().anyMatch(e -> e.re() < 0);
    boolean turns = eigenvalues.stream().anyMatch(e -> e.im() != 0);
    if (grows && decays) {
      return turns ? Equilibrium.Type.SADDLE_FOCUS : Equilibrium.Type.SADDLE;
    }
    if (eigenvalues.stream().anyMatch(e -> e.modulus() == 0)) {
      return Equilibrium.Type.DEGENERATE;
    }
    if (!grows && eigenvalues.stream().anyMatch(e -> e.re() == 0)) {
      return Equilibrium.Type.CENTRE;
    }
    return turns ? Equilibrium.Type.FOCUS : Equilibrium.Type.NODE;
  }
}
