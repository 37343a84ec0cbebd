package org.epifront.checks.internal;

import java.util.List;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.jspecify.annotations.Nullable;

/** The ranges of blocks, the size of their output, and what a stochastic run needs. */
final class RunChecks {
  private static final int MOST_RUNS = 1_000_000;
  private static final double LARGEST_COUNT = 0x1p53;

  private RunChecks() {}

  static void check(Subject subject) {
    for (Experiment experiment : subject.experiments()) {
      if (experiment instanceof Simulation simulation) {
        checkOutput(subject, simulation.time(), 1);
      } else if (experiment instanceof Stochastic stochastic) {
        checkStochastic(subject, stochastic);
      } else if (experiment instanceof Continuation continuation) {
        Bounds range = continuation.parameter();
        isRange(subject, range.from(), range.to(), range.span(), "The range of " + range.name());
      }
    }
  }

  /** Reports what is wrong with a {@code time} line. */
  static boolean isUsable(Subject subject, TimeRange time) {
    boolean range = isRange(subject, time.from(), time.to(), time.span(), "The time");
    boolean step = isPositive(subject, time.step(), time.span(), "time step");
    boolean every = isPositive(subject, time.every(), time.span(), "output spacing");
    return range && step && every;
  }

  static boolean isRange(Subject subject, Expr from, Expr to, Span line, String what) {
    if (!isFinite(subject, from, line, "the start of the range")
        || !isFinite(subject, to, line, "the end of the range")) {
      return false;
    }
    double low = subject.names().value(from);
    double high = subject.names().value(to);
    if (low < high && Double.isFinite(high - low)) {
      return true;
    }
    Span first = subject.spanOf(from, line);
    Span last = subject.spanOf(to, line);
    SourceText source = subject.model().sourceMap().source();
    boolean swappable = low > high && first.end() < last.offset();
    List<TextEdit> swap =
        List.of(new TextEdit(first, source.text(last)), new TextEdit(last, source.text(first)));
    subject.report(
        new Diagnostic(
            Diagnostic.Severity.ERROR,
            "bad-range",
            "%s runs from %s to %s. Give an end that is greater than the start, by a finite amount."
                .formatted(what, Wording.number(low), Wording.number(high)),
            first.end() < last.offset()
                ? new Span(first.offset(), last.end() - first.offset())
                : line,
            swappable ? List.of(new QuickFix("Swap the two ends", swap)) : List.of()));
    return false;
  }

  /** A setting that is left out passes. */
  static boolean isPositive(Subject subject, @Nullable Expr setting, Span line, String what) {
    if (setting == null) {
      return true;
    }
    if (!isFinite(subject, setting, line, "the " + what)) {
      return false;
    }
    double value = subject.names().value(setting);
    if (value <= 0) {
      subject.report(
          Diagnostic.error(
              "bad-range",
              "The %s is %s. Give a number above 0, or leave it out to have one chosen."
                  .formatted(what, Wording.number(value)),
              subject.spanOf(setting, line)));
    }
    return value > 0;
  }

  static boolean isFinite(Subject subject, Expr setting, Span line, String what) {
    if (subject.names().uses(setting, Definitions.UNREAD)) {
      return false;
    }
    Point origin = Point.initial(subject.names(), Moment.ORIGIN);
    if (Double.isFinite(origin.value(setting))) {
      return true;
    }
    Blame.notFinite(subject, origin, setting, line, what).ifPresent(subject::report);
    return false;
  }

  private static void checkOutput(Subject subject, TimeRange time, int runs) {
    if (!isUsable(subject, time)) {
      return;
    }
    Definitions names = subject.names();
    Expr every = time.every();
    double duration = names.value(time.to()) - names.value(time.from());
    double rows = every == null ? 201 : Math.ceil(duration / names.value(every)) + 1;
    int columns = subject.model().states().size() + subject.model().lets().size();
    if (rows * ((double) columns * runs + 1) > Limits.STORED_SERIES_VALUES) {
      subject.report(
          Diagnostic.error(
              "too-large",
              "The block would store %s columns at each of %s times%s, which is more than the limit of %s values. Raise `every`%s."
                  .formatted(
                      columns,
                      Wording.number(rows),
                      runs > 1 ? " in each of " + runs + " runs" : "",
                      Wording.number(Limits.STORED_SERIES_VALUES),
                      runs > 1 ? " or lower `runs`" : ""),
              every == null ? time.span() : subject.spanOf(every, time.span())));
    }
  }

  private static void checkStochastic(Subject subject, Stochastic block) {
    Model model = subject.model();
    if (block.runs() < 1 || block.runs() > MOST_RUNS) {
      subject.report(
          Diagnostic.error(
              "bad-range", "The number of runs must lie between 1 and 1,000,000.", block.span()));
    } else {
      checkOutput(subject, block.time(), block.runs());
    }
    if (!model.equations().isEmpty()) {
      subject.report(
          Diagnostic.error(
              "not-stochastic",
              "A stochastic run moves individuals along flows, but %s has an equation, which does not say who moves where. Write the model as flows, such as `flow S -> I : β*S*I`."
                  .formatted(model.equations().get(0).state()),
              block.span()));
      return;
    }
    double[] initial = subject.samples().initial();
    for (int i = 0; i < initial.length && subject.isSound(); i++) {
      double value = initial[i];
      boolean whole = Math.abs(value - Math.rint(value)) <= 1e-9 + 8 * Math.ulp(value);
      if (!subject.ledger().of(i).isEmpty() && (!whole || Math.abs(value) > LARGEST_COUNT)) {
        State state = model.states().get(i);
        subject
            .findings()
            .add(
                Diagnostic.error(
                    "not-stochastic",
                    "The block %s counts individuals, but %s starts at %s. Give a whole number up to 9e15; `floor(x + 0.5)` rounds."
                        .formatted(block.name(), state.name(), Numbers.rounded(value, 15)),
                    subject.spanOf(state.initial(), state.span())),
                "fractions");
      }
    }
  }
}
