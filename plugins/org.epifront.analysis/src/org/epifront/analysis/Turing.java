package org.epifront.analysis;

import java.util.List;

/**
 * Whether diffusion destabilises the stable endemic state.
 *
 * @param fastest the highest point of the curve
 * @param dispersion the largest real part of an eigenvalue of J - k²D, from k = 0 upwards
 */
public record Turing(boolean unstable, Mode fastest, List<Mode> dispersion) {
  public Turing {
    dispersion = List.copyOf(dispersion);
  }

  /** The growth rate of a ripple whose wavelength is 2π / wavenumber. */
  public record Mode(double wavenumber, double growthRate) {}
}
