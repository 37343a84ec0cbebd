package org.epifront.analysis.internal.proof.lyapunov;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.chain;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.LyapunovTerm;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Writes the certificate and the working for a sum of Volterra terms with given weights. */
final class VolterraSearch {
  /** Names and numbers in the longest coefficient that reads well in front of its bracket. */
  private static final int LONGEST_COEFFICIENT = 8;

  private final FluxSystem system;
  private final VolterraWeights weights;
  private final LyapunovDraft certificate;
  private final ProofDraft draft;
  private final BalancedSigns signs;
  private final Map<Expr, Expr> named = new HashMap<>();
  private Expr decrease = Expr.ZERO;
  private Expr rest = Expr.ZERO;

  private VolterraSearch(RegionProof region, FluxSystem system, boolean withoutDeaths) {
    this.system = system;
    weights = new VolterraWeights(system, withoutDeaths);
    List<String> states =
        system.core().stream().flatMap(y -> Stream.ofNullable(Exprs.nameOf(y))).toList();
    certificate = new LyapunovDraft(region, states, system.core());
    draft = certificate.draft();
    system.core().stream().filter(y -> Exprs.nameOf(y) == null).forEach(this::showPositive);
    signs = new BalancedSigns(system, certificate);
  }

  /** For all values of the parameters. */
  static LyapunovProof find(RegionProof region) {
    var system = new FluxSystem(region.region(), /* wholeShares= */ true);
    if (!system.hasShares()) {
      return find(region, system);
    }
    return Groundwork.attempt(() -> find(region, system))
        .value()
        .orElseGet(() -> find(region, new FluxSystem(region.region(), /* wholeShares= */ false)));
  }

  private static LyapunovProof find(RegionProof region, FluxSystem system) {
    new GuidingPoint(system).takeGeneric();
    var search = new VolterraSearch(region, system, /* withoutDeaths= */ false);
    Optional<Factored> open =
        search.constants().filter(c -> search.signs.of(c).isEmpty()).findFirst();
    if (open.isEmpty()) {
      return search.finish();
    }
    return Groundwork.attempt(
            () -> new VolterraSearch(region, system, /* withoutDeaths= */ true).finish())
        .value()
        .orElseThrow(() -> search.signs.unsigned(open.get()));
  }

  /** Signs that cannot be shown become conditions, which hold at the model's values. */
  static LyapunovProof findAt(RegionProof region, SteadyState endemic) {
    var system = new FluxSystem(region.region(), /* wholeShares= */ false);
    new GuidingPoint(system).takeFrom(endemic);
    var search = new VolterraSearch(region, system, /* withoutDeaths= */ false);
    search.constants().forEach(search::assumePositive);
    return search.finish();
  }

  private Stream<Factored> constants() {
    return Stream.of(
            system.core().stream().map(weights::weight).toList(),
            weights.squares().values(),
            weights.losses().values())
        .flatMap(Collection::stream);
  }

  private void assumePositive(Factored constant) {
    if (GuidingPoint.value(system.scratch().algebra(), constant) > 0) {
      signs.assumePositive(constant);
    }
  }

  private Expr write(Factored function) {
    return system.scratch().write(function);
  }

  /** An eliminated state is its inflow over its rate of loss. */
  private void showPositive(Expr y) {
    List<Expr> gains = new ArrayList<>();
    List<Expr> losses = new ArrayList<>();
    system
        .rate(y)
        .terms()
        .forEach(
            (term, flux) -> {
              boolean loss = term.power(y) > 0;
              (loss ? losses : gains)
                  .add(write(loss ? flux.negate().over(system.steady(y)) : flux));
            });
    Expr inflow =
        Forms.minus(draft.need(Forms.sum(gains), Sign.POSITIVE), certificate.steadyRate(y));
    Expr outflow = draft.need(Forms.sum(losses), Sign.POSITIVE);
    draft.take(
        new ProofStep.Identity(certificate.setting().atEndemic(y), Exprs.div(inflow, outflow)));
  }

  private BalancedSigns.Traded signed(Factored constant) {
    return signs.of(constant).orElseThrow(() -> signs.unsigned(constant));
  }

  private LyapunovProof finish() {
    List<LyapunovTerm> terms = system.core().stream().map(this::term).toList();
    var grouped = new MeanCycles(system.scratch().algebra(), signs, weights.losses());
    grouped.cycles().forEach((cycle, amount) -> add(amount, Expr.ONE, bracket(cycle), 1));
    weights
        .squares()
        .forEach(
            (square, amount) ->
                add(
                    amount,
                    system.ratio(square.factor()),
                    bracket(List.of(square.y(), square.y().inverse())),
                    1));
    boolean means = !Exprs.is(decrease, 0);
    Expr withoutLogs = decrease;
    grouped
        .left()
        .forEach((term, amount) -> add(amount, Expr.ONE, Forms.volterra(system.ratio(term)), -1));
    return certificate.finish(
        terms, decrease, rest, working(terms, means, !decrease.equals(withoutLogs)));
  }

  private LyapunovTerm term(Expr y) {
    BalancedSigns.Traded traded = signed(weights.weight(y));
    Expr plain = signs.shown(traded.plain());
    Expr weight = plain.children().isEmpty() ? plain : name("c", plain);
    Expr slope = slope(y);
    Expr steady = Forms.times(certificate.steadyRate(y), system.ratio(weights.pivot(y)));
    // The weight that is shown differs from the one that was found by something that is zero.
    Expr error = Forms.times(traded.rest(), Forms.minus(draft.premises().change(y), steady));
    rest = Forms.plus(rest, Forms.times(slope, Forms.minus(Forms.times(weight, steady), error)));
    return LyapunovTerm.volterra(weight, y);
  }

  /** Of the Volterra term of y. */
  private Expr slope(Expr y) {
    return Forms.minus(Expr.ONE, system.ratio(StatePowers.of(y).inverse()));
  }

  private Expr name(String letter, Expr value) {
    return named.computeIfAbsent(value, key -> draft.number(letter, value));
  }

  private Expr bracket(List<StatePowers> cycle) {
    return cycle.stream().map(system::ratio).reduce(Exprs.num(cycle.size()), Forms::minus);
  }

  /** Adds {@code sign * amount * factor * bracket} to L'. */
  private void add(Factored amount, Expr factor, Expr bracket, int sign) {
    BalancedSigns.Traded traded = signed(amount);
    Expr zero = Forms.times(Forms.times(traded.rest(), factor), bracket);
    rest = sign > 0 ? Forms.plus(rest, zero) : Forms.minus(rest, zero);
    if (!traded.plain().isZero()) {
      Expr plain = signs.shown(traded.plain());
      Expr coefficient = Typesetter.length(plain) > LONGEST_COEFFICIENT ? name("b", plain) : plain;
      Expr term = Forms.times(Forms.times(coefficient, factor), bracket);
      decrease = sign > 0 ? Forms.plus(decrease, term) : Forms.minus(decrease, term);
    }
  }

  private List<ProofLine> working(List<LyapunovTerm> terms, boolean means, boolean logs) {
    List<ProofLine> lines = new ArrayList<>();
    lines.add(prose("At the endemic state the gains equal the losses:"));
    system.core().forEach(y -> lines.add(chain(side(y, 1)).then(Op.EQ, side(y, -1))));
    lines.add(
        prose(
            certificate.setting().region().certificate().bounds().stream()
                    .noneMatch(bound -> Exprs.isCall(bound, Op.EQ))
                ? "With these, the equations become"
                : "With these and the totals, the equations become"));
    system.core().forEach(y -> lines.add(chain(primed(y)).then(Op.EQ, balanced(y))));
    Expr sum =
        Forms.sum(
            terms.stream()
                .map(
                    t ->
                        Forms.times(
                            Forms.times(t.weight(), slope(t.argument())), primed(t.argument())))
                .toList());
    lines.add(prose("Along a solution the function changes at the rate"));
    lines.add(chain(sum));
    lines.add(
        prose(
            "Insert the equations and collect terms."
                + (system.relations().isEmpty()
                    ? ""
                    : " Use also how each divisor depends on the states.")
                + (means
                    ? " The n fractions in a bracket that starts with n have the product 1. By the AM-GM inequality their sum is at least n, and is n only if each is 1."
                    : "")
                + (logs
                    ? " The logarithms that are added cancel. Any positive number exceeds 1 plus its logarithm, unless it is 1."
                    : "")
                + " So"));
    return lines;
  }

  /** The gains or the losses of a variable at the endemic state. */
  private Expr side(Expr y, int sign) {
    return Forms.sum(
        system.rate(y).terms().values().stream()
            .filter(flux -> sign * flux.value(system.scratch().algebra()::value) > 0)
            .map(flux -> write(flux.times(Factored.of(sign))))
            .toList());
  }

  private Expr primed(Expr y) {
    return ProofLine.rateOf(y, draft.premises().states());
  }

  /** The rate without its pivot, as a sum of fluxes times differences that vanish. */
  private Expr balanced(Expr y) {
    Expr pivot = system.ratio(weights.pivot(y));
    List<Expr> parts = new ArrayList<>();
    system
        .rate(y)
        .terms()
        .forEach(
            (term, flux) -> {
              Expr own = system.ratio(term);
              if (!own.equals(pivot)) {
                parts.add(
                    flux.value(system.scratch().algebra()::value) > 0
                        ? Forms.times(write(flux), Forms.minus(own, pivot))
                        : Forms.times(write(flux.negate()), Forms.minus(pivot, own)));
              }
            });
    return Forms.sum(parts);
  }
}
