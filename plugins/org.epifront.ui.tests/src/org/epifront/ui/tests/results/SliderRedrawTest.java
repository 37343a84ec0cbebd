package org.epifront.ui.tests.results;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Scale;
import org.epifront.report.figure.Figure;
import org.epifront.ui.results.internal.figure.FigureCanvas;
import org.epifront.ui.tests.CleanWorkbench;
import org.epifront.ui.tests.Ide;
import org.epifront.ui.tests.Widgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Every move of a slider must reach the screen. With {@code EPIFRONT_BENCHMARK} set in the
 * environment it makes many moves in each paper's model, and prints the time from move to paint.
 */
@ExtendWith(CleanWorkbench.class)
class SliderRedrawTest {
  private static final boolean BENCHMARK = System.getenv("EPIFRONT_BENCHMARK") != null;
  private static final int WARM_UP = BENCHMARK ? 20 : 0;
  private static final int MOVES = BENCHMARK ? 40 : 3;

  @Test
  void eachMoveIsPaintedWithItsR0() {
    List<String> names =
        BENCHMARK
            ? List.of("mers", "ebola", "covid-sear", "covid-seirs", "covid-reinfection")
            : List.of("mers");
    for (String name : names) {
      Ide.write("indonesia-2020.csv", Ide.example("indonesia-2020.csv"));
      Ide.open(name + ".epi", Ide.example(name + ".epi"));
      Composite view = Views.show("parameters");

      FigureCanvas canvas = Views.drawn(view, figure -> true);
      Scale slider = Widgets.field(view, name.equals("covid-reinfection") ? "α" : "β", Scale.class);
      Label facts = Widgets.find(view, Label.class, "R0 = ");
      double[] millis = new double[WARM_UP + MOVES];
      for (int i = 0; i < millis.length; i++) {
        String before = facts.getText();
        millis[i] = move(slider, 203 + 2 * i, canvas);
        assertNotEquals(before, facts.getText());
      }
      if (BENCHMARK) {
        double[] warm = Arrays.stream(millis).skip(WARM_UP).sorted().toArray();
        System.out.printf(
            Locale.ROOT,
            "%-18s first move %4.0f ms, then median %4.0f ms, 95%% within %4.0f ms%n",
            name,
            millis[0],
            warm[MOVES / 2],
            warm[MOVES * 95 / 100]);
      }
    }
  }

  private static double move(Scale slider, int position, FigureCanvas canvas) {
    Optional<Figure> before = canvas.figure();
    var paintedAt = new AtomicLong();
    Listener listener =
        event -> {
          if (canvas.isDrawn() && !canvas.figure().equals(before)) {
            paintedAt.compareAndSet(0, System.nanoTime());
          }
        };
    canvas.addListener(SWT.Paint, listener);
    long start = System.nanoTime();
    Views.slide(slider, position);
    Ide.waitUntil("the new figure is painted", () -> paintedAt.get() != 0);
    canvas.removeListener(SWT.Paint, listener);
    return (paintedAt.get() - start) / 1e6;
  }
}
