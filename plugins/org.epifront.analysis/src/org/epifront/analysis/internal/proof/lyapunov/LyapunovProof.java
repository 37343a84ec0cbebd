package org.epifront.analysis.internal.proof.lyapunov;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.chain;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.naming;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.slots;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.check.EndemicAttraction;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.LyapunovTerm;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.ZeroFlux;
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
        setting.core().stream().map(Premises::endemic).map(Sign.POSITIVE::statement).toList();
    List<Expr> bounds = setting.region().certificate().bounds();
    String suppose = "Suppose that there is an endemic state with %s positive";
    ProofLine.Prose opening =
        bounds.isEmpty()
            ? naming(suppose + ". Then it", setting.core())
            : naming(suppose + ",", setting.core())
                .followedBy(prose("and with %s. Then it", all(bounds)));
    return worded(premises(), positive, opening);
  }

  /** The caller has checked that the hypotheses of the setting follow from these premises. */
  Proof given(Premises premises, List<Expr> existence) {
    return worded(premises, existence, prose("If %s, the endemic state", all(existence)));
  }

  private Premises premises() {
    return checked.setting().region().premises();
  }

  private Proof worded(Premises premises, List<Expr> existence, ProofLine.Prose opening) {
    var setting = checked.setting();
    List<Expr> bounds =
        setting.region().certificate().bounds().stream()
            .filter(bound -> !setting.positive().contains(InvariantRegion.margin(bound)))
            .toList();
    Expr function = setting.function(checked.certificate().terms());
    return new Proof(
        premises,
        statement(opening, bounds),
        Stream.concat(existence.stream(), setting.conditions().stream()).toList(),
        Stream.concat(bounds.stream(), setting.positive().stream().map(Sign.POSITIVE::statement))
            .toList(),
        Optional.of(function),
        where,
        abbreviated(lines(function)),
        diffusion());
  }

  private ProofLine.Prose statement(ProofLine.Prose opening, List<Expr> bounds) {
    var setting = checked.setting();
    List<Expr> parts = new ArrayList<>(opening.parts());
    String text = opening.template() + " is globally asymptotically stable";
    if (!setting.conditions().isEmpty()) {
      text += ", provided that %s";
      parts.add(all(setting.conditions()));
    }
    List<String> starts = new ArrayList<>();
    if (!setting.positive().isEmpty()) {
      starts.add(slots(setting.positive()) + " positive");
      parts.addAll(setting.positive());
    }
    if (!bounds.isEmpty()) {
      starts.add("%s");
      parts.add(all(bounds));
    }
    String which =
        starts.isEmpty()
            ? ""
            : " that starts with "
                + String.join(", and with ", starts)
                + (starts.size() > 1 ? "," : "");
    return new ProofLine.Prose(
        text + ". Every solution" + which + " tends to it, so it is the only such equilibrium.",
        List.copyOf(parts));
  }

  private String freshName(Collection<Expr> taken, String... choices) {
    return Stream.concat(
            Stream.of(choices), IntStream.iterate(1, k -> k + 1).mapToObj(k -> choices[0] + k))
        .filter(
            name ->
                !premises().problem().model().declares(name)
                    && !where.containsKey(name)
                    && !taken.contains(Exprs.name(name)))
        .findFirst()
        .orElseThrow();
  }

  /** With one letter for each sum of states that is treated as a whole. */
  private List<ProofLine> abbreviated(List<ProofLine> lines) {
    var setting = checked.setting();
    Set<Expr> used = new HashSet<>(setting.positive());
    Exprs.walk(checked.certificate().decrease(), used::add);
    Map<Expr, Expr> letters = new HashMap<>();
    List<ProofLine> shorter = new ArrayList<>();
    for (Expr sum :
        Stream.concat(setting.positive().stream(), premises().divisors().stream()).toList()) {
      if (used.remove(sum) && !sum.children().isEmpty()) {
        String name =
            Exprs.isCall(sum, Op.SUB)
                ? freshName(letters.values(), "s", "u", "y")
                : freshName(letters.values(), "h", "g");
        shorter.add(prose("Write %s for %s.", Exprs.name(name), sum));
        letters.put(sum, Exprs.name(name));
        letters.put(setting.atEndemic(sum), Premises.endemic(name));
        letters.putIfAbsent(ProofLine.rateOf(sum, premises().states()), ProofLine.rateOf(name));
      }
    }
    lines.forEach(line -> shorter.add(line.rewritten(e -> Forms.replaced(e, letters))));
    return List.copyOf(shorter);
  }

  private List<ProofLine> lines(Expr function) {
    var setting = checked.setting();
    List<ProofLine> lines = new ArrayList<>();
    List<Expr> bounds = setting.region().certificate().bounds();
    if (!bounds.isEmpty()) {
      lines.add(prose("A solution that starts with %s stays there.", all(bounds)));
    }
    String name = freshName(List.of(), "L", "V", "W", "U");
    lines.add(prose("Take the Lyapunov function"));
    lines.add(chain(Exprs.name(name)).then(Op.EQ, function));
    lines.add(
        prose(
            "Its weights are positive. Each term is zero where its states have their endemic values, and is never negative. It grows without bound towards infinity"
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
        naming(
            "By LaSalle's invariance principle, each solution has %s tending to the endemic "
                + (setting.core().size() == 1 ? "value" : "values")
                + ", and by Lyapunov's theorem one that starts near stays near.",
            setting.core()));
    List<String> followers = setting.followers();
    if (!followers.isEmpty()) {
      lines.add(
          naming(
              "What remains is linear in %s. It decays, and its input converges, so it tends to the endemic state too:",
              followers));
      followers.forEach(
          state ->
              lines.add(
                  chain(ProofLine.rateOf(state))
                      .then(
                          Op.EQ, checked.certificate().cascade().getOrDefault(state, Expr.ZERO))));
    }

    return List.copyOf(lines);
  }

  /** Diffusion lowers the integral of a convex function of states that diffuse alike. */
  private Optional<ProofLine.Prose> diffusion() {
    var flux = new ZeroFlux(premises());
    List<Expr> bounds = checked.setting().region().certificate().bounds();
    List<Expr> sums =
        Stream.concat(
                bounds.stream().map(InvariantRegion::margin),
                checked.certificate().terms().stream().map(this::withoutWeight))
            .toList();
    return flux.verdict(
        sums,
        "With diffusion and zero flux, the integral of the Lyapunov function over the domain does not increase either, since each term is convex"
            + (sums.stream()
                    .allMatch(
                        sum ->
                            Exprs.names(sum).stream().filter(premises().states()::contains).count()
                                < 2)
                ? " in one state; the coefficients may differ."
                : ", and the states that are summed diffuse alike.")
            + " So the proof carries over to bounded solutions that start in the region at every point"
            + (flux.smooths(checked.setting().core())
                ? "."
                : ", as long as they stay smooth: LaSalle's principle needs that of the states that do not diffuse."));
  }

  private Expr withoutWeight(LyapunovTerm term) {
    return Exprs.div(term.argument(), term.under().orElse(Expr.ONE));
  }
}
