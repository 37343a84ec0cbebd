package org.epifront.analysis.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;

/** Models that are given by their equations alone, with one table of values. */
public final class SmallEpidemics {
  private static final String VALUES =
      "Λ=10 β=0.02 b=0.9 μ=0.1 γ=0.3 δ=0.05 ω=0.2 α=0.15 φ=0.07 θ=0.04 σ=0.25 ε=0.12 q=0.11 d=0.03 p=0.2"
          + " K=100 r=0.5 c=0.004 κ=0.01";

  public static final String SIRS =
      "S' = Λ - β*S*I - μ*S + ω*R; I' = β*S*I - (μ + γ + δ)*I; R' = γ*I - (μ + ω)*R";
  public static final String LEAKY_VACCINE =
      "S' = Λ - β*S*I - (μ + φ)*S; V' = φ*S - μ*V - σ*β*V*I; I' = β*(S + σ*V)*I - (μ + γ)*I";
  public static final String CROWDED_SIS =
      "S' = Λ - b*S*I/(1 + α*S + θ*I) - μ*S + γ*I; I' = b*S*I/(1 + α*S + θ*I) - (μ + γ + δ)*I";

  private SmallEpidemics() {}

  /** Each has cycles, or two stable states with r0 > 1, at some values. */
  public static List<String> unruly() {
    return List.of(
        "S' = r*S*(1 - S/K) - b*S*I/(1 + r*S); I' = b*S*I/(1 + r*S) - γ*I",
        "S' = r*S*(1 - S/K)*(S/Λ - 1) - β*S*I; I' = β*S*I - γ*I",
        "S' = Λ - β*S*I*(1 + α*I) - μ*S; I' = β*S*I*(1 + α*I) - (μ + γ)*I",
        "S' = Λ - β*S*I^2 - μ*S; I' = β*S*I^2 - (μ + γ)*I",
        "S' = Λ - β*S*I - μ*S; I' = β*S*I - (μ + γ)*I - b*I/(1 + r*I)",
        "S' = ω*W - β*S*I; I' = β*S*I - γ*I; R' = γ*I - ω*R; V' = ω*R - ω*V; W' = ω*V - ω*W");
  }

  /** Lines are parted by semicolons. The states whose names start with E, I or Q are infected. */
  public static Model of(String equations) {
    List<String> states =
        Pattern.compile("(\\w+)'").matcher(equations).results().map(m -> m.group(1)).toList();
    List<String> words = List.of(equations.split("[^\\p{L}\\d]+", -1));
    List<String> lines =
        new ArrayList<>(List.of("model Small", "compartments " + String.join(", ", states)));
    lines.add(
        "infected "
            + states.stream().filter(s -> s.matches("[EIQ].*")).collect(Collectors.joining(", ")));
    Arrays.stream(VALUES.split(" ", -1))
        .filter(value -> words.contains(value.substring(0, 1)))
        .forEach(value -> lines.add("parameter " + value));
    lines.add(equations.replace(";", "\n"));
    states.forEach(
        s ->
            lines.add(
                "initial " + s + " = " + (s.startsWith("S") ? 99 : s.startsWith("I") ? 1 : 0)));
    return Models.parse(String.join("\n", lines));
  }

  public static Groundwork ground(String equations) {
    return ProofFixtures.theorems(of(equations)).groundwork();
  }

  /** A formula of a proof at the model's values, its numerical endemic state, and these states. */
  public static double value(Groundwork ground, Proof proof, Expr e, Map<String, Double> states) {
    List<String> names = proof.premises().states();
    List<Double> endemic = Groundwork.defined(ground.numbers().endemic()).state().values();
    Map<String, Expr> values = new HashMap<>(proof.where());
    values.put("r0", Exprs.num(Groundwork.defined(ground.numbers().r0())));
    for (int i = 0; i < names.size(); i++) {
      values.put(Premises.endemicName(names.get(i)), Exprs.num(endemic.get(i)));
    }
    states.forEach((state, value) -> values.put(state, Exprs.num(value)));
    Expr whole = e;
    while (!Collections.disjoint(Exprs.names(whole), values.keySet())) {
      whole = Exprs.substitute(whole, values);
    }
    return proof.premises().value(whole);
  }
}
