package org.epifront.analysis.internal.proof.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.numerics.Tolerances;

/**
 * The final names in the proofs of one model. An abbreviation means the same in all of them and in
 * the formulas, and none looks like a name of the model.
 */
final class ProofGlossary {
  private final Model model;
  private final Set<String> taken = new HashSet<>();

  /** Each abbreviation's value at a point so general that equal values mean equal formulas. */
  private final Map<String, Double> meanings = new LinkedHashMap<>();

  ProofGlossary(Model model, List<Definition> formulas) {
    this.model = model;
    Identifiers.declaredIn(model).forEach(name -> taken.add(look(name)));
    for (Definition line : formulas) {
      taken.add(look(line.name()));
      meanings.put(
          line.name(), line.atStart() ? model.evaluate(line.formula()) : meaning(line.formula()));
    }
  }

  /** The same for names that are typeset alike, such as k_1 and k1, or λ and lambda. */
  private static String look(String name) {
    return Identifiers.ascii(name).replace("_", "");
  }

  private double meaning(Expr e) {
    return Exprs.evaluate(
        e,
        leaf -> {
          String name = String.valueOf(Exprs.nameOf(leaf));
          return meanings.getOrDefault(
              name, new SplittableRandom(name.hashCode()).nextDouble(1, 2));
        });
  }

  Proof rename(Proof proof) {
    List<ProofLine> text = new ArrayList<>(proof.lines());
    text.add(proof.statement());
    proof.diffusion().ifPresent(text::add);
    var names = new Renaming(proof.where(), text);
    return new Proof(
        proof.premises(),
        proof.statement().with(names::apply),
        proof.condition().stream().map(names::apply).toList(),
        proof.region().stream().map(names::apply).toList(),
        proof.lyapunov().map(names::apply),
        names.where,
        names.apply(proof.lines()),
        proof.diffusion().map(line -> line.with(names::apply)));
  }

  CentreManifold rename(CentreManifold found) {
    List<ProofLine> text = new ArrayList<>(found.lines());
    text.add(found.statement());
    var names = new Renaming(found.where(), text);
    return new CentreManifold(
        found.parameter(),
        found.at(),
        found.a(),
        found.b(),
        found.statement().with(names::apply),
        names.where,
        names.apply(found.lines()),
        found.formulas().map(formulas -> formulas.with(names::apply)));
  }

  List<ProofLine> rename(List<ProofLine> findings) {
    return new Renaming(Map.of(), findings).apply(findings);
  }

  /** The names of one proof. */
  private final class Renaming {
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Expr> where = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();

    Renaming(Map<String, Expr> abbreviations, List<ProofLine> text) {
      Stream.concat(abbreviations.values().stream(), text.stream().flatMap(ProofLine::expressions))
          .forEach(e -> Exprs.names(e).forEach(name -> used.add(look(name))));
      abbreviations.keySet().forEach(name -> used.add(look(name)));
      names.put(ProofNames.r0(model), ProofNames.R0);
      abbreviations.forEach(this::define);
    }

    private void define(String name, Expr formula) {
      Expr value = apply(formula);
      if (!ProofNames.isResult(name, model)) {
        double meaning = meaning(value);
        String chosen = synonym(name, meaning).orElseGet(() -> free(name));
        names.put(name, chosen);
        taken.add(look(chosen));
        meanings.put(chosen, meaning);
      }
      where.putIfAbsent(nameFor(name), value);
    }

    /** Equal weights or coefficients keep their own names; only the letter's number may change. */
    private Optional<String> synonym(String name, double meaning) {
      return Stream.concat(Stream.of(name), meanings.keySet().stream())
          .filter(other -> stem(other).equals(stem(name)) && !where.containsKey(other))
          .filter(
              other ->
                  Math.abs(meanings.getOrDefault(other, Double.NaN) - meaning)
                      <= Tolerances.ACCUMULATED_ROUNDING * Math.abs(meaning))
          .findFirst();
    }

    private static String stem(String name) {
      return name.replaceFirst("_?\\d+$", "");
    }

    private String free(String wish) {
      String name = wish;
      for (int k = 1;
          taken.contains(look(name)) || (!name.equals(wish) && used.contains(look(name)));
          k++) {
        name = stem(wish) + k;
      }
      used.add(look(name));
      return name;
    }

    private String nameFor(String name) {
      if (name.endsWith("'")) {
        return new ProofNames.Applied(
                ProofNames.RATE, nameFor(name.substring(0, name.length() - 1)))
            .name();
      }
      if (model.declares(name) || ProofNames.applied(name).isPresent()) {
        return name;
      }
      return names.computeIfAbsent(name, this::free);
    }

    Expr apply(Expr e) {
      return Exprs.rewrite(e, x -> x instanceof Expr.Name n ? Exprs.name(nameFor(n.name())) : x);
    }

    List<ProofLine> apply(List<ProofLine> lines) {
      return lines.stream().map(line -> line.rewritten(this::apply)).toList();
    }
  }
}
