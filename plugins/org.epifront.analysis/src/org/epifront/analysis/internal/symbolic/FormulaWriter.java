package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.analysis.internal.algebra.Glossary;
import org.epifront.analysis.internal.invasion.AbsentStrain;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Gives drafts their final names and their words. */
final class FormulaWriter {
  final OdeProblem problem;
  final Abbreviations abbreviations;
  final Glossary glossary;

  /** The branches of one polynomial share the names of its coefficients. */
  private final Map<List<Expr>, List<String>> coefficientNames = new HashMap<>();

  FormulaWriter(OdeProblem problem, Abbreviations abbreviations, Glossary glossary) {
    this.problem = problem;
    this.abbreviations = abbreviations;
    this.glossary = glossary;
  }

  private Expr finish(Expr line) {
    glossary.add(List.of(line));
    return glossary.rename(line);
  }

  /** For a sentence, in which R0 has its usual name. */
  String text(Expr line) {
    String text = problem.model().print(finish(line));
    return text.equals("r0") && !problem.model().declares(text) ? "R0" : text;
  }

  private List<Definition> where(List<Expr> lines) {
    glossary.add(lines);
    return Definition.neededBy(
        lines.stream().map(glossary::rename).toList(), glossary.definitions());
  }

  List<ShortFormulas.Part> parts(Map<String, Expr> parts) {
    glossary.add(List.copyOf(parts.values()));
    return parts.entrySet().stream()
        .map(
            part -> {
              Expr whole = abbreviations.expand(part.getValue());
              boolean fits = abbreviations.size(part.getValue()) <= Derived.LARGEST_WRITTEN_OUT;
              return new ShortFormulas.Part(
                  part.getKey(),
                  problem.evaluate(whole),
                  Optional.of(whole).filter(e -> fits).map(glossary::rename),
                  finish(part.getValue()));
            })
        .toList();
  }

  /** With the definitions of what the remarks mention, too. */
  FormulaText values(
      String lead, Map<String, Expr> values, List<String> remarks, List<Expr> mentioned) {
    List<Definition> where =
        where(Stream.concat(values.values().stream(), mentioned.stream()).toList());
    return new FormulaText(
        lead, FormulaDraft.each(values, this::finish), Optional.empty(), List.of(), where, remarks);
  }

  FormulaText equation(String lead, Expr zero, List<String> remarks) {
    return new FormulaText(
        lead, Map.of(), Optional.of(finish(zero)), List.of(), where(List.of(zero)), remarks);
  }

  FormulaText polynomial(String lead, FormulaDraft draft, List<String> remarks) {
    return polynomial(lead, draft, List.of(), remarks);
  }

  private List<String> names(FormulaDraft draft) {
    return coefficientNames.computeIfAbsent(
        draft.coefficients(), all -> glossary.series(all.size()));
  }

  private FormulaText polynomial(
      String lead,
      FormulaDraft draft,
      List<FormulaText.CoefficientSign> signs,
      List<String> remarks) {
    List<Definition> where = new ArrayList<>(where(draft.lines()));
    List<Expr> coefficients = new ArrayList<>(draft.coefficients());
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      if (!Exprs.is(coefficients.get(k), 0) && !Exprs.is(coefficients.get(k), 1)) {
        var line = new Definition(names(draft).get(k), finish(coefficients.get(k)), false);
        glossary.enter(line);
        where.add(line);
        coefficients.set(k, Exprs.name(names(draft).get(k)));
      }
    }
    return new FormulaText(
        lead,
        FormulaDraft.each(draft.values(), this::finish),
        Optional.of(FormulaDraft.polynomial(coefficients, draft.unknown())),
        signs,
        where,
        remarks);
  }

  /** It defines the numbers between the groups, whether or not they have a polynomial. */
  FormulaText groups(FormulaDraft draft, List<String> remarks) {
    List<Expr> parts = List.copyOf(draft.values().values());
    if (draft.coefficients().isEmpty()) {
      return values(
          "R0 is the spectral radius of the matrix of these parts.", Map.of(), remarks, parts);
    }
    String unknown = glossary.take("z", "root");
    FormulaText text =
        polynomial(
            "R0 is the spectral radius of the matrix of these parts, and so the largest root of:",
            new FormulaDraft(draft.values(), Exprs.name(unknown), draft.coefficients(), Map.of()),
            remarks);
    return new FormulaText(
        text.lead(), Map.of(), text.equation(), List.of(), text.where(), remarks);
  }

  FormulaText endemic(FormulaDraft draft, SteadyState state, List<Expr> numbers) {
    if (draft.coefficients().isEmpty()) {
      return values("", draft.values(), List.of(), List.of());
    }
    String unknown = Objects.requireNonNull(Exprs.nameOf(draft.unknown()));
    boolean force = draft.values().containsKey(unknown);
    Map<String, Expr> values = new LinkedHashMap<>(draft.values());
    String lead =
        force
            ? Sentences.of("In terms of the force of infection %s:", unknown)
            : Sentences.of(
                "In terms of the endemic value of %s:",
                problem.model().stateNames().stream()
                    .filter(name -> Premises.endemicName(name).equals(unknown))
                    .toList());
    if (EndemicFormulas.isSolved(draft)) {
      Expr value = draft.coefficients().get(0);
      List<String> remarks = new ArrayList<>();
      List<Expr> mentioned = force ? List.of(draft.value(unknown)) : List.of();
      mentioned.forEach(
          rate -> remarks.add(Sentences.of("%s stands for %s.", unknown, text(rate))));
      Map<String, Expr> ordered = new LinkedHashMap<>();
      values.forEach(
          (name, line) -> {
            if (name.equals(unknown) || Premises.endemicName(name).equals(unknown)) {
              ordered.put(name, value);
            }
          });
      values.forEach(ordered::putIfAbsent);
      return values(lead, ordered, remarks, mentioned);
    }
    values.keySet().removeIf(name -> Premises.endemicName(name).equals(unknown));
    var count =
        new RootCount(
            problem, abbreviations, this::text, draft.coefficients(), names(draft), numbers);
    var checks = new FormulaChecks(problem);
    double root =
        checks.value(
            force ? abbreviations.expand(draft.value(unknown)) : draft.unknown(),
            checks.asEndemic(state.toArray()));
    List<String> remarks = new ArrayList<>(count.sentences());
    remarks.add(
        Sentences.of(
            "A root gives an endemic state only if no compartment is negative or undefined there. This state is the root %s.",
            root));
    return polynomial(
        lead,
        new FormulaDraft(values, draft.unknown(), draft.coefficients(), Map.of()),
        count.signs(),
        remarks);
  }

  FurtherFormulas.Invasion invasion(
      SteadyState resident,
      AbsentStrain strain,
      Outcome<Double> number,
      Outcome<FormulaDraft> draft) {
    List<Expr> lines =
        draft.value().stream()
            .flatMap(
                d ->
                    Stream.of(InvasionNumberFormula.IN_STATES, InvasionNumberFormula.IN_PARAMETERS)
                        .filter(d.values()::containsKey)
                        .map(d::value))
            .toList();
    List<Definition> where = where(lines);
    return new FurtherFormulas.Invasion(
        resident,
        problem.structure().names(strain.states()),
        number,
        lines.stream().map(this::finish).toList(),
        where,
        draft.isDefined() ? draft.caveats() : List.of(draft.reason()));
  }
}
