package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Equilibria;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.Threshold;
import org.epifront.analysis.WaveSpeed;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.invasion.AbsentStrain;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds the {@link FurtherFormulas}, once R0 is written. One thread only. */
final class FurtherSearch {
  /** Each costs an elimination, and many strains have very many. */
  private static final int MOST_ENDEMIC = 8;

  /** Names and numbers up to which the polynomial of the speed is worth reading. */
  private static final int LONGEST_DISCRIMINANT = 250;

  private final Analysis numbers;
  private final FormulaSearch search;
  private final FormulaWriter writer;
  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  private final boolean abbreviate;

  /** The provisional name of R0, or those of the strains' numbers; none if R0 has no formula. */
  private final List<Expr> strains;

  private Optional<Assumptions> assumptions;

  FurtherSearch(
      Analysis numbers,
      FormulaSearch search,
      FormulaWriter writer,
      Outcome<Derived<Routes>> derived,
      Outcome<Routes> shown) {
    this.numbers = numbers;
    this.search = search;
    this.writer = writer;
    problem = writer.problem;
    abbreviations = writer.abbreviations;
    assumptions = derived.value().map(Derived::assumptions);
    abbreviate = derived.value().filter(d -> d.brief().isEmpty()).isPresent();
    strains =
        shown
            .value()
            .map(
                r0 ->
                    Exprs.isCall(r0.total(), Op.MAX)
                            && r0.parts().size() > 1
                            && r0.parts().keySet().stream()
                                .allMatch(part -> part.startsWith("within"))
                        ? r0.parts().values().stream()
                            .map(
                                part ->
                                    writer.abbreviations.name(Abbreviations.Kind.NUMBER, "", part))
                            .distinct()
                            .toList()
                        : List.of(writer.abbreviations.nameR0(r0.total())))
            .orElse(List.of());
    abbreviations.pin(strains);
  }

  /** Invasion numbers are given even where the model is too large for formulas. */
  FurtherFormulas all(Outcome<?> allowed) {
    List<SteadyState> states =
        numbers.equilibria().value().map(Equilibria::all).orElse(List.of()).stream()
            .filter(e -> e.kind() == Equilibrium.Kind.ENDEMIC)
            .map(Equilibrium::state)
            .toList();
    Outcome<FormulaDraft> groups = allowed.flatMap(yes -> groups());
    List<ShortFormulas.Part> parts =
        groups.value().map(draft -> writer.parts(draft.values())).orElse(List.of());
    Optional<FormulaText> polynomial =
        groups.value().map(draft -> writer.groups(draft, groups.caveats()));
    String force = writer.glossary.take("λ", "force");
    Map<SteadyState, Outcome<FormulaText>> endemic = new LinkedHashMap<>();
    List<FurtherFormulas.Invasion> invasions = new ArrayList<>();
    for (SteadyState state : states) {
      var formulas = new EndemicFormulas(problem, state, strains, force);
      Outcome<?> small =
          allowed.flatMap(
              yes ->
                  Undefined.orValue(
                      () -> {
                        EndemicFormulas.requireSmall(problem);
                        Undefined.limit(
                            "Deriving formulas", states.size(), MOST_ENDEMIC, "endemic states");
                        return state;
                      }));
      endemic.put(
          state,
          small
              .flatMap(yes -> shown(search.find(formulas.kind())))
              .map(draft -> writer.endemic(draft, strains)));
      for (AbsentStrain strain : AbsentStrain.at(problem, state)) {
        Outcome<Double> number = strain.number(problem, state.toArray());
        invasions.add(
            writer.invasion(
                state,
                strain,
                number,
                small
                    .flatMap(yes -> number)
                    .flatMap(yes -> shown(search.find(formulas.invasion(strain))))));
      }
    }
    if (!allowed.isDefined()) {
      return new FurtherFormulas(
          parts, polynomial, endemic, invasions, List.of(), Optional.empty(), Optional.empty());
    }
    return new FurtherFormulas(
        parts, polynomial, endemic, invasions, speed(), elasticities(), thresholds());
  }

  private Outcome<FormulaDraft> shown(Outcome<Derived<FormulaDraft>> found) {
    return found.map(derived -> derived.shown(abbreviate));
  }

  private Outcome<FormulaDraft> groups() {
    if (!strains.isEmpty() || !numbers.r0().isDefined()) {
      return Outcome.undefined(Cause.NO_FORMULA, "R0 needs no polynomial.");
    }
    Outcome<Derived<FormulaDraft>> found =
        search.findAbbreviated(
            FormulaDraft.kind(d -> new InvasionFormulas(d).groups(), FormulaChecks::groups));
    assumptions = found.value().map(Derived::assumptions);
    Outcome<FormulaDraft> groups = found.map(derived -> derived.shown(false));
    groups.value().ifPresent(draft -> abbreviations.pin(List.copyOf(draft.values().values())));
    return groups;
  }

  private List<FormulaText> speed() {
    WaveSpeed wave = numbers.waveSpeed().value().orElse(null);
    if (wave == null) {
      return List.of();
    }
    String c = writer.glossary.take("c", "v", "speed");
    String k = writer.glossary.take("k", "κ", "decay");
    var front = new FrontFormulas(wave.drivers(), c, k);
    double[] diffusion = problem.diffusion();
    boolean equal =
        wave.drivers().stream()
                .map(state -> diffusion[problem.model().stateIndex(state)])
                .distinct()
                .count()
            == 1;
    List<FormulaText> texts = new ArrayList<>();
    if (equal && wave.drivers().size() <= 2) {
      Outcome<FormulaDraft> found = shown(search.find(front.inTermsOf(strains)));
      String lead =
          strains.size() > 1
              ? Sentences.of(
                  "The speed of %s, in terms of its reproduction number:", wave.drivers())
              : "The speed in terms of R0:";
      found
          .value()
          .filter(
              draft ->
                  strains.stream()
                      .anyMatch(
                          strain -> Exprs.names(draft.value(c)).containsAll(Exprs.names(strain))))
          .ifPresent(
              draft -> texts.add(writer.values(lead, draft.values(), found.caveats(), List.of())));
      return texts;
    }
    Outcome<FormulaDraft> equation = shown(search.findAbbreviated(front.characteristic()));
    equation
        .value()
        .ifPresent(
            draft ->
                texts.add(
                    writer.equation(
                        Sentences.of(
                            "A leading edge exp(-%s*x) of %s that moves at the speed %s solves this equation. At the minimum speed, its decay rate %s is a double root.",
                            k, wave.drivers(), c, k),
                        draft.value(c),
                        equation.caveats())));
    if (wave.drivers().size() == 2) {
      Outcome<FormulaDraft> found = shown(search.findAbbreviated(front.discriminant()));
      found
          .value()
          .filter(
              draft ->
                  draft.lines().stream().mapToInt(Typesetter::length).sum() <= LONGEST_DISCRIMINANT)
          .ifPresent(
              draft ->
                  texts.add(
                      writer.polynomial(
                          "So the discriminant vanishes, and the minimum speed is a root of:",
                          draft,
                          found.caveats())));
    }
    return texts;
  }

  private List<Expr> largestFirst() {
    return strains.stream()
        .sorted(
            Comparator.comparingDouble(strain -> -problem.evaluate(abbreviations.expand(strain))))
        .toList();
  }

  private Outcome<FormulaDraft> control(
      String parameter, Function<ControlFormulas, FormulaKind<FormulaDraft>> kind) {
    if (assumptions.isEmpty() || problem.model().parameter(parameter).isEmpty()) {
      return Outcome.undefined(Cause.NO_FORMULA, "R0 has no formula in this parameter.");
    }
    return shown(
        search.findUnder(
            assumptions.get(),
            kind.apply(new ControlFormulas(problem, abbreviations, parameter, largestFirst()))));
  }

  private Optional<FormulaText> elasticities() {
    if (strains.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Expr> lines = new LinkedHashMap<>();
    Set<String> remarks = new LinkedHashSet<>();
    numbers
        .elasticities()
        .r0()
        .value()
        .orElse(Map.of())
        .forEach(
            (parameter, number) -> {
              Outcome<FormulaDraft> found =
                  control(parameter, formulas -> formulas.elasticity(number));
              found
                  .value()
                  .map(draft -> draft.value(parameter))
                  .filter(line -> !Exprs.is(line, 0))
                  .ifPresent(
                      line -> {
                        lines.put(parameter, line);
                        remarks.addAll(found.caveats());
                      });
            });
    if (strains.size() > 1) {
      Expr leading = largestFirst().get(0);
      remarks.add(
          Sentences.of(
              "They hold while %s is the largest of the strains' numbers.", writer.text(leading)));
      return collected("The elasticity of R0 to each parameter:", lines, remarks, List.of(leading));
    }
    return collected("The elasticity of R0 to each parameter:", lines, remarks, List.of());
  }

  private Optional<FormulaText> thresholds() {
    Map<String, Expr> lines = new LinkedHashMap<>();
    Set<String> remarks = new LinkedHashSet<>();
    for (Threshold threshold :
        assumptions.isEmpty()
            ? List.<Threshold>of()
            : numbers.thresholds().value().orElse(List.of())) {
      String parameter = threshold.parameter();
      Outcome<FormulaDraft> found =
          threshold
              .crossing()
              .flatMap(
                  crossing -> control(parameter, formulas -> formulas.threshold(crossing.value())));
      if (found.isDefined()) {
        lines.put(parameter, found.get().value(parameter));
        Expr without = found.get().aside().get(ControlFormulas.WITHOUT);
        if (without != null) {
          remarks.add(
              Sentences.of(
                  "%s is the reproduction number at %s = 0.", writer.text(without), parameter));
        }
        remarks.addAll(found.caveats());
      }
    }
    if (strains.size() > 1) {
      remarks.add(
          "Each brings one strain's number to 1, and so R0 if the others are below 1 there.");
    }
    return collected(
        "The value of each parameter at which R0 is 1, the others being as they are:",
        lines,
        remarks,
        List.of());
  }

  private Optional<FormulaText> collected(
      String lead, Map<String, Expr> lines, Set<String> remarks, List<Expr> mentioned) {
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(writer.values(lead, lines, List.copyOf(remarks), mentioned));
  }
}
