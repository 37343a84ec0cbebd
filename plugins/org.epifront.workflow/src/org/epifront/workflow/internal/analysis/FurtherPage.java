package org.epifront.workflow.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.symbolic.FormulaText;
import org.epifront.analysis.internal.symbolic.FurtherFormulas;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.model.Model;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.latex.Latex;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** The formulas that follow from R0, in a document and in JSON. */
record FurtherPage(FormulaPage page) {
  static final FormulaBlocks.Side ELASTICITY =
      new FormulaBlocks.Side(
          name -> "elasticity to " + name, name -> "\\Upsilon_{" + Latex.name(name) + "}");
  static final FormulaBlocks.Side CRITICAL =
      new FormulaBlocks.Side(
          name -> "critical " + name, name -> "{" + Latex.name(name) + "}_{\\mathrm{crit}}");

  private static final FormulaBlocks.Side ZERO = new FormulaBlocks.Side(zero -> zero, zero -> zero);
  private static final FormulaBlocks.Side INVASION =
      new FormulaBlocks.Side(words -> words, words -> "\\mathcal{R}_{\\mathrm{inv}}");

  private Model model() {
    return page.analysis().model();
  }

  void add(FormulaText text, SectionBuilder section) {
    UnaryOperator<String> endemic =
        name -> model().stateIndex(name) < 0 ? name : "endemic(" + name + ")";
    add(text, new FormulaBlocks.Side(endemic, name -> Latex.name(endemic.apply(name))), section);
  }

  void add(FormulaText text, FormulaBlocks.Side side, SectionBuilder section) {
    if (!text.lead().isEmpty()) {
      section.text(text.lead());
    }
    if (!text.values().isEmpty()) {
      FormulaBlocks.formulas(section, model(), text.values(), side);
    }
    text.equation()
        .ifPresent(zero -> FormulaBlocks.formulas(section, model(), Map.of("0", zero), ZERO));
    FormulaBlocks.where(section, model(), text.where());
    Tables.add(
        section,
        "",
        List.of("Coefficient", "Value", "General sign"),
        text.signs(),
        c -> List.of(c.name(), Shown.number(c.value()), c.general().orElse("not proved")));
    text.remarks().forEach(section::text);
  }

  /** Its formulas are those of states; the force of infection is one of its definitions. */
  Json stateJson(FormulaText text) {
    return json(
        text.values().keySet().stream()
            .filter(name -> model().stateIndex(name) < 0)
            .findFirst()
            .map(text::defining)
            .orElse(text));
  }

  Json json(FormulaText text) {
    Json json =
        new Json()
            .put(
                "formulas",
                Json.keyed(
                    List.copyOf(text.values().entrySet()),
                    Map.Entry::getKey,
                    line -> model().print(line.getValue())))
            .put("equation", text.equation().map(model()::print))
            .put("where", page.json(text.where()))
            .put("remarks", text.remarks());
    return text.signs().isEmpty()
        ? json
        : json.put(
            "signs",
            Json.keyed(
                text.signs(),
                FormulaText.CoefficientSign::name,
                c -> new Json().put("value", c.value()).put("general", c.general())));
  }

  /** Adds those at one equilibrium, and returns them. */
  List<Json> invasions(SteadyState resident, SectionBuilder section) {
    List<Json> all = new ArrayList<>();
    for (FurtherFormulas.Invasion invasion : page.further().invasions()) {
      if (invasion.resident().equals(resident)) {
        section.fact(
            Sentences.of("Invasion number of %s", invasion.strain()),
            Shown.number(invasion.number().value().orElse(Double.NaN)));
        invasion
            .formulas()
            .forEach(
                line ->
                    FormulaBlocks.formulas(
                        section, model(), Map.of("invasion number", line), INVASION));
        FormulaBlocks.where(section, model(), invasion.where());
        invasion.remarks().forEach(section::text);
        all.add(
            new Json()
                .put("strain", invasion.strain())
                .put("value", invasion.number())
                .put("formulas", invasion.formulas().stream().map(model()::print).toList())
                .put("where", page.json(invasion.where()))
                .put("remarks", invasion.remarks())
                .explain(invasion.number()));
      }
    }
    return all;
  }
}
