package org.epifront.analysis.internal.proof.lyapunov;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.check.EndemicAttraction;
import org.epifront.analysis.internal.proof.check.EndemicAttraction.Certificate;
import org.epifront.analysis.internal.proof.check.EndemicAttraction.Round;
import org.epifront.analysis.internal.proof.check.EndemicAttraction.Setting;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.LyapunovTerm;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates that were corrupted, or made for a statement that is false. */
class EndemicAttractionTest {
  private static final String SIR =
      """
      compartments S, I, R
      infected I
      parameter Λ = 10 parameter μ = 0.02 parameter β = 0.002 parameter γ = 0.1
      S' = %s
      I' = β*S*I - (γ + μ)*I
      R' = %s
      initial S = 400, I = 1
      """;

  private static RegionProof region(Model model) {
    return ProofFixtures.theorems(model).groundwork().regions().meaningful();
  }

  private static EndemicAttraction checked(Model model) {
    return VolterraSearch.find(region(model)).checked();
  }

  private static Model sir(String susceptible, String recovered) {
    return Models.parse(SIR.formatted(susceptible, recovered));
  }

  private static void rejected(Setting setting, Certificate certificate) {
    assertThrows(Rejection.class, () -> new EndemicAttraction(setting, certificate));
  }

  private static Certificate withTerms(Certificate c, List<LyapunovTerm> terms) {
    return new Certificate(
        terms, c.steps(), c.decrease(), c.rest(), c.definite(), c.limit(), c.cascade());
  }

  private static <T> List<T> replaced(List<T> all, int index, List<T> with) {
    return Stream.of(all.subList(0, index), with, all.subList(index + 1, all.size()))
        .flatMap(List::stream)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sir", "water-saturating", "seir-eliminated", "two-groups"})
  void eachPartIsNeeded(String name) {
    EndemicAttraction good = checked(Models.read(Repository.resource("lyapunov/" + name + ".epi")));
    Setting setting = good.setting();
    Certificate c = good.certificate();
    for (int k = 0; k < c.terms().size(); k++) {
      Expr weight = c.terms().get(k).weight();
      Expr y = c.terms().get(k).argument();
      for (LyapunovTerm wrong :
          List.of(
              LyapunovTerm.volterra(Forms.times(Exprs.num(2), weight), y),
              LyapunovTerm.volterra(Exprs.neg(weight), y),
              LyapunovTerm.volterra(Forms.times(weight, y), y),
              LyapunovTerm.volterra(weight, Forms.times(y, y)),
              LyapunovTerm.square(weight, y, Expr.ONE))) {
        rejected(setting, withTerms(c, replaced(c.terms(), k, List.of(wrong))));
      }
      rejected(
          new Setting(
              setting.region(),
              setting.core(),
              replaced(setting.positive(), k, List.of()),
              List.of()),
          withTerms(c, replaced(c.terms(), k, List.of())));
    }
    Expr all = Forms.plus(c.decrease(), c.rest());
    Expr more =
        Forms.minus(
            c.decrease(), Exprs.pow(setting.gap(c.terms().get(0).argument()), Exprs.num(2)));
    for (List<Expr> forms :
        List.of(
            List.of(more, c.rest()), List.of(c.decrease(), Expr.ZERO), List.of(Expr.ZERO, all))) {
      rejected(
          setting,
          new Certificate(
              c.terms(),
              c.steps(),
              forms.get(0),
              forms.get(1),
              c.definite(),
              c.limit(),
              c.cascade()));
    }
    rejected(
        setting,
        new Certificate(
            c.terms(), c.steps(), c.decrease(), c.rest(), c.definite(), List.of(), c.cascade()));
    List<Round> begged =
        List.of(new Round(List.of(), setting.core().stream().map(Exprs::name).toList()));
    rejected(
        setting,
        new Certificate(
            c.terms(),
            c.steps(),
            c.decrease(),
            c.rest(),
            c.definite(),
            Stream.concat(begged.stream(), c.limit().stream()).toList(),
            c.cascade()));
  }

  /** Each step in turn is made false. */
  @Test
  void noStepCanAssumeAnything() {
    EndemicAttraction good = checked(Models.read(Repository.resource("lyapunov/fast-slow.epi")));
    Certificate c = good.certificate();
    assertTrue(c.steps().size() > 2);
    for (int k = 0; k < c.steps().size(); k++) {
      ProofStep wrong =
          c.steps().get(k) instanceof ProofStep.Definition d
              ? new ProofStep.Definition(d.name(), Forms.times(d.value(), Exprs.name("S")))
              : new ProofStep.Substitution(Exprs.name("β"), "β");
      rejected(
          good.setting(),
          new Certificate(
              c.terms(),
              replaced(c.steps(), k, List.of(wrong)),
              c.decrease(),
              c.rest(),
              c.definite(),
              c.limit(),
              c.cascade()));
    }
  }

  /** R grows without bound, has two stable values, or can blow up. */
  @ParameterizedTest
  @ValueSource(strings = {"γ*I + μ*R", "γ*I - R*(R - 1)*(R - 9)", "γ*I - μ*R + R^2"})
  void followersMustDecayLinearly(String rate) {
    EndemicAttraction good = checked(sir("Λ - β*S*I - μ*S", "γ*I - μ*R"));
    InvariantRegion other = region(sir("Λ - β*S*I - μ*S", rate)).region();
    Setting setting =
        new Setting(other, good.setting().core(), good.setting().positive(), List.of());
    Certificate c = good.certificate();
    rejected(setting, c);
    rejected(
        setting,
        new Certificate(
            c.terms(),
            c.steps(),
            c.decrease(),
            c.rest(),
            c.definite(),
            c.limit(),
            Map.of("R", other.premises().change(Exprs.name("R")))));
  }

  @Test
  void aCertificateHoldsForItsOwnModelAlone() {
    EndemicAttraction good = checked(sir("Λ - β*S*I - μ*S", "γ*I - μ*R"));
    InvariantRegion waning = region(sir("Λ - β*S*I - μ*S + μ*R", "γ*I - 2*μ*R")).region();
    rejected(
        new Setting(waning, good.setting().core(), good.setting().positive(), List.of()),
        good.certificate());
  }

  /** The Volterra function of Lotka and Volterra's cycles is constant. */
  @Test
  void aFunctionThatOnlyStaysConstantProvesNothing() {
    Outcome<EndemicAttraction> found =
        Groundwork.attempt(() -> checked(sir("μ*S - β*S*I", "γ*I - μ*R")));
    assertTrue(found.reason().contains("never increases"), found::reason);
  }

  @Test
  void aConditionMayNotRestrictTheStates() {
    EndemicAttraction good = checked(sir("Λ - β*S*I - μ*S", "γ*I - μ*R"));
    Setting setting = good.setting();
    Expr there = Sign.ZERO.statement(setting.gap(Exprs.name("I")));
    rejected(
        new Setting(setting.region(), setting.core(), setting.positive(), List.of(there)),
        good.certificate());
  }
}
