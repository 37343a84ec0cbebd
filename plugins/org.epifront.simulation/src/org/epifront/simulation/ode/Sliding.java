package org.epifront.simulation.ode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epifront.numerics.linear.Vectors;
import org.epifront.numerics.ode.ErrorScale;
import org.epifront.simulation.internal.BoundTape;

/**
 * The switches on whose threshold the solution is held, because the rates on both sides push it
 * back. It then moves with the mixture of those rates that keeps it there, which is the limit of
 * ever faster switching (Filippov's solution).
 */
final class Sliding {
  /** One switch. The order is that of the derivative of its argument in which the mode appears. */
  static final class Slide {
    final int index;
    final int order;
    final double boundary;

    /** The state that stands still during the slide, or -1. */
    final int pinned;

    private final BoundTape.Evaluator drift;
    private double other;

    private Slide(
        int index, int order, double boundary, int pinned, BoundTape drift, double other) {
      this.pinned = pinned;
      this.index = index;
      this.order = order;
      this.boundary = boundary;
      this.drift = drift.evaluator();
      this.other = other;
    }
  }

  private final SwitchingFunctions switches;
  private final double[] constants;
  private final List<Slide> slides = new ArrayList<>();
  private final BitSet held = new BitSet();

  Sliding(SwitchingFunctions switches, double[] constants) {
    this.switches = switches;
    this.constants = constants;
  }

  boolean isEmpty() {
    return slides.isEmpty();
  }

  int size() {
    return slides.size();
  }

  Slide get(int j) {
    return slides.get(j);
  }

  boolean holds(int index) {
    return held.get(index);
  }

  /**
   * Holds a switch between its present mode and the other. A state held at 0 is set to exactly 0.
   */
  void add(int index, int order, double other, double t, double[] y, ErrorScale allowed) {
    double boundary = switches.boundary(index, constants[switches.slot(index)], other);
    int pinned = order == 1 ? switches.soleState(index) : -1;
    if (pinned >= 0
        && Math.abs(y[pinned]) < allowed.negligible(pinned)
        && switches.derivative(index, 0).valueAt(t, new double[y.length], constants) == boundary) {
      y[pinned] = 0;
    }
    slides.add(new Slide(index, order, boundary, pinned, switches.derivative(index, order), other));
    held.set(index);
  }

  void remove(int j) {
    held.clear(slides.remove(j).index);
  }

  /** Exchanges the two modes of a slide. */
  void swap(int j) {
    Slide slide = slides.get(j);
    double mode = constants[switches.slot(slide.index)];
    constants[switches.slot(slide.index)] = slide.other;
    slide.other = mode;
  }

  /** The first slide that no mixture can hold any longer, or -1. */
  int leaving(double t, double[] y) {
    if (slides.isEmpty()) {
      return -1;
    }
    double[] shares = shares(t, y);
    for (int j = 0; j < shares.length; j++) {
      if (!(shares[j] >= 0 && shares[j] <= 1)) {
        return j;
      }
    }
    return -1;
  }

  /** Ends a slide on the side to which the rates push; returns 1 for the upper and -1 the lower. */
  double release(int j, double t, double[] y) {
    Slide slide = slides.get(j);
    double share = shares(t, y)[j];
    boolean otherIsUpper = slide.other > constants[switches.slot(slide.index)];
    boolean toOther =
        (Double.isFinite(share) && slides.size() > 1)
            ? share > 1
            : (drift(j, t, y) > 0) == otherIsUpper;
    if (toOther) {
      swap(j);
    }
    remove(j);
    return toOther == otherIsUpper ? 1 : -1;
  }

  /** For each slide, the share of the time that is spent in its other mode. */
  double[] shares(double t, double[] y) {
    int n = slides.size();
    DMatrixRMaj drifts = new DMatrixRMaj(n, 1);
    DMatrixRMaj effects = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      drifts.set(i, drift(i, t, y));
    }
    for (int j = 0; j < n; j++) {
      swap(j);
      for (int i = 0; i < n; i++) {
        effects.set(i, j, drifts.get(i) - drift(i, t, y));
      }
      swap(j);
    }
    double[] shares = new double[n];
    for (int i = 0; i < n; i++) {
      double own = effects.get(i, i);
      shares[i] = drifts.get(i) / own;
      for (int j = 0; j < n; j++) {
        effects.set(i, j, effects.get(i, j) / own);
      }
    }
    if (n == 1 || !Vectors.isFinite(shares)) {
      return shares;
    }
    // Two conditions may describe one threshold, which makes the system singular.
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    CommonOps_DDRM.pinv(effects, inverse);
    return CommonOps_DDRM.mult(inverse, DMatrixRMaj.wrap(n, 1, shares), null).data;
  }

  private double drift(int j, double t, double[] y) {
    return slides.get(j).drift.at(t, y, constants).value(0);
  }
}
