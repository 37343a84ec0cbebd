package org.epifront.checks.internal.rule;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.model.Flow;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;

/** {@code per capita} multiplies a rate by its source, which must not be a factor of it already. */
final class PerCapitaChecks extends ModelRule {
  private static final Pattern PER_CAPITA = Pattern.compile("(?<![\\p{L}\\d_])per\\s+capita$");

  /** Deaths by crowding exceed births by this factor only far above the carrying capacity. */
  private static final double OVERCROWDED = 10;

  PerCapitaChecks(ModelUnderCheck checked) {
    super(checked);
  }

  @Override
  void run() {
    for (Flow flow : model.flows()) {
      int source = flow.source() == null ? -1 : model.stateIndex(flow.source());
      if (source >= 0
          && flow.rate() instanceof Expr.Call product
          && product.op() == Op.MUL
          && names.state(product.arg(1)) == source
          && checked.spanOf(product.arg(1), Span.NONE).equals(Span.NONE)
          && names.uses(product.arg(0), Uses.STATE)
          && !names.uses(product, Uses.UNREAD)
          && proofs.vanishesWithout(i -> i == source).test(product.arg(0))
          && !isCrowding(flow, source)) {
        report(flow, source, product.arg(0));
      }
    }
  }

  /**
   * The deaths of logistic growth, {@code r*N/K per capita}, hold births of their size in check.
   */
  private boolean isCrowding(Flow flow, int source) {
    SamplePoint point = samples.point(samples.filled());
    double births =
        ledger.of(source).stream()
            .filter(entry -> entry.sign() > 0 && names.statesIn(entry.term()).contains(source))
            .mapToDouble(point::gain)
            .sum();
    return flow.target() == null
        && !isInfected(source)
        && point.value(flow.rate()) <= OVERCROWDED * births;
  }

  private void report(Flow flow, int source, Expr written) {
    Matcher words = PER_CAPITA.matcher(checked.source().text(flow.span()));
    if (!words.find()) {
      return;
    }
    Span rate = checked.spanOf(written, flow.span());
    Span factor =
        names
            .nodes(written)
            .filter(node -> names.state(node) == source)
            .map(node -> checked.spanOf(node, Span.NONE))
            .filter(place -> place.offset() >= rate.offset() && place.end() <= rate.end())
            .findFirst()
            .orElse(rate);
    String before = checked.source().text(flow.span()).substring(0, words.start());
    int from = flow.span().offset() + before.stripTrailing().length();
    checked.warning(
        "per-capita-twice",
        "%s already has the factor %s, and `per capita` multiplies by %2$s once more, so the flow goes with the square of %2$s. Remove `per capita`. If the square is meant, write it out."
            .formatted(quote(written), Strata.family(name(source))),
        factor,
        QuickFix.replace("Remove `per capita`", new Span(from, flow.span().end() - from), ""));
  }
}
