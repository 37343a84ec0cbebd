package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.epifront.dsl.epi.Chain;
import org.epifront.dsl.epi.LetDefinition;
import org.epifront.dsl.epi.NumberLiteral;
import org.epifront.dsl.epi.Range;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.Symbol;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;

/**
 * Reads the lines of the form {@code name in …}, which let a parameter or an initial value vary.
 */
final class RangeLines {
  private static final String ADVICE = "Only a parameter or the initial value of a state can vary.";

  private final Expressions expressions;
  private final Context context;

  RangeLines(Expressions expressions) {
    this.expressions = expressions;
    this.context = expressions.context;
  }

  /** One member, or a whole family if it has no subscripts. */
  String target(Reference reference, Predicate<Symbol> kinds, String advice) {
    List<Cursor> cursors = new ArrayList<>();
    Selection selection = expressions.selector.subject(reference, cursors, kinds, advice);
    if (selection == null) {
      return "";
    }
    if (reference.getSubscripts().isEmpty()) {
      return selection.family().name();
    }
    if (!cursors.isEmpty()) {
      context.error(
          "bad-index",
          "Name one member by its labels, or all of them by `"
              + selection.family().name()
              + "` alone.",
          reference);
    }
    return Objects.requireNonNullElse(selection.member(), "");
  }

  Sweep.Vary values(Range range, int usualPoints) {
    String name = target(range.getTarget(), RangeLines::canVary, ADVICE);
    Span span = context.span(range.getTarget());
    List<Expr> values = range.getValues().stream().map(expressions::setting).toList();
    if (range.getTo() == null) {
      SettingLines.suspectCommas(context, range);
      refuseDashedRange(range);
      return new Sweep.Listed(name, values, span);
    }
    int points =
        range.getPoints() == null
            ? usualPoints
            : new SettingNumbers(expressions).count(range.getPoints(), "points");
    return new Sweep.Spaced(
        name,
        values.get(0),
        expressions.setting(range.getTo()),
        points,
        range.isLogarithmic(),
        span);
  }

  void addBounds(Range range, List<Bounds> bounds) {
    Reference target = range.getTarget();
    List<Cursor> cursors = new ArrayList<>();
    Selection selection =
        expressions.selector.subject(target, cursors, RangeLines::canVary, ADVICE);
    if (selection == null) {
      return;
    }
    boolean whole = target.getSubscripts().isEmpty();
    IndexScope scope = IndexScope.of(Place.SETTING, whole ? List.of() : cursors);
    context.expand(
        scope.cursors(),
        range,
        () -> {
          String name = whole ? selection.family().name() : selection.member();
          if (name != null) {
            bounds.add(
                new Bounds(
                    name,
                    expressions.translate(range.getValues().get(0), scope),
                    expressions.translate(range.getTo(), scope),
                    context.span(target)));
          }
        });
  }

  private static boolean canVary(Symbol symbol) {
    return !(symbol instanceof LetDefinition);
  }

  /** {@code vary β in 0.1-0.5} would be the one value -0.4. */
  private void refuseDashedRange(Range range) {
    if (range.getValues().size() == 1
        && range.getValues().get(0) instanceof Chain chain
        && chain.getOperators().equals(List.of("-"))
        && chain.getOperands().stream().allMatch(NumberLiteral.class::isInstance)) {
      Span dash = context.tree.token(chain, 1).span();
      context.faults.error(
          "syntax",
          "A range is written with `..`.",
          dash,
          QuickFix.replace("Change to ..", dash, " .. "));
    }
  }
}
