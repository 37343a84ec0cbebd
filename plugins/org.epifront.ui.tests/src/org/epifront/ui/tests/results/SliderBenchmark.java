package org.epifront.ui.tests.results;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.epifront.report.figure.Figure;
import org.epifront.ui.results.internal.figure.FigureCanvas;
import org.epifront.ui.tests.CleanWorkbench;
import org.epifront.ui.tests.Ide;
import org.epifront.ui.tests.Widgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Prints the time from a slider's move until the new picture is on the screen, in the running
 * workbench. It is not one of the tests, and is run by name.
 */
@ExtendWith(CleanWorkbench.class)
class SliderBenchmark {
  private static final int WARM_UP = 20;
  private static final int MOVES = 60;

  @Test
  void measure() {
    System.out.println(
        "model                    first   median      95%   (ms, "
            + MOVES
            + " moves after "
            + WARM_UP
            + ")");
    for (String name : List.of("mers", "ebola", "covid-sear", "covid-seirs", "covid-reinfection")) {
      Ide.open(name + ".epi", Ide.example(name + ".epi"));
      Composite view = Views.show("parameters");
      FigureCanvas canvas = Views.drawn(view, figure -> true);
      Scale slider = Widgets.all(view, Scale.class).get(1);
      double[] millis =
          IntStream.range(0, WARM_UP + MOVES)
              .mapToDouble(i -> move(slider, 203 + 2 * i, canvas))
              .toArray();
      double[] warm = Arrays.stream(millis).skip(WARM_UP).sorted().toArray();
      System.out.printf(
          Locale.ROOT,
          "%-22s %7.0f  %7.0f  %7.0f%n",
          name,
          millis[0],
          warm[MOVES / 2],
          warm[MOVES * 95 / 100]);
    }
  }

  private static double move(Scale slider, int position, FigureCanvas canvas) {
    Optional<Figure> before = canvas.figure();
    var painted = new AtomicBoolean();
    org.eclipse.swt.widgets.Listener listener =
        event -> painted.set(canvas.isDrawn() && !canvas.figure().equals(before));
    canvas.addListener(SWT.Paint, listener);
    long start = System.nanoTime();
    Views.slide(slider, position);
    Ide.waitUntil("the new figure is painted", painted::get);
    double millis = (System.nanoTime() - start) / 1e6;
    canvas.removeListener(SWT.Paint, listener);
    return millis;
  }
}
