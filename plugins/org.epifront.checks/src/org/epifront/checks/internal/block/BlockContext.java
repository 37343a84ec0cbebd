package org.epifront.checks.internal.block;

import static org.epifront.checks.internal.evidence.MessageText.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.epifront.checks.CheckContext;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.RootCause;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.jspecify.annotations.Nullable;

/** The context of every block's checks, with more for the built-in kinds than the API promises. */
public record BlockContext(ModelUnderCheck checked) implements CheckContext {
  /** The times that a run stores if {@code every} is left out. */
  private static final int DEFAULT_ROWS = 201;

  public static BlockContext of(CheckContext context) {
    return (BlockContext) context;
  }

  @Override
  public Model model() {
    return checked.model();
  }

  @Override
  public boolean isSound() {
    return checked.isSound();
  }

  /** Whether it is sound, and has lost no block or list of infected that a measure may name. */
  public boolean isIntact() {
    return isSound() && checked.scope().damage() == Damage.NONE;
  }

  @Override
  public Progress progress() {
    return checked.progress();
  }

  @Override
  public double value(Expr constant) {
    return checked.value(constant);
  }

  @Override
  public void report(Diagnostic finding) {
    checked.findings().addDistinct(finding);
  }

  @Override
  public boolean checkTime(TimeRange time) {
    boolean range = checkRange(time.from(), time.to(), time.span(), "The time");
    boolean step = checkPositive(time.step(), time.span(), "time step");
    boolean every = checkPositive(time.every(), time.span(), "output spacing");
    return range && step && every;
  }

  @Override
  public boolean checkBounds(Bounds bounds) {
    return checkRange(bounds.from(), bounds.to(), bounds.span(), "The range of " + bounds.name());
  }

  /** The same as {@link #checkBounds}, for a range that the message calls {@code what}. */
  public boolean checkRange(Expr from, Expr to, Span line, String what) {
    if (!RootCause.checkFinite(checked, from, line, "the start of the range")
        || !RootCause.checkFinite(checked, to, line, "the end of the range")) {
      return false;
    }
    double low = value(from);
    double high = value(to);
    if (low < high && Double.isFinite(high - low)) {
      return true;
    }
    Span first = checked.spanOf(from, line);
    Span last = checked.spanOf(to, line);
    SourceText source = checked.source();
    boolean swappable = low > high && first.end() < last.offset();
    List<TextEdit> swap =
        List.of(new TextEdit(first, source.text(last)), new TextEdit(last, source.text(first)));
    checked.report(
        new Diagnostic(
            Diagnostic.Severity.ERROR,
            "bad-range",
            "%s runs from %s to %s. Give an end that is greater than the start, by a finite amount."
                .formatted(what, number(low), number(high)),
            first.end() < last.offset()
                ? new Span(first.offset(), last.end() - first.offset())
                : line,
            swappable ? List.of(new QuickFix("Swap the two ends", swap)) : List.of()));
    return false;
  }

  /** A setting that is left out passes. */
  public boolean checkPositive(@Nullable Expr setting, Span line, String what) {
    if (setting == null) {
      return true;
    }
    if (!RootCause.checkFinite(checked, setting, line, "the " + what)) {
      return false;
    }
    double value = value(setting);
    if (value <= 0) {
      checked.error(
          "bad-range",
          "The %s is %s. Give a number above 0, or leave it out to have one chosen."
              .formatted(what, number(value)),
          checked.spanOf(setting, line));
    }
    return value > 0;
  }

  /** The time is usable, and so many runs over it can be stored. */
  public void checkOutput(TimeRange time, int runs) {
    if (!checkTime(time)) {
      return;
    }
    Expr every = time.every();
    double duration = checked.value(time.to()) - checked.value(time.from());
    double rows = every == null ? DEFAULT_ROWS : Math.ceil(duration / checked.value(every)) + 1;
    int columns = checked.model().states().size() + checked.model().lets().size();
    if (rows * ((double) columns * runs + 1) > Limits.STORED_SERIES_VALUES) {
      checked.error(
          "too-large",
          "The block would store %s columns at each of %s times%s, which is more than the limit of %s values. Raise `every`%s."
              .formatted(
                  columns,
                  number(rows),
                  runs > 1 ? " in each of " + runs + " runs" : "",
                  number(Limits.STORED_SERIES_VALUES),
                  runs > 1 ? " or lower `runs`" : ""),
          every == null ? time.span() : checked.spanOf(every, time.span()));
    }
  }

  public boolean startsInfected() {
    return model().states().stream().anyMatch(s -> s.infected() && !Exprs.is(s.initial(), 0));
  }

  /** For a block that starts from the model's initial values. */
  public void checkInitialInfection(Experiment block) {
    if (isSound() && !startsInfected()) {
      noteNobodyInfected(block, "Give an infected state an `initial` value above 0.");
    }
  }

  /** For a block that starts without infection; silent if the model can bring some in. */
  public void noteNobodyInfected(Experiment experiment, String remedy) {
    Model model = model();
    Predicate<Expr> needsInfection =
        checked.proofs().vanishesWithout(i -> checked.names().state(i).infected());
    int[] infected = model.infectedIndices();
    boolean closed =
        Arrays.stream(infected)
            .allMatch(
                i -> checked.ledger().of(i).stream().allMatch(e -> needsInfection.test(e.term())));
    if (infected.length > 0 && closed && model.events().isEmpty() && !checked.isVariant()) {
      checked.report(
          Diagnostic.info(
              "nobody-infected",
              "Nobody is infected at the start of %s, so no outbreak can happen. %s"
                  .formatted(experiment.name(), remedy),
              experiment.span()));
    }
  }
}
