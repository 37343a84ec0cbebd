package org.epifront.workflow.internal.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Formulas;
import org.epifront.analysis.NamedMatrix;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.analysis.internal.proof.sheet.ProofText;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.analysis.internal.symbolic.FormulaSheet;
import org.epifront.analysis.internal.symbolic.FormulaText;
import org.epifront.analysis.internal.symbolic.FurtherFormulas;
import org.epifront.analysis.internal.symbolic.ShortFormulas;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.latex.Latex;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;
import org.jspecify.annotations.Nullable;

/** The formulas of an analysis with their abbreviations, in a document and in JSON. */
record FormulaPage(Analysis analysis) {

  ShortFormulas abbreviated() {
    return FormulaSheet.of(analysis).brief();
  }

  FurtherFormulas further() {
    return FormulaSheet.of(analysis).further();
  }

  private List<ShortFormulas.Part> parts() {
    return abbreviated().r0().isDefined() ? abbreviated().parts() : further().parts();
  }

  /** R0, then its parts if there are several. */
  void r0(SectionBuilder section) {
    List<ShortFormulas.Part> parts = parts();
    List<ShortFormulas.Part> listed = parts.size() > 1 ? parts : List.of();
    List<Expr> beside = listed.stream().map(ShortFormulas.Part::abbreviated).toList();
    formula(
        new ProofText(analysis.model()).of(Exprs.name(ProofNames.R0)),
        "\\mathcal{R}_0",
        abbreviated().r0(),
        beside,
        section);
    Function<ShortFormulas.Part, String> text = part -> analysis.model().print(part.abbreviated());
    Function<ShortFormulas.Part, String> value = part -> Shown.number(part.value());
    int width =
        Stream.of(ShortFormulas.Part::name, value, text)
            .mapToInt(
                cell -> listed.stream().mapToInt(p -> cell.apply(p).length() + 2).max().orElse(0))
            .sum();
    boolean fits = width <= FormulaBlocks.WIDEST;
    Tables.add(
        section,
        "",
        List.of("Part of R0", "Value", "Formula"),
        listed,
        part -> List.of(part.name(), value.apply(part), fits ? text.apply(part) : ""));
    if (!fits) {
      listed.forEach(
          part ->
              section.add(
                  FormulaBlocks.formula(part.name(), Latex.text(part.name()), part.abbreviated())));
    }
  }

  /** The polynomial of the parts, where R0 has no formula. */
  Optional<FormulaText> polynomial() {
    return abbreviated().r0().isDefined() ? Optional.empty() : further().polynomial();
  }

  void minimumSpeed(SectionBuilder section) {
    formula("c*", "c^*", abbreviated().minimumSpeed(), List.of(), section);
  }

  /** Adds a formula or why there is none, in plain text, which summaries leave out with it. */
  private void formula(
      String left, String latex, Outcome<Expr> outcome, List<Expr> beside, SectionBuilder section) {
    if (outcome.isDefined()) {
      section.add(FormulaBlocks.formula(left, latex, outcome.get()));
      where(Stream.concat(Stream.of(outcome.get()), beside.stream()).toList(), section);
    } else {
      section.text(outcome.reason());
    }
    outcome.caveats().forEach(section::text);
  }

  /** F, V and F V⁻¹; false if they have no formulas. */
  boolean matrices(SectionBuilder section) {
    Formulas.Matrices m = abbreviated().matrices().value().orElse(null);
    if (m != null) {
      FormulaBlocks.symbols(section, "F", "F", m.f());
      FormulaBlocks.symbols(section, "V", "V", m.v());
      FormulaBlocks.symbols(section, "F V⁻¹", "FV^{-1}", m.nextGeneration());
      where(
          Stream.of(m.f(), m.v(), m.nextGeneration())
              .flatMap(matrix -> matrix.entries().stream().map(NamedMatrix.Entry::value))
              .toList(),
          section);
    }
    return m != null;
  }

  /** The formulas of the disease-free state, or why there are none. */
  void diseaseFree(SectionBuilder section) {
    OutcomeNotes.of(abbreviated().diseaseFree(), section)
        .ifPresent(
            formulas -> {
              FormulaBlocks.formulas(section, formulas, FormulaBlocks.Side.NAME);
              where(formulas.values(), section);
            });
  }

  private void where(Collection<Expr> formulas, SectionBuilder section) {
    FormulaBlocks.where(section, analysis.model(), abbreviated().where(formulas));
  }

  /** The definitions by name. */
  Json json(List<Definition> where) {
    return Json.keyed(
        where,
        Definition::name,
        line -> line.atStart() ? text(line.formula()) : analysis.model().print(line.formula()));
  }

  /** A formula with its definitions; null if there is none. */
  @Nullable Json shortJson(Outcome<Expr> outcome) {
    return outcome
        .map(
            formula ->
                new Json()
                    .put("formula", text(formula))
                    .put("where", json(abbreviated().where(List.of(formula)))))
        .value()
        .orElse(null);
  }

  /** Their formulas are self-contained, and so are left out where they would fill megabytes. */
  List<Json> partsJson() {
    return parts().stream()
        .map(
            p ->
                new Json()
                    .put("name", p.name())
                    .put("value", p.value())
                    .put("formula", p.formula().map(this::text)))
        .toList();
  }

  @Nullable List<List<String>> json(NamedMatrix<Expr> matrix) {
    List<List<Expr>> rows = FormulaBlocks.json(matrix);
    return rows == null
        ? null
        : rows.stream().map(row -> row.stream().map(this::text).toList()).toList();
  }

  /**
   * For a formula at the disease-free state. A total has the same value there as at the start, so
   * it is written in disease_free(S), which cannot be taken for the state at another time.
   */
  String text(Expr formula) {
    return analysis.model().print(Exprs.rewrite(formula, this::atDiseaseFree));
  }

  private Expr atDiseaseFree(Expr e) {
    if (Exprs.isCall(e, Op.ADD, Op.MUL) && e.children().contains(Expr.ZERO)) {
      return Exprs.isCall(e, Op.ADD) ? Exprs.sum(e.children()) : Expr.ZERO;
    }
    if (!(e instanceof Expr.Name state) || analysis.model().stateIndex(state.name()) < 0) {
      return e;
    }
    Map<String, Expr> values = abbreviated().diseaseFree().value().orElse(Map.of());
    return Expr.ZERO.equals(values.get(state.name()))
        ? Expr.ZERO
        : Exprs.name("disease_free(" + state.name() + ")");
  }
}
