package org.epifront.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Span;
import org.epifront.report.Gallery;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Rendering;
import org.epifront.report.figure.Viewpoint;
import org.epifront.simulation.ode.OdeRun;
import org.epifront.testing.Models;
import org.epifront.workflow.ExploreOperation;

/**
 * What a slider computes and draws for one move, and how drawing grows with the size of a result.
 */
public final class FigureBenchmark {
  private static final Figure.Size VIEW = new Figure.Size(700, 340);
  private static final int ROUNDS = 20;

  private FigureBenchmark() {}

  public static void main(String[] args) {
    System.out.println("A slider's move, without the window (median ms)");
    for (String name : List.of("mers", "ebola", "covid-sear", "covid-seirs", "covid-reinfection")) {
      Model model = Models.example(name);
      var operation = new ExploreOperation(model, Progress.NONE);
      Parameter parameter = operation.adjustable().get(1);
      double value = model.evaluate(parameter.value());
      print(
          name,
          median(
              i ->
                  draw(
                      operation
                          .preview(Map.of(parameter.name(), value * (1 + 0.01 * i)))
                          .figure()
                          .orElseThrow())));
    }
    System.out.println("Drawing four time series (median ms)");
    Model mers = Models.example("mers");
    for (int rows : new int[] {1_000, 10_000, 100_000}) {
      var time =
          new TimeRange(Exprs.num(0), Exprs.num(300), null, Exprs.num(300.0 / rows), Span.NONE);
      Figure figure =
          Gallery.of(OdeRun.run(mers, new Simulation("s", time, null, Span.NONE), Progress.NONE))
              .printed()
              .get(0);
      print(rows + " rows", median(i -> draw(figure)));
    }
  }

  private static void draw(Figure figure) {
    Rendering.of(figure, VIEW, Viewpoint.DEFAULT, 1);
  }

  /** Of the rounds that follow as many to warm up. */
  private static double median(IntConsumer round) {
    double[] millis = new double[2 * ROUNDS];
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      round.accept(i);
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    return Arrays.stream(millis).skip(ROUNDS).sorted().toArray()[ROUNDS / 2];
  }

  private static void print(String label, double millis) {
    System.out.printf(Locale.ROOT, "  %-20s %7.1f%n", label, millis);
  }
}
