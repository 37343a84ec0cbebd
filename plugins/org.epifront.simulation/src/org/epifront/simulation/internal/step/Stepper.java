package org.epifront.simulation.internal.step;

import org.jspecify.annotations.Nullable;

/**
 * Takes steps of the size that the allowed error permits, with the cheaper method. It changes to
 * the implicit one when stability and not accuracy has limited the explicit steps for a while, and
 * back when the implicit steps are no longer than explicit ones could be.
 */
public final class Stepper {
  /** The step times the fastest rate. Accuracy keeps it below 1, and stability below 6. */
  private static final double STIFF_STEP = 2;

  /** With fewer explicit steps than this to go, a change of method does not pay. */
  private static final int STEPS_WORTH_A_CHANGE = 500;

  private static final int FIRST_PATIENCE = 15;

  private final OdeSystem system;
  private final ErrorScale allowed;
  private final DormandPrince explicit;
  private final double end;
  private final double[] y;
  private final double[] slope;

  /** How many explicit steps one implicit step costs, roughly. */
  private final double implicitCost;

  private @Nullable Radau implicit;
  private StepMethod method;
  private double from;
  private double to;
  private double h;
  private int evidence;
  private int patience = FIRST_PATIENCE;
  private long explicitSteps;
  private long implicitSteps;
  private long rejections;

  /** Call {@link #restart} before the first step. The end is that of the whole run. */
  public Stepper(OdeSystem system, ErrorScale allowed, double end) {
    this.system = system;
    this.allowed = allowed;
    this.end = end;
    explicit = new DormandPrince(system, allowed);
    method = explicit;
    y = new double[system.size()];
    slope = new double[system.size()];
    implicitCost = system.size() <= ShiftedSolver.LARGEST_DENSE ? 1 : 4;
  }

  /** Goes on from another point, or with other equations; false if the rates are not finite. */
  public boolean restart(double t, double[] state) {
    System.arraycopy(state, 0, y, 0, y.length);
    from = t;
    to = t;
    system.rates(t, y, slope);
    allowed.moveTo(t, y);
    if (method instanceof Radau radau) {
      radau.restart();
    }
    double fastest = 1 / (end - t);
    for (int i = 0; i < y.length; i++) {
      if (!Double.isFinite(slope[i])) {
        return false;
      }
      fastest = y[i] == 0 ? fastest : Math.max(fastest, Math.abs(slope[i] / y[i]));
    }
    h = h > 0 ? h : Math.max(0.05 / fastest, 1e-9 * (end - t));
    return true;
  }

  /** Goes on from the end of the last step. */
  public void proceed() {
    System.arraycopy(method.end(), 0, y, 0, y.length);
    System.arraycopy(method.endSlope(), 0, slope, 0, y.length);
    from = to;
    allowed.moveTo(from, y);
  }

  /** Takes one step, at most to the limit; false if no step is short enough to succeed. */
  public boolean step(double limit) {
    chooseMethod();
    if (allowed.isNoisy() || steps() % 256 == 255) {
      allowed.measureNoise(from, y, h);
    }
    double shortest = Math.max(4 * Math.ulp(from), 1e-200);
    for (boolean first = true; ; first = false) {
      h = Math.max(h, shortest);
      to = from + 1.02 * h >= limit ? limit : from + h;
      double length = to - from;
      double error = method.attempt(from, y, slope, length);
      if (error <= 1 || (limit - from <= shortest && Double.isFinite(error))) {
        accept(length, error, first);
        return true;
      }
      if (h <= shortest && !allowed.relax(from, y)) {
        return false;
      }
      if (++rejections % 8 == 0) {
        allowed.measureNoise(from, y, length);
      }
      h = length * (Double.isFinite(error) ? Math.max(0.1, factor(error)) : 0.3);
    }
  }

  private void accept(double length, double error, boolean first) {
    double growth = Math.min(first ? 6 : 1, factor(error));
    boolean stiff =
        length * method.fastestRate() > STIFF_STEP * (method == explicit ? 1 : implicitCost);
    boolean cutShort = length < 0.9 * h;
    if (method == explicit) {
      explicitSteps++;
    } else {
      implicitSteps++;
      // An unchanged step saves two factorisations.
      growth = growth > 0.95 && growth < 1.25 ? 1 : growth;
    }
    if (!cutShort) {
      evidence = stiff == (method == explicit) ? evidence + 1 : Math.max(0, evidence - 1);
    }
    h = cutShort ? Math.max(h, length * growth) : length * growth;
  }

  private double factor(double error) {
    return 0.85 * Math.pow(error, -1.0 / method.errorOrder());
  }

  private void chooseMethod() {
    if (evidence < patience) {
      return;
    }
    evidence = 0;
    if (method != explicit) {
      method = explicit;
      allowed.dampBy(null);
      patience *= 2;
    } else if (end - from > STEPS_WORTH_A_CHANGE * implicitCost * h) {
      Radau radau = implicit == null ? new Radau(system, allowed) : implicit;
      radau.restart();
      implicit = radau;
      method = radau;
    }
  }

  /** The start of the last step. */
  public double from() {
    return from;
  }

  /** The end of the last step. */
  public double to() {
    return to;
  }

  /** The state at a time within the last step. */
  public void stateAt(double t, double[] result) {
    if (t <= from || t >= to) {
      System.arraycopy(t <= from ? y : method.end(), 0, result, 0, y.length);
    } else {
      method.interpolate(t, result);
    }
  }

  /** That of the method that took the last step. */
  public int errorOrder() {
    return method.errorOrder();
  }

  public long steps() {
    return explicitSteps + implicitSteps;
  }

  public long implicitSteps() {
    return implicitSteps;
  }
}
