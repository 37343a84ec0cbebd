package org.epifront.analysis.internal.proof.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignSearchTest {
  private static final Model MODEL =
      Models.parse(
          """
          compartments S, I
          parameter Λ = 1 parameter μ = 0.1 parameter β = 2 parameter γ = 1
          parameter p = 0.3 parameter q = 0.2
          S' = Λ - β*S*I - μ*S
          I' = (1 - p - q)*β*S*I - (μ + γ)*I
          """);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          μ + γ - p*γ;                       POSITIVE;     true
          μ + γ - p*γ - q*γ;                 POSITIVE;     true
          1 - p*q;                           POSITIVE;     true
          p^2 - 1;                           NEGATIVE;     true
          β*I*(Λ/μ - S);                     NOT_NEGATIVE; true
          Λ - μ*(1 - p)*S - q*μ*I;           NOT_NEGATIVE; true
          (μ + γ)*I - β*S*I;                 NOT_NEGATIVE; true
          μ + γ - 2*p*γ;                     POSITIVE;     false
          Λ/μ - S;                           POSITIVE;     false
          Λ - 2*μ*S;                         NOT_NEGATIVE; false
          p - q;                             POSITIVE;     false
          """)
  void showsTrueSignsInStepsThatAreCheckedAfresh(String text, Sign sign, boolean holds) {
    Premises premises = ProofFixtures.premises(MODEL);
    Expr region =
        Models.expression(
            MODEL, "if(S >= 0 and I >= 0 and S + I <= Λ/μ and β*Λ/(μ*(μ + γ)) < 1, S, I)");
    Deduction assumed = premises.deduction().assume(Exprs.arg(region, 0));
    var draft = new ProofDraft(premises, assumed.copy());
    Expr e = Models.expression(MODEL, text);
    assertEquals(holds, draft.show(e, sign).isPresent());
    assertEquals(holds, assumed.follow(draft.steps()).has(e, sign));
  }
}
