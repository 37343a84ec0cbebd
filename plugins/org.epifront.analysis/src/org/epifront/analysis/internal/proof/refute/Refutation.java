package org.epifront.analysis.internal.proof.refute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.Conjunction;
import org.epifront.analysis.internal.proof.theorem.Counterexample;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.model.Model;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.numerics.Tolerances;

/**
 * Tries to refute the theorems of one model, proved or not, at seeded values and states. It uses
 * the model's own rates and the numerical analysis, and nothing of the kernel. One thread only.
 */
public final class Refutation {
  /** Each needs a search for equilibria, and all theorems have about a second. */
  private static final int TRIALS = 4;

  /** For a theorem without a proof, which may fail only in a corner. */
  private static final int COUNTEREXAMPLE_TRIALS = 8;

  /** A backward bifurcation leaves endemic states just below the threshold, if anywhere. */
  private static final double JUST_BELOW_ONE = 0.95;

  /** Far above the error of a numerical R0, and far below that of a wrong formula. */
  private static final double SAME_RESULT = 1e-6;

  private final OdeProblem problem;
  private final Model model;
  private final Premises premises;
  private final Trials trials;
  private final Map<Expr, Expr> changes = new HashMap<>();

  /**
   * @param premises those that all theorems share
   * @param totals the sums that the initial state fixes, such as {@code S + I == N}
   */
  public Refutation(Analysis numbers, Premises premises, List<Expr> totals) {
    this.premises = premises;
    problem = premises.problem();
    model = problem.model();
    trials = new Trials(numbers, problem, comparisons(totals, premises.constants()));
  }

  /** What a proved theorem says at the model's values. */
  public Theorem.Verdict verdict(Proof proof) {
    List<Expr> condition = comparisons(proof.condition(), proof.where());
    Trial own = trials.own();
    if (!condition.stream().allMatch(each -> own.slack(each) >= -Tolerances.SAME_VALUE)) {
      return Theorem.Verdict.CONDITION_FAILS;
    } else if (!own.meets(condition)) {
      return Theorem.Verdict.UNDECIDED;
    }
    return model.events().isEmpty() ? Theorem.Verdict.APPLIES : Theorem.Verdict.EVENTS;
  }

  /**
   * Why a theorem must be withdrawn although its certificate was accepted.
   *
   * @param threshold what r0 means in the proof
   */
  public Optional<String> objection(
      TheoremKind kind, Proof proof, Optional<ThresholdProof> threshold) {
    List<Expr> condition = comparisons(proof.condition(), proof.where());
    List<Expr> region = comparisons(proof.region(), proof.where());
    Optional<Expr> lyapunov =
        proof.lyapunov().map(e -> ProofNames.writtenOut(e, proof.where(), model));
    if (!Stream.of(condition, region, lyapunov.stream().toList())
        .flatMap(List::stream)
        .allMatch(trials.own()::knows)) {
      return Optional.of("A proof was found, but a part of it has no formula to try with numbers.");
    }
    List<Trial> tried = trials.meeting(proof.premises(), condition, TRIALS).toList();
    // The local theorem of the disease-free state says what happens on both sides of R0 = 1.
    if (tried.isEmpty()
        && kind != TheoremKind.DISEASE_FREE_LOCAL
        && verdict(proof) != Theorem.Verdict.UNDECIDED) {
      return Optional.of(
          Sentences.of(
              "It would need %s, and no values of the parameters were found that give this.",
              proof.condition().stream()
                  .map(e -> ProofNames.writtenOut(e, proof.where(), model))
                  .map(model::print)
                  .toList()));
    }
    for (Trial trial : tried) {
      problem.progress().checkCancelled();
      var flaws = new Flaws(trial, problem, region, this::change);
      Optional<Counterexample> found =
          flaws
              .of(kind)
              .or(() -> lyapunov.flatMap(e -> flaws.ofLyapunov(e, kind.isEndemic())))
              .or(() -> otherResult(trial, proof))
              .or(() -> threshold.flatMap(own -> otherR0(trial, own)));
      if (found.isPresent()) {
        return Optional.of(
            "A proof was found, but numbers contradict it, so it is withdrawn. "
                + found.get().sentence());
      }
    }
    return Optional.empty();
  }

  /** Where the proof has a formula for R0 or a disease-free value, the analysis must agree. */
  private Optional<Counterexample> otherResult(Trial trial, Proof proof) {
    for (Map.Entry<String, Expr> line : proof.where().entrySet()) {
      String name = line.getKey();
      if (ProofNames.isResult(name, model) && !name.startsWith(ProofNames.ENDEMIC)) {
        Expr formula = ProofNames.writtenOut(line.getValue(), proof.where(), model);
        if (Math.abs(trial.measure(Exprs.call(Op.SUB, Exprs.name(name), formula)).share())
            > SAME_RESULT) {
          return Optional.of(trial.showing("the proof has another value for " + name));
        }
      }
    }
    return Optional.empty();
  }

  /** F/r - V is stable for every r above the spectral radius of F V⁻¹, and for none below it. */
  private Optional<Counterexample> otherR0(Trial trial, ThresholdProof threshold) {
    double r0 = trial.numbers().r0().value().orElse(0.0);
    double[][] f = values(trial, threshold.checked().certificate().f(), threshold.where());
    double[][] v = values(trial, threshold.checked().certificate().v(), threshold.where());
    boolean agrees =
        r0 == 0
            || (growth(f, v, r0 * (1 + SAME_RESULT)) <= 0
                && growth(f, v, r0 * (1 - SAME_RESULT)) >= 0);
    return agrees ? Optional.empty() : Optional.of(trial.showing("the proof has another R0"));
  }

  private double[][] values(Trial trial, List<List<Expr>> rows, Map<String, Expr> where) {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .mapToDouble(e -> trial.measure(ProofNames.writtenOut(e, where, model)).value())
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Zero where rounding hides the sign, or an entry has no value. */
  private static double growth(double[][] f, double[][] v, double r) {
    double[][] matrix = new double[f.length][f.length];
    double size = 0;
    for (int i = 0; i < f.length; i++) {
      for (int j = 0; j < f.length; j++) {
        matrix[i][j] = f[i][j] / r - v[i][j];
        size += Math.abs(matrix[i][j]) + Math.abs(v[i][j]);
      }
    }
    double rate = Double.isFinite(size) ? Spectrum.abscissa(matrix) : 0;
    return Math.abs(rate) > Tolerances.ACCUMULATED_ROUNDING * size ? rate : 0;
  }

  /**
   * Against the usual form of a theorem that has no proof, at the model's values if they give one.
   *
   * @param region the states that have a meaning
   */
  public Optional<Counterexample> counterexample(TheoremKind kind, List<Expr> region) {
    Expr r0 = Exprs.name(ProofNames.r0(model));
    Expr below = Exprs.call(Op.LT, r0, Expr.ONE);
    List<Expr> above = List.of(Exprs.call(Op.GT, r0, Expr.ONE));
    List<Expr> close = List.of(below, Exprs.call(Op.GT, r0, Exprs.num(JUST_BELOW_ONE)));
    Stream<Trial> own = Stream.of(trials.own());
    Stream<Trial> candidates =
        switch (kind) {
          case POSITIVE -> trials.meeting(premises, List.of(), COUNTEREXAMPLE_TRIALS);
          case BOUNDED -> Stream.empty();
          case DISEASE_FREE_LOCAL -> trials.meeting(premises, List.of(below), TRIALS);
          case DISEASE_FREE_GLOBAL ->
              Stream.concat(
                  own.filter(trial -> trial.meets(List.of(below))),
                  trials.meeting(premises, close, COUNTEREXAMPLE_TRIALS));
          case ENDEMIC_EXISTS -> own.filter(trial -> trial.meets(above));
          case ENDEMIC_LOCAL, ENDEMIC_GLOBAL ->
              trials.meeting(premises, above, COUNTEREXAMPLE_TRIALS);
        };
    List<Expr> meaningful = comparisons(region, premises.constants());
    return candidates
        .map(trial -> new Flaws(trial, problem, meaningful, this::change))
        .map(
            flaws ->
                kind == TheoremKind.DISEASE_FREE_GLOBAL ? flaws.lastingInfection() : flaws.of(kind))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private List<Expr> comparisons(List<Expr> statements, Map<String, Expr> where) {
    return statements.stream()
        .map(each -> ProofNames.writtenOut(each, where, model))
        .flatMap(each -> Conjunction.conjuncts(each).stream())
        .toList();
  }

  private Expr change(Expr function) {
    List<Expr> rates = problem.structure().rates();
    return changes.computeIfAbsent(
        function,
        e ->
            Exprs.sum(
                IntStream.range(0, rates.size())
                    .mapToObj(
                        i -> Exprs.mul(Derivative.of(e, model.stateNames().get(i)), rates.get(i)))
                    .toList()));
  }
}
