package org.epifront.analysis.internal.proof.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.check.BranchDirection;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLinearisation;
import org.epifront.analysis.internal.proof.check.EndemicLinearisation;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks of local stability accept a true certificate, and no corruption of it. */
class LocalCertificatesTest {
  private static final List<UnaryOperator<Expr>> CORRUPTIONS =
      List.of(
          e -> Forms.plus(e, Expr.ONE),
          e -> Forms.minus(Exprs.num(-1), e),
          e -> Exprs.is(e, 0) ? Exprs.name("γ") : Expr.ZERO);

  private final Model sir = LocalModels.named("SIR");
  private final Premises premises = ProofFixtures.premises(sir);

  /** Each list that differs from this one by one corrupted member, or lacks one. */
  private static List<List<Expr>> corrupted(List<Expr> all) {
    List<List<Expr>> variants = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      for (UnaryOperator<Expr> corruption : CORRUPTIONS) {
        variants.add(replaced(all, k, corruption.apply(all.get(k))));
      }
    }
    variants.add(all.subList(1, all.size()));
    return variants;
  }

  private static List<List<List<Expr>>> corruptedRows(List<List<Expr>> rows) {
    return IntStream.range(0, rows.size())
        .boxed()
        .flatMap(i -> corrupted(rows.get(i)).stream().map(row -> replaced(rows, i, row)))
        .toList();
  }

  private static <T> List<T> replaced(List<T> all, int index, T member) {
    List<T> copy = new ArrayList<>(all);
    copy.set(index, member);
    return copy;
  }

  /** With X for endemic(X). */
  private List<Expr> atEndemic(String... texts) {
    Map<String, Expr> point = EndemicLinearisation.point(premises, Set.of());
    return Stream.of(texts)
        .map(text -> Exprs.substitute(Models.expression(sir, text), point))
        .toList();
  }

  private EndemicLinearisation endemic(
      List<ProofStep> steps,
      List<List<Expr>> jacobian,
      List<List<Expr>> factors,
      Map<String, Expr> totals) {
    return new EndemicLinearisation(
        premises,
        new EndemicLinearisation.Certificate(
            List.of(),
            totals,
            Set.of(),
            steps,
            jacobian,
            List.of(),
            Map.of(List.of(0, 1), factors)));
  }

  @Test
  void anEndemicCertificateMustBeRightInEachPart() {
    List<ProofStep> steps =
        List.of(new ProofStep.Substitution(atEndemic("β*S*I - γ*I - μ*I").get(0), "endemic(S)"));
    List<List<Expr>> jacobian =
        List.of(
            atEndemic("-β*I - μ", "-γ - μ", "0"),
            atEndemic("β*I", "0", "0"),
            atEndemic("0", "γ", "-μ"));
    List<List<Expr>> factors = List.of(atEndemic("β*I + μ", "β*I*(γ + μ)"));
    assertEquals(jacobian, endemic(steps, jacobian, factors, Map.of()).certificate().jacobian());
    corruptedRows(jacobian)
        .forEach(
            wrong -> assertThrows(Rejection.class, () -> endemic(steps, wrong, factors, Map.of())));
    corruptedRows(factors)
        .forEach(
            wrong ->
                assertThrows(Rejection.class, () -> endemic(steps, jacobian, wrong, Map.of())));
    assertThrows(Rejection.class, () -> endemic(List.of(), jacobian, factors, Map.of()));
    assertThrows(Rejection.class, () -> endemic(steps, jacobian, List.of(), Map.of()));
    assertThrows(
        Rejection.class,
        () ->
            new Surface(
                premises,
                premises.deduction(),
                Map.of("R", Models.expression(sir, "S + I + R == Λ"))));
  }

  private static DiseaseFreeLinearisation stable(Groundwork ground) {
    return new DiseaseFreeLocal(ground.regions(), ground.threshold()).checked();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SEIR", "vaccination", "fox-rabies"})
  void aDiseaseFreeCertificateMustBeRightInEachPart(String name) {
    DiseaseFreeLinearisation right =
        stable(ProofFixtures.theorems(LocalModels.named(name)).groundwork());
    var c = right.certificate();
    List<DiseaseFreeLinearisation.Certificate> wrong = new ArrayList<>();
    corruptedRows(c.jacobian())
        .forEach(
            j ->
                wrong.add(
                    new DiseaseFreeLinearisation.Certificate(
                        c.totals(), c.conditions(), c.steps(), j, c.factors())));
    if (!c.totals().isEmpty() || !c.conditions().isEmpty()) {
      wrong.add(
          new DiseaseFreeLinearisation.Certificate(
              Map.of(), List.of(), c.steps(), c.jacobian(), c.factors()));
    }
    wrong.forEach(
        each ->
            assertThrows(
                Rejection.class, () -> new DiseaseFreeLinearisation(right.threshold(), each)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SEIR", "vaccination"})
  void aCentreManifoldCertificateMustBeRightInEachPart(String name) {
    Groundwork ground = ProofFixtures.theorems(LocalModels.named(name)).groundwork();
    DiseaseFreeLinearisation stable = stable(ground);
    var c =
        new BranchFormulas(ground.threshold(), stable, "β", 1, ground.numbers().diseaseFree().get())
            .checked()
            .certificate();
    List<List<Expr>> parts =
        List.of(c.right(), c.left(), List.of(c.critical(), c.a(), c.b(), c.scale(), c.excess()));
    for (List<List<Expr>> wrong : corruptedRows(parts)) {
      List<Expr> e = wrong.get(2);
      if (e.size() == parts.get(2).size()) {
        var certificate =
            new BranchDirection.Certificate(
                "β",
                e.get(0),
                c.conditions(),
                c.steps(),
                wrong.get(0),
                wrong.get(1),
                e.get(1),
                e.get(2),
                e.get(3),
                e.get(4));
        assertThrows(Rejection.class, () -> new BranchDirection(stable, certificate));
      }
    }
  }

  @Test
  void aParameterThatMovesTheDiseaseFreeStateIsRejected() {
    DiseaseFreeLinearisation stable = stable(ProofFixtures.theorems(sir).groundwork());
    Expr critical = Models.expression(sir, "μ*(γ + μ)/β");
    assertThrows(
        Rejection.class, () -> BranchDirection.atCritical(stable, "Λ", critical, List.of()));
  }
}
