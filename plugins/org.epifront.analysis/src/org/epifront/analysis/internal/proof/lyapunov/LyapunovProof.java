package org.epifront.analysis.internal.proof.lyapunov;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.chain;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.check.EndemicAttraction;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.LyapunovTerm;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * A checked Lyapunov function of the endemic state, and the wording of its theorem.
 *
 * @param working the lines between L and the form of L'
 * @param limit the lines of LaSalle's argument
 */
public record LyapunovProof(
    EndemicAttraction checked,
    Map<String, Expr> where,
    List<ProofLine> working,
    List<ProofLine> limit) {
  /** For when nothing shows that the endemic state exists: that it does is a condition. */
  public Proof ifItExists() {
    var setting = checked.setting();
    List<Expr> positive =
        setting.core().stream()
            .map(state -> Sign.POSITIVE.statement(setting.atEndemic(Exprs.name(state))))
            .toList();
    return worded(positive, "If there is an endemic state with %s, it");
  }

  /** The caller has checked that the hypotheses of the setting follow from these statements. */
  public Proof given(List<Expr> existence) {
    return worded(existence, "If %s, the endemic state");
  }

  private Premises premises() {
    return checked.setting().region().premises();
  }

  private Proof worded(List<Expr> existence, String opening) {
    var setting = checked.setting();
    List<Expr> condition =
        Stream.concat(existence.stream(), setting.conditions().stream()).toList();
    List<Expr> region =
        Stream.concat(
                setting.region().certificate().bounds().stream()
                    .filter(bound -> !setting.positive().contains(InvariantRegion.margin(bound))),
                setting.positive().stream().map(Sign.POSITIVE::statement))
            .toList();
    Expr function = setting.function(checked.certificate().terms());
    return new Proof(
        premises(),
        region.isEmpty()
            ? prose(
                opening + " is the only one, and is globally asymptotically stable.",
                all(condition))
            : prose(
                opening
                    + " is globally asymptotically stable: it is stable, and every solution that starts with %s tends to it. So it is the only one there.",
                all(condition),
                all(region)),
        condition,
        region,
        Optional.of(function),
        where,
        lines(function),
        premises().problem().model().movements().isEmpty()
            ? Optional.empty()
            : Optional.of(diffusion()));
  }

  private List<ProofLine> lines(Expr function) {
    var setting = checked.setting();
    List<ProofLine> lines = new ArrayList<>();
    List<Expr> bounds = setting.region().certificate().bounds();
    if (!bounds.isEmpty()) {
      lines.add(prose("A solution that starts with %s stays there.", all(bounds)));
    }
    String name =
        Stream.concat(Stream.of("L", "V", "W", "U"), Stream.iterate("L_", stem -> stem + "_"))
            .filter(n -> !premises().problem().model().declares(n) && !where.containsKey(n))
            .findFirst()
            .orElseThrow();
    lines.add(prose("Take the Lyapunov function"));
    lines.add(chain(Exprs.name(name)).then(Op.EQ, function));
    lines.add(
        prose(
            "Its weights are positive. Each term is zero at the endemic state, positive elsewhere, and grows without bound towards infinity"
                + (setting.positive().isEmpty()
                    ? "."
                    : "; one with a logarithm does so towards 0 too.")));
    lines.addAll(working);
    lines.add(
        chain(ProofLine.rateOf(name))
            .then(Op.EQ, checked.certificate().decrease())
            .then(Op.LE, Expr.ZERO));
    lines.addAll(limit);
    lines.add(
        prose(
            "By LaSalle's invariance principle, each solution has "
                + list(setting.core().size())
                + " tending to the endemic "
                + (setting.core().size() == 1 ? "value" : "values")
                + ", and by Lyapunov's theorem one that starts near stays near.",
            names(setting.core())));
    List<String> followers = setting.followers();
    if (!followers.isEmpty()) {
      lines.add(
          prose(
              "What remains is linear in "
                  + list(followers.size())
                  + ". It decays, and its input converges, so it tends to the endemic state too:",
              names(followers)));
      followers.forEach(
          state ->
              lines.add(
                  chain(ProofLine.rateOf(state))
                      .then(
                          Op.EQ, checked.certificate().cascade().getOrDefault(state, Expr.ZERO))));
    }
    List<String> counters = new ArrayList<>(premises().states());
    counters.removeAll(InvasionThreshold.active(premises()));
    if (!counters.isEmpty()) {
      lines.add(
          prose(
              "Nothing is claimed of "
                  + list(counters.size())
                  + ", on which no other rate depends.",
              names(counters)));
    }
    return List.copyOf(lines);
  }

  /** Diffusion lowers the integral of a convex function of states that diffuse alike. */
  private ProofLine.Prose diffusion() {
    List<Expr> sums =
        Stream.concat(
                checked.setting().region().certificate().bounds().stream(),
                checked.certificate().terms().stream().map(this::withoutWeight))
            .toList();
    List<String> alike =
        premises().states().stream()
            .filter(
                state ->
                    sums.stream()
                        .map(Exprs::names)
                        .anyMatch(
                            names ->
                                names.contains(state)
                                    && names.stream().filter(premises().states()::contains).count()
                                        > 1))
            .toList();
    String reason =
        "Diffusion can only lower the integral of the Lyapunov function over the domain, since each term is convex.";
    return alike.isEmpty()
        ? prose(
            "It carries over to bounded solutions with diffusion and zero flux, for any coefficients. "
                + reason)
        : prose(
            "It carries over to bounded solutions with diffusion and zero flux if "
                + list(alike.size())
                + " have one diffusion coefficient, and the start is in the region at every point. "
                + reason
                + " Nothing is claimed for unequal coefficients.",
            names(alike));
  }

  private Expr withoutWeight(LyapunovTerm term) {
    return Exprs.call(Op.DIV, term.argument(), term.under().orElse(Expr.ONE));
  }

  private static String list(int count) {
    return count == 1 ? "%s" : String.join(", ", Collections.nCopies(count - 1, "%s")) + " and %s";
  }

  private static Expr[] names(List<String> states) {
    return states.stream().map(Exprs::name).toArray(Expr[]::new);
  }

  private static Expr all(List<Expr> statements) {
    return statements.stream().reduce((a, b) -> Exprs.call(Op.AND, a, b)).orElseThrow();
  }
}
