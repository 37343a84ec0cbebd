package org.epifront.simulation.wave;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Tiles, halos and ends against the scheme written out plainly. */
class TilingTest {
  private static final String MODEL =
      "variables u u' = u*(1 - u)*cos(t + x) diffusion u = 1 + sin(x + 2*y)/2";
  private static final double DT = 0.1;

  /** The kinds of the lower and the upper end. */
  private static final String[][] ENDS = {
    {"zero_flux", "zero_flux"},
    {"periodic", "periodic"},
    {"dirichlet", "zero_flux"},
    {"zero_flux", "dirichlet"},
    {"dirichlet", "dirichlet"}
  };

  @Property(tries = 12, seed = "2")
  void agreesWithAPlainLoop(@ForAll long seed) {
    Random random = new Random(new Random(seed).nextLong());
    boolean plane = random.nextBoolean();
    boolean wide = random.nextInt(3) == 0;
    int nx = wide ? 1000 + random.nextInt(150) : 3 + random.nextInt(40);
    int ny = plane ? 3 + random.nextInt(wide ? 16 : 100) : 1;
    int steps = plane ? 110 + random.nextInt(wide ? 10 : 300) : 1600 + random.nextInt(99);
    String[] xEnds = ENDS[random.nextInt(ENDS.length)];
    String[] yEnds = ENDS[random.nextInt(ENDS.length)];
    String block =
        "space x = 0 .. %s step 1 time 0 .. %s/10 step 0.1 every 1e3 %s"
                .formatted(nx - 1, steps, ends("x", "left", "right", xEnds))
            + (plane
                ? " space y = 0 .. %s step 1 %s"
                    .formatted(ny - 1, ends("y", "bottom", "top", yEnds))
                : "")
            + " start u = (2 + sin(x*x + 3*y))/4";
    UnaryOperator<String> fit = text -> plane ? text : text.replace("*y", "*0");
    WaveResult result = Runs.run(fit.apply(MODEL), fit.apply(block));
    double[] u = result.frames().field(0, 0);
    double[] plain = u.clone();
    for (int n = 0; n < steps; n++) {
      plain = step(plain, n * DT, nx, ny, xEnds, yEnds);
    }
    assertArrayEquals(plain, Runs.last(result, 0), 1e-10, block);
  }

  private static String ends(String axis, String lower, String upper, String[] kinds) {
    return kinds[0].equals("periodic")
        ? "boundary " + axis + " periodic"
        : "boundary %s %s boundary %s %s".formatted(lower, kinds[0], upper, kinds[1]);
  }

  private static double[] step(
      double[] u, double t, int nx, int ny, String[] xEnds, String[] yEnds) {
    double[] next = u.clone();
    for (int point = 0; point < u.length; point++) {
      int i = xEnds[0].equals("periodic") ? point % nx % (nx - 1) : point % nx;
      int j = ny > 1 && yEnds[0].equals("periodic") ? point / nx % (ny - 1) : point / nx;
      if (isHeld(i, nx, xEnds) || (ny > 1 && isHeld(j, ny, yEnds))) {
        continue;
      }
      double here = u[point];
      double change = here * (1 - here) * Math.cos(t + i);
      for (int side = -1; side <= 1; side += 2) {
        int[] x = neighbour(i, side, nx, xEnds);
        change += (1 + Math.sin(x[1] + 0.5 + 2 * j) / 2) * (u[j * nx + x[0]] - here);
        if (ny > 1) {
          int[] y = neighbour(j, side, ny, yEnds);
          change += (1 + Math.sin(i + 2 * (y[1] + 0.5)) / 2) * (u[y[0] * nx + i] - here);
        }
      }
      next[point] = here + DT * change;
    }
    return next;
  }

  private static boolean isHeld(int index, int points, String[] ends) {
    return (index == 0 && ends[0].equals("dirichlet"))
        || (index == points - 1 && ends[1].equals("dirichlet"));
  }

  /** Its index, and that of the point just below the face between the two. */
  private static int[] neighbour(int index, int side, int points, String[] ends) {
    if (ends[0].equals("periodic")) {
      int other = Math.floorMod(index + side, points - 1);
      return new int[] {other, side > 0 ? index : other};
    }
    int other = index + side < 0 || index + side >= points ? index - side : index + side;
    return new int[] {other, Math.min(index, other)};
  }
}
