package org.epifront.analysis.internal.proof.diseasefree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.EnclosureProof;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** The certificate of a {@link DiseaseFreeLimit} while it is being written, and its wording. */
final class LimitDraft {
  private final ThresholdProof threshold;
  private final EnclosureProof enclosure;
  private final DiseaseFreeLimit.Hypothesis hypothesis;
  private final List<DiseaseFreeLimit.Stage> stages = new ArrayList<>();
  private final List<List<ProofLine>> lines = new ArrayList<>();
  private final Map<String, Expr> settled = new LinkedHashMap<>();

  /** Its steps are those since the last stage. */
  private ProofDraft draft;

  LimitDraft(
      ThresholdProof threshold, EnclosureProof enclosure, DiseaseFreeLimit.Hypothesis hypothesis) {
    this.threshold = threshold;
    this.enclosure = enclosure;
    this.hypothesis = hypothesis;
    draft =
        threshold
            .setup()
            .branch(
                DiseaseFreeLimit.assumed(
                    threshold.checked(), enclosure.proof().region(), hypothesis));
  }

  ThresholdProof threshold() {
    return threshold;
  }

  EnclosureProof enclosure() {
    return enclosure;
  }

  Premises premises() {
    return draft.premises();
  }

  DiseaseFreeLimit.Hypothesis hypothesis() {
    return hypothesis;
  }

  /** For the next stage. */
  ProofDraft trial() {
    return draft.branch();
  }

  /** The steps of a stage that this trial has found. */
  List<ProofStep> steps(ProofDraft trial) {
    return Stream.concat(draft.steps().stream(), trial.steps().stream()).toList();
  }

  void add(ProofDraft trial, DiseaseFreeLimit.Stage stage, List<ProofLine> wording) {
    stages.add(stage);
    lines.add(wording);
    draft = trial.branch();
    List<Expr> quantities = stage.settled(threshold.checked());
    quantities.forEach(e -> draft.deduction().assume(Sign.ZERO.statement(distance(e))));
    for (Expr quantity : quantities) {
      List<String> names = new ArrayList<>(premises().states());
      names.addAll(Exprs.names(quantity));
      Collections.reverse(names);
      draft.solve(distance(quantity), names);
      if (quantity instanceof Expr.Name state) {
        settled.put(state.name(), value(quantity));
      }
    }
    for (Expr divisor : premises().divisors()) {
      for (Expr form : List.of(withSettled(divisor), draft.deduction().reduced(divisor))) {
        if (!form.equals(divisor)) {
          draft.tryTo(new ProofStep.Identity(draft.simplify(form), divisor));
        }
      }
    }
  }

  /** At the disease-free state, of a sum of states. */
  Expr value(Expr sum) {
    return InvasionThreshold.withoutZeros(threshold.checked().atDiseaseFree(sum));
  }

  Expr distance(Expr sum) {
    return threshold.checked().distance(sum);
  }

  /** With the states that stages have settled at their values. */
  Expr withSettled(Expr e) {
    return Exprs.substitute(e, settled);
  }

  boolean isSettled(Expr sum) {
    return draft.deduction().areEqual(distance(sum), Expr.ZERO);
  }

  /** The states that affect a rate, and are not known to have their disease-free values. */
  List<String> open() {
    return InvasionThreshold.active(premises()).stream()
        .filter(state -> !isSettled(Exprs.name(state)))
        .toList();
  }

  /** Those that no stage names, since a constant total fixes them. */
  List<String> implied() {
    return InvasionThreshold.active(premises()).stream()
        .filter(state -> !settled.containsKey(state))
        .toList();
  }

  List<DiseaseFreeLimit.Stage> stages() {
    return List.copyOf(stages);
  }

  /** For each stage. */
  List<List<ProofLine>> lines() {
    return List.copyOf(lines);
  }

  DiseaseFreeLimit check() {
    return new DiseaseFreeLimit(
        threshold.checked(),
        enclosure.checked(),
        new DiseaseFreeLimit.Certificate(hypothesis, stages(), draft.steps()));
  }
}
