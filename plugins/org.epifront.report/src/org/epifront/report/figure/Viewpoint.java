package org.epifront.report.figure;

/**
 * How a reader looks at a figure. Each figure heeds the parts that it has the ability for.
 *
 * @param frame an index into {@link Figure#frames}, or {@link #OVERVIEW}
 * @param azimuth the turn about the vertical, in radians
 * @param elevation the angle above the horizontal, in radians
 */
public record Viewpoint(
    int frame, boolean logScale, Window window, double azimuth, double elevation) {
  /** The still picture that stands for all frames. */
  public static final int OVERVIEW = -1;

  public static final Viewpoint DEFAULT =
      new Viewpoint(OVERVIEW, false, Window.WHOLE, Math.toRadians(20), Math.toRadians(30));

  public Viewpoint withFrame(int other) {
    return new Viewpoint(other, logScale, window, azimuth, elevation);
  }

  public Viewpoint withLogScale(boolean other) {
    return new Viewpoint(frame, other, window, azimuth, elevation);
  }

  public Viewpoint withWindow(Window other) {
    return new Viewpoint(frame, logScale, other, azimuth, elevation);
  }

  /** Turned by these angles, but never past the pole or below the floor. */
  public Viewpoint turned(double around, double up) {
    double tilt = Math.max(0, Math.min(Math.PI / 2, elevation + up));
    return new Viewpoint(frame, logScale, window, azimuth + around, tilt);
  }
}
