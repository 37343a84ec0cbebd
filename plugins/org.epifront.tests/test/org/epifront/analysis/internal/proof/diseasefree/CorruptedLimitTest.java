package org.epifront.analysis.internal.proof.diseasefree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.check.BoundedSolutions;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit.Absence;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit.Decay;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit.Extinction;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit.Hypothesis;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit.Logistic;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLimit.Stage;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Certificates of the checks on which global stability rests, each changed in one place. */
class CorruptedLimitTest {
  private static final Expr TWO = Exprs.num(2);

  private static DiseaseFreeLimit checked(String name, String... guessed) {
    Model model = Models.read(Repository.resource("disease-free/" + name + ".epi"));
    Groundwork ground = ProofFixtures.theorems(model).groundwork();
    ThresholdProof threshold = ground.threshold();
    List<Expr> guesses =
        Stream.of(guessed)
            .map(s -> Exprs.call(Op.LE, Exprs.name(s), Exprs.name(Premises.diseaseFreeName(s))))
            .toList();
    var limit =
        new LimitDraft(
            threshold,
            ground.regions().enclose(threshold.setup(), guesses),
            Hypothesis.R0_BELOW_ONE);
    new ExtinctionSearch(limit, List.of(0)).byComparison();
    new SettlingSearch(limit).settleAll(List.of());
    return limit.check();
  }

  static Stream<DiseaseFreeLimit> limits() {
    return Stream.of(
        checked("virus", "x"),
        checked("vaccinated-at-birth", "S", "V"),
        checked("logistic-hosts"),
        checked("quarantine"));
  }

  private static <T> List<T> with(List<T> list, int k, List<T> instead) {
    return Stream.of(list.subList(0, k), instead, list.subList(k + 1, list.size()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<List<Expr>> withEntry(List<List<Expr>> matrix, int i, int j, Expr entry) {
    return with(matrix, i, List.of(with(matrix.get(i), j, List.of(entry))));
  }

  private static void assertRejected(
      DiseaseFreeLimit limit, Hypothesis hypothesis, List<Stage> stages) {
    var certificate =
        new DiseaseFreeLimit.Certificate(hypothesis, stages, limit.certificate().end());
    assertThrows(
        Rejection.class,
        () -> new DiseaseFreeLimit(limit.threshold(), limit.solutions(), certificate));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void noStageCanBeDroppedOrChanged(DiseaseFreeLimit limit) {
    List<Stage> stages = limit.certificate().stages();
    for (int k = 0; k < stages.size(); k++) {
      assertRejected(limit, limit.hypothesis(), with(stages, k, List.of()));
      for (Stage changed : corruptions(stages.get(k))) {
        assertRejected(limit, limit.hypothesis(), with(stages, k, List.of(changed)));
      }
    }
  }

  private static List<Stage> corruptions(Stage stage) {
    List<Stage> all = new ArrayList<>();
    if (stage instanceof Decay d) {
      all.add(new Decay(d.steps(), d.quantities(), d.a(), true));
      all.add(new Decay(d.steps(), d.quantities(), List.of(), false));
      all.add(
          new Decay(d.steps(), with(d.quantities(), 0, List.of(Exprs.name("μ"))), d.a(), false));
      all.add(new Decay(d.steps(), d.quantities(), withEntry(d.a(), 0, 0, TWO), false));
    } else if (stage instanceof Logistic l) {
      all.add(
          new Logistic(
              l.steps(), l.state(), Forms.times(TWO, l.g()), l.h(), l.anywhere(), l.atZero()));
      all.add(new Logistic(l.steps(), l.state(), l.g(), Expr.ONE, l.anywhere(), l.atZero()));
      all.add(new Logistic(l.steps(), "I", l.g(), l.h(), l.anywhere(), l.atZero()));
    } else if (stage instanceof Extinction e) {
      all.add(new Extinction(e.steps(), List.of(1), e.change(), e.absences()));
      all.add(new Extinction(e.steps(), e.strains(), Forms.times(TWO, e.change()), e.absences()));
      for (int k = 0; k < e.absences().size(); k++) {
        Absence a = e.absences().get(k);
        var ownRise = new Absence(a.state(), Optional.of(a.state()), a.steps(), a.split());
        all.add(
            new Extinction(e.steps(), e.strains(), e.change(), with(e.absences(), k, List.of())));
        all.add(
            new Extinction(
                e.steps(), e.strains(), e.change(), with(e.absences(), k, List.of(ownRise))));
      }
    }
    return all;
  }

  @Test
  void theCaseOfR0EqualToOneNeedsItsOwnProof() {
    DiseaseFreeLimit limit = checked("virus", "x");
    assertRejected(limit, Hypothesis.R0_AT_MOST_ONE, limit.certificate().stages());
  }

  @Test
  void aLargerRegionDoesNotServe() {
    DiseaseFreeLimit limit = checked("vaccinated-at-birth", "S", "V");
    InvariantRegion region = limit.solutions().region();
    var old = region.certificate();
    var larger =
        new InvariantRegion(
            region.premises(),
            new InvariantRegion.Certificate(
                old.setup(), old.bounds().subList(0, 1), old.divisors(), old.faces()));
    var solutions =
        new BoundedSolutions(
            larger, larger, new BoundedSolutions.Certificate("K", List.of(), List.of()));
    assertThrows(
        Rejection.class,
        () -> new DiseaseFreeLimit(limit.threshold(), solutions, limit.certificate()));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void noBoundCanBeHalvedAndNoCeilingDropped(DiseaseFreeLimit limit) {
    BoundedSolutions solutions = limit.solutions();
    var region = solutions.region().certificate();
    for (int k = 0; k < region.bounds().size(); k++) {
      Expr bound = region.bounds().get(k);
      Expr half = Exprs.call(Op.LE, Forms.times(TWO, Exprs.arg(bound, 0)), Exprs.arg(bound, 1));
      Map<Expr, List<ProofStep>> faces = new HashMap<>(region.faces());
      faces.put(half, faces.getOrDefault(bound, List.of()));
      var changed =
          new InvariantRegion.Certificate(
              region.setup(), with(region.bounds(), k, List.of(half)), region.divisors(), faces);
      assertThrows(
          Rejection.class, () -> new InvariantRegion(solutions.region().premises(), changed));
    }
    var old = solutions.certificate();
    assertFalse(old.ceilings().isEmpty());
    for (var changed :
        List.of(
            new BoundedSolutions.Certificate(
                old.scale(), with(old.ceilings(), 0, List.of()), old.floors()),
            new BoundedSolutions.Certificate("β", old.ceilings(), old.floors()))) {
      assertThrows(
          Rejection.class,
          () -> new BoundedSolutions(solutions.start(), solutions.region(), changed));
    }
    var none = new BoundedSolutions.Certificate(old.scale(), List.of(), List.of());
    assertThrows(
        Rejection.class, () -> new BoundedSolutions(solutions.start(), solutions.start(), none));
  }

  @Test
  void aDivisorNeedsItsFloor() {
    DiseaseFreeLimit limit = checked("quarantine");
    BoundedSolutions solutions = limit.solutions();
    var old = solutions.certificate();
    assertEquals(1, old.floors().size());
    var without =
        new BoundedSolutions(
            solutions.start(),
            solutions.region(),
            new BoundedSolutions.Certificate(old.scale(), old.ceilings(), List.of()));
    assertThrows(
        Rejection.class,
        () -> new DiseaseFreeLimit(limit.threshold(), without, limit.certificate()));
    var wrong =
        new BoundedSolutions.Certificate(
            old.scale(),
            old.ceilings(),
            List.of(new BoundedSolutions.Floor(old.floors().get(0).divisor(), Expr.ONE)));
    assertThrows(
        Rejection.class, () -> new BoundedSolutions(solutions.start(), solutions.region(), wrong));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void theThresholdIsThatOfTheModel(DiseaseFreeLimit limit) {
    var c = limit.threshold().certificate();
    List<InvasionThreshold.Certificate> changed = new ArrayList<>();
    for (int i = 0; i < c.f().size(); i++) {
      for (int j = 0; j < c.f().size(); j++) {
        var f = withEntry(c.f(), i, j, Forms.plus(c.f().get(i).get(j), Expr.ONE));
        var v = withEntry(c.v(), i, j, Forms.plus(c.v().get(i).get(j), Expr.ONE));
        changed.add(
            new InvasionThreshold.Certificate(c.setup(), c.state(), f, v, c.r0(), c.letters()));
        changed.add(
            new InvasionThreshold.Certificate(c.setup(), c.state(), c.f(), v, c.r0(), c.letters()));
      }
    }
    for (String name : Stream.concat(c.state().keySet().stream(), Stream.of("β")).toList()) {
      Map<String, Expr> state = new HashMap<>(c.state());
      state.put(name, TWO);
      changed.add(
          new InvasionThreshold.Certificate(c.setup(), state, c.f(), c.v(), c.r0(), c.letters()));
    }
    changed.add(
        new InvasionThreshold.Certificate(
            c.setup(), c.state(), List.of(), c.v(), c.r0(), c.letters()));
    changed.add(
        new InvasionThreshold.Certificate(c.setup(), c.state(), c.f(), c.v(), "β", c.letters()));
    for (var certificate : changed) {
      assertThrows(
          Rejection.class,
          () -> new InvasionThreshold(limit.threshold().premises(), certificate).deduction());
    }
  }
}
