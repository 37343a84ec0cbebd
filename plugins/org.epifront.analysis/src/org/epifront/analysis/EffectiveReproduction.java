package org.epifront.analysis;

/**
 * The number of infections that one case would cause if everything stayed as it is at one moment.
 * It is the spectral radius of F V⁻¹ with the rates per infected individual of that moment, such as
 * βS/(γN), and needs no disease-free state. Any thread may call it.
 */
@FunctionalInterface
public interface EffectiveReproduction {
  /**
   * NaN where it is undefined, as when nobody recovers.
   *
   * @param state in the order of the model's states
   * @param constants in the order of {@link Model#constants()}, as events have left them
   */
  double at(double t, double[] state, double[] constants);
}
