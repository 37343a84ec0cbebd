package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.model.Event;
import org.epifront.model.Lazy;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.time.Instants;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;

/**
 * An equality with time holds for an instant. In a rate it moves nobody, and in an event it is
 * missed unless it can be solved for its times.
 */
final class InstantChecks extends ModelRule {
  private static final String CODE = "instant-condition";

  InstantChecks(ModelUnderCheck checked) {
    super(checked);
  }

  @Override
  void run() {
    if (!checked.isSound()) {
      return;
    }
    List<Expr> rates = model.terms().stream().flatMap(term -> term.expressions().stream()).toList();
    List<Expr> inRates = instantsIn(rates).filter(e -> !guardsGap(e, rates)).toList();
    Lazy<List<QuickFix>> asEvents = new Lazy<>(() -> new EventFix(checked, inRates).fixes());
    for (Expr equality : inRates) {
      List<QuickFix> fixes = new ArrayList<>(asEvents.get());
      fixes.addAll(lasting(equality));
      report(
          equality,
          "%s for an instant only, and in an instant a rate moves nobody. To move a number of people at once, write an event. To switch a rate on, give it a stretch of time."
              .formatted(subject(equality)),
          fixes);
    }
    for (Event event : model.events()) {
      Expr condition = event.trigger().match(at -> Expr.ONE, Event.When::condition);
      if (names.uses(condition, Uses.TIME) && !names.uses(condition, Uses.UNREAD)) {
        List<Expr> unsolved = Instants.of(model, condition).unsolved();
        instantsIn(List.of(condition))
            .filter(equality -> unsolved.contains(model.inline(equality)))
            .forEach(equality -> reportMissed(equality, event));
      }
    }
  }

  /** As they are written, here or in the definitions that are used. */
  private Stream<Expr> instantsIn(List<Expr> roots) {
    return names
        .nodes(roots.stream().filter(root -> names.uses(root, Uses.TIME)).toList())
        .filter(e -> Exprs.isCall(e, Op.EQ, Op.NE) && !names.uses(e, Uses.UNREAD))
        .filter(e -> Instants.isInstant(model, model.inline(e)));
  }

  /** {@code if(t == 0, 1, sin(t)/t)} gives a value where the formula has none. */
  private boolean guardsGap(Expr equality, List<Expr> rates) {
    int elsewhere = Exprs.isCall(equality, Op.EQ) ? 2 : 1;
    return Instants.of(model, equality).times().stream()
        .map(at -> new SamplePoint(names, samples.filled(), samples.at(checked.value(at.time()))))
        .anyMatch(
            point ->
                !names.isExhausted()
                    && names
                        .nodes(rates)
                        .filter(e -> Exprs.isCall(e, Op.IF) && Exprs.arg(e, 0).equals(equality))
                        .anyMatch(e -> !Double.isFinite(point.value(Exprs.arg(e, elsewhere)))));
  }

  private void reportMissed(Expr equality, Event event) {
    report(
        equality,
        "%s for instants at most, and they cannot be worked out, so the event %s would be missed. Compare with `>=` or `<=`, or give the times with `at` and `every`."
            .formatted(subject(equality), event.name()),
        crossing(equality).stream().toList());
  }

  private String subject(Expr equality) {
    return quote(equality) + (Exprs.isCall(equality, Op.EQ) ? " holds" : " fails");
  }

  private void report(Expr equality, String message, List<QuickFix> fixes) {
    Span span = checked.spanOf(equality, Span.NONE);
    checked.report(new Diagnostic(Diagnostic.Severity.WARNING, CODE, message, span, fixes));
  }

  /** The ways to make the condition of a rate last. */
  private List<QuickFix> lasting(Expr equality) {
    int side = names.isConstant(Exprs.arg(equality, 1)) ? 0 : 1;
    Span time = checked.spanOf(Exprs.arg(equality, side), Span.NONE);
    Expr other = Exprs.arg(equality, 1 - side);
    List<QuickFix> fixes = new ArrayList<>();
    if (time.length() > 0 && names.isConstant(other) && checked.value(other) % 1 == 0) {
      String whole = "floor(" + checked.source().text(time) + ")";
      fixes.add(QuickFix.replace("Let it last one unit of time: " + whole, time, whole));
    }
    if (Instants.of(model, equality).times().stream().allMatch(at -> at.period() == null)) {
      crossing(equality).ifPresent(fixes::add);
    }
    return fixes;
  }

  /** The inequality that is false at first, and turns true when the two sides meet. */
  private Optional<QuickFix> crossing(Expr equality) {
    Expr left = Exprs.arg(equality, 0);
    Expr right = Exprs.arg(equality, 1);
    Span first = checked.spanOf(left, Span.NONE);
    int sign = checked.source().text().indexOf("==", first.end());
    SamplePoint start = samples.point(samples.initial());
    String symbol = start.value(left) > start.value(right) ? "<=" : ">=";
    boolean meets =
        (!names.isConstant(left) && !names.isConstant(right))
            || !(proofs.isNeverNegative(1, Exprs.sub(left, right))
                || proofs.isNeverNegative(-1, Exprs.sub(left, right)));
    return meets
            && Exprs.isCall(equality, Op.EQ)
            && first.length() > 0
            && sign >= 0
            && sign < checked.spanOf(right, Span.NONE).offset()
        ? Optional.of(
            QuickFix.replace("Let it hold from then on, with " + symbol, new Span(sign, 2), symbol))
        : Optional.empty();
  }
}
