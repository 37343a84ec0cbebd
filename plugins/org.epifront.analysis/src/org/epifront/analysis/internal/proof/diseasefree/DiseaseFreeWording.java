package org.epifront.analysis.internal.proof.diseasefree;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.naming;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.slots;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.ZeroFlux;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The theorem that a checked {@link DiseaseFreeLimit} proves, for a reader. */
final class DiseaseFreeWording {
  private final LimitDraft limit;
  private final DiseaseFreeLimit checked;
  private final InvasionThreshold threshold;
  private final Premises premises;
  private final List<Expr> bounds;
  private final List<Expr> given;

  DiseaseFreeWording(LimitDraft limit) {
    this.limit = limit;
    checked = limit.check();
    threshold = checked.threshold();
    premises = threshold.premises();
    bounds = checked.solutions().region().certificate().bounds();
    given = checked.solutions().start().certificate().bounds();
  }

  /**
   * The theorem.
   *
   * @param assumed what it needs of the parameters, besides their signs and shares
   * @param regionIsKnown whether the theorem on the invariant region has proved this one
   */
  Proof proof(List<Expr> assumed, boolean regionIsKnown) {
    List<Expr> condition = new ArrayList<>(assumed);
    boolean strict = checked.hypothesis() == DiseaseFreeLimit.Hypothesis.R0_BELOW_ONE;
    condition.add(0, Exprs.call(strict ? Op.LT : Op.LE, threshold.r0(), Expr.ONE));
    List<Expr> positive =
        checked.startPositive().stream().map(y -> Sign.POSITIVE.statement(Exprs.name(y))).toList();
    Map<String, Expr> where = new LinkedHashMap<>(limit.threshold().where());
    where.putAll(limit.enclosure().proof().where());
    Optional<Map<String, Expr>> weights =
        Undefined.orValue(() -> PerronWeights.of(limit.threshold())).value();
    weights.ifPresent(where::putAll);
    List<Expr> region = new ArrayList<>(bounds);
    List<DiseaseFreeLimit.Extinction> extinctions = new ArrayList<>();
    for (DiseaseFreeLimit.Stage stage : limit.stages()) {
      if (stage instanceof DiseaseFreeLimit.Extinction extinction) {
        extinctions.add(extinction);
      } else if (extinctions.isEmpty() && !threshold.strains().isEmpty()) {
        stage.settled(threshold).forEach(e -> region.add(Exprs.call(Op.EQ, e, limit.value(e))));
      }
    }
    region.addAll(positive);
    return new Proof(
        premises,
        statement(condition, Stream.concat(given.stream(), positive.stream()).toList()),
        List.copyOf(condition),
        List.copyOf(region),
        weights
            .filter(found -> extinctions.size() == 1)
            .map(found -> DiseaseFreeLimit.lyapunov(threshold, extinctions.get(0).strains())),
        where,
        lines(regionIsKnown),
        diffusion());
  }

  private static ProofLine.Prose statement(List<Expr> condition, List<Expr> starts) {
    String claim =
        "If %s, the disease-free state is globally asymptotically stable: it is stable, and every solution ";
    return starts.isEmpty()
        ? prose(claim + "tends to it.", all(condition))
        : prose(claim + "that starts with %s tends to it.", all(condition), all(starts));
  }

  private List<ProofLine> lines(boolean regionIsKnown) {
    List<ProofLine> lines = new ArrayList<>();
    String ends = limit.enclosure().attracts() ? "approaches" : "stays in";
    lines.add(
        prose(
            (regionIsKnown
                    ? "By the theorem on the invariant region, each"
                    : "First we show that each")
                + " such solution is bounded, and "
                + ends
                + " the region where %s.",
            all(bounds)));
    if (!regionIsKnown) {
      lines.addAll(limit.enclosure().lines());
    }
    lines.add(
        prose(
            "So it has a limit set in that region, which consists of solutions that are bounded for all time, past and future. We show that this set is the disease-free state alone."));
    boolean matricesShown = false;
    for (int k = 0; k < limit.stages().size(); k++) {
      if (!matricesShown && limit.stages().get(k) instanceof DiseaseFreeLimit.Extinction) {
        addMatrices(lines);
        matricesShown = true;
      }
      lines.addAll(limit.lines().get(k));
    }
    if (!limit.implied().isEmpty()) {
      lines.add(naming("The total then fixes %s too.", limit.implied()));
    }
    lines.add(
        prose(
            "So the solution tends to the disease-free state. That state is also stable: otherwise another bounded solution would stay near it throughout the past, and the same steps rule that out."));
    return List.copyOf(lines);
  }

  private void addMatrices(List<ProofLine> lines) {
    List<Expr> infected = InvasionThreshold.infected(premises).stream().map(Exprs::name).toList();
    lines.add(
        naming(
            "At the disease-free state, the new infections and the transitions of %s have the matrices",
            InvasionThreshold.infected(premises)));
    lines.add(new ProofLine.Array("F", threshold.certificate().f()));
    lines.add(new ProofLine.Array("V", threshold.certificate().v()));
    Expr w = Exprs.name(threshold.certificate().letters().get(1));
    Expr f = Forms.times(w, Exprs.name("F"));
    for (InvasionThreshold.Strain strain : threshold.strains()) {
      Expr equation =
          Exprs.call(Op.EQ, f, Forms.times(Forms.times(strain.number(), w), Exprs.name("V")));
      List<Expr> states = strain.states().stream().map(infected::get).toList();
      List<Expr> parts = new ArrayList<>(states);
      parts.addAll(strain.weights());
      parts.add(equation);
      String sentence =
          "For "
              + slots(states)
              + ", the theorem of Perron and Frobenius gives positive weights "
              + slots(states)
              + " with %s";
      if (states.size() == 1) {
        int i = strain.states().get(0);
        Expr quotient =
            Exprs.div(
                threshold.certificate().f().get(i).get(i),
                threshold.certificate().v().get(i).get(i));
        sentence = "The reproduction number of %s is %s";
        parts =
            new ArrayList<>(List.of(states.get(0), Exprs.call(Op.EQ, strain.number(), quotient)));
      }
      if (threshold.strains().size() > 1) {
        sentence += ", and %s";
        parts.add(Exprs.call(Op.LE, strain.number(), threshold.r0()));
      }
      lines.add(prose(sentence + ".", parts.toArray(Expr[]::new)));
    }
  }

  /**
   * The integral of L over space serves as L does, whatever the coefficients, and the other stages
   * follow by comparison with solutions that are the same at every place.
   */
  private Optional<ProofLine.Prose> diffusion() {
    List<Expr> sums = new ArrayList<>(bounds);
    checked.solutions().certificate().floors().forEach(floor -> sums.add(floor.divisor()));
    limit.stages().forEach(stage -> sums.addAll(stage.settled(threshold)));
    var flux = new ZeroFlux(premises);
    boolean plain =
        flux.smooths(InvasionThreshold.active(premises))
            && checked.startPositive().isEmpty()
            && limit.stages().stream()
                .noneMatch(
                    stage -> stage instanceof DiseaseFreeLimit.Decay decay && decay.closed());
    return flux.verdict(
        sums,
        plain
            ? "It carries over to diffusion with zero flux, for solutions that start in the region at every place. They stay there by the maximum principle, and the integral of the Lyapunov function over space never rises."
            : "It has not been shown to carry over to diffusion. That is shown only where every state diffuses at a constant rate, and returns to its disease-free value from any start.");
  }

  static String lyapunovName(ProofDraft draft, List<Integer> strains, InvasionThreshold threshold) {
    String number = strains.size() < threshold.strains().size() ? "" + (strains.get(0) + 1) : "";
    return draft.freshName(List.of("L" + number, "U" + number, "Y" + number));
  }

  static ProofLine laSalle(
      Expr lyapunov,
      List<DiseaseFreeLimit.Absence> absences,
      DiseaseFreeLimit.Hypothesis hypothesis) {
    List<Expr> first =
        absences.stream()
            .filter(absence -> absence.rising().isEmpty())
            .map(absence -> Sign.ZERO.statement(Exprs.name(absence.state())))
            .toList();
    List<Expr> parts = new ArrayList<>(List.of(lyapunov, all(first)));
    for (DiseaseFreeLimit.Absence absence : absences) {
      absence
          .rising()
          .ifPresent(
              rising -> parts.addAll(List.of(Exprs.name(rising), Exprs.name(absence.state()))));
    }
    parts.add(Sign.ZERO.statement(lyapunov));
    return new ProofLine.Prose(
        "%s stays constant only where %s"
            + (hypothesis == DiseaseFreeLimit.Hypothesis.R0_AT_MOST_ONE
                ? ", even if R0 is 1, since elsewhere the infected fall short of their linear part."
                : ".")
            + " For %s to stay 0, %s must be 0.".repeat(absences.size() - first.size())
            + " By LaSalle's invariance principle, %s on the limit set.",
        parts);
  }
}
