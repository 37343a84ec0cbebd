package org.epifront.analysis.internal.proof.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;

/**
 * Small models in the forms that papers use, by name; any other name is an example or a file of the
 * literature.
 */
final class LocalModels {
  private static final String RATES =
      "parameter Λ = 2 parameter β = 0.05 parameter μ = 0.1 parameter γ = 0.3 ";

  private static final Map<String, String> TEXTS =
      Map.ofEntries(
          Map.entry(
              "SIR",
              RATES
                  + """
              compartments S, I, R infected I initial S = 9, I = 1
              S' = Λ - β*S*I - μ*S
              I' = β*S*I - γ*I - μ*I
              R' = γ*I - μ*R"""),
          Map.entry(
              "SIRS",
              RATES
                  + """
              parameter ω = 0.2 parameter α = 0.05
              compartments S, I, R infected I initial S = 9, I = 1
              S' = Λ - β*S*I - μ*S + ω*R
              I' = β*S*I - (γ + μ + α)*I
              R' = γ*I - (μ + ω)*R"""),
          Map.entry(
              "SEIR",
              RATES
                  + """
              parameter σ = 0.5
              compartments S, E, I, R, D infected E, I initial S = 9, I = 1
              S' = Λ - β*S*I - μ*S
              E' = β*S*I - (σ + μ)*E
              I' = σ*E - (γ + μ)*I
              R' = γ*I - μ*R
              D' = μ*I"""),
          Map.entry(
              "closed SEIRS",
              """
              parameter β = 0.9 parameter σ = 0.5 parameter γ = 0.3 parameter ω = 0.02
              compartments S, E, I, R infected E, I initial S = 99, I = 1
              let N = S + E + I + R
              flow S -> E : β*S*I/N
              flow E -> I : σ*E
              flow I -> R : γ*I
              flow R -> S : ω*R"""),
          Map.entry(
              "eliminated SEIR",
              """
              parameter β = 0.9 parameter σ = 0.5 parameter γ = 0.3 parameter μ = 0.02
              compartments e, i, r infected e, i initial i = 0.01
              e' = β*(1 - e - i - r)*i - (σ + μ)*e
              i' = σ*e - (γ + μ)*i
              r' = γ*i - μ*r"""),
          Map.entry(
              "proportions",
              """
              parameter β = 0.9 parameter σ = 0.5 parameter γ = 0.3 parameter μ = 0.02
              compartments s, e, i infected e, i initial s = 0.9, i = 0.01
              s' = μ - β*s*i - μ*s
              e' = β*s*i - σ*e - μ*e
              i' = σ*e - γ*i - μ*i"""),
          Map.entry(
              "literal rates",
              """
              parameter β = 0.002
              compartments S, I, R infected I initial S = 900, I = 1
              S' = 20 - β*S*I - 0.02*S + 0.1*R
              I' = β*S*I - 0.32*I
              R' = 0.3*I - 0.12*R"""),
          Map.entry(
              "awkward virus",
              """
              parameter λ = 10 parameter a1 = 0.1 parameter k1 = 0.01 parameter a = 0.5 parameter w1 = 20 parameter r0 = 3
              compartments x, y, v infected y, v initial x = 90, v = 1
              x' = λ - a1*x - k1*x*v
              y' = infection(k1*x*v) - a*y
              v' = w1*y - r0*v"""),
          Map.entry(
              "fast and slow",
              RATES
                  + """
              parameter p = 0.2 parameter σ = 0.2
              compartments S, E, I infected E, I initial S = 9, I = 1
              S' = Λ - β*S*I - μ*S
              E' = (1 - p)*β*S*I - (σ + μ)*E
              I' = p*β*S*I + σ*E - (γ + μ)*I"""),
          Map.entry(
              "vectors and deaths",
              """
              parameter Λ = 2 parameter A = 30 parameter βh = 0.2 parameter βv = 0.3 parameter μ = 0.01
              parameter ν = 0.1 parameter γ = 0.05 parameter δ = 0.2
              compartments S, I, R, U, V infected I, V initial S = 150, I = 1, U = 250
              let N = S + I + R
              S' = Λ - βh*S*V/N - μ*S
              I' = βh*S*V/N - (γ + δ + μ)*I
              R' = γ*I - μ*R
              U' = A - βv*U*I/N - ν*U
              V' = βv*U*I/N - ν*V"""),
          Map.entry(
              "three stages of immunity",
              """
              parameter β = 5 parameter γ = 1 parameter ω = 0.1
              compartments S, I, P, Q, R infected I initial S = 0.99, I = 0.01
              S' = ω*R - β*S*I
              I' = β*S*I - γ*I
              P' = γ*I - ω*P
              Q' = ω*P - ω*Q
              R' = ω*Q - ω*R"""));

  private LocalModels() {}

  static Model named(String name) {
    String text = TEXTS.get(name);
    if (text != null) {
      return Models.parse(text);
    }
    return name.endsWith(".epi")
        ? Models.read(Repository.resource("literature/" + name))
        : Models.example(name);
  }

  /** Each positive parameter times a factor between 1/spread and spread; one below 1 stays so. */
  static Analysis varied(Model model, double spread, Random random) {
    Map<String, Double> values = new HashMap<>();
    for (Parameter parameter : model.constants()) {
      double own = model.evaluate(Exprs.name(parameter.name()));
      double other = own * Math.pow(spread, 2 * random.nextDouble() - 1);
      values.put(parameter.name(), own < 1 && other >= 1 ? own : other);
    }
    return Analysis.of(model).with(values);
  }

  /** A formula of a proof at the values of an analysis. */
  static double value(Expr formula, Map<String, Expr> where, Analysis analysis) {
    Model model = analysis.model();
    Map<String, Expr> steady = new HashMap<>();
    List<Double> state = analysis.diseaseFree().get().values();
    model
        .stateNames()
        .forEach(
            name ->
                steady.put(Premises.diseaseFreeName(name), Exprs.num(state.get(steady.size()))));
    return model.evaluate(Exprs.substitute(ProofNames.writtenOut(formula, where, model), steady));
  }
}
