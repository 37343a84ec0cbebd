package org.epifront.workflow.internal.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.sheet.Exposition;
import org.epifront.analysis.internal.proof.sheet.ProofText;
import org.epifront.analysis.internal.proof.sheet.TheoremSheet;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Conjunction;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.workflow.internal.show.Json;
import org.jspecify.annotations.Nullable;

/**
 * The theorems for programs. Their formulas hold no abbreviation, so each can be evaluated alone.
 */
record TheoremJson(TheoremSheet sheet, Analysis analysis) {
  Json all() {
    Outcome<CentreManifold> centre = sheet.centreManifold();
    var exposition = new Exposition(sheet);
    return new Json()
        .put("theorems", sheet.theorems().stream().map(each -> theorem(each, exposition)).toList())
        .put(
            "centreManifold",
            new Json()
                .put("parameter", centre.map(CentreManifold::parameter))
                .put("a", centre.map(CentreManifold::a))
                .put("b", centre.map(CentreManifold::b))
                .put("at", centre.map(CentreManifold::at))
                .put(
                    "direction",
                    centre
                        .value()
                        .flatMap(CentreManifold::direction)
                        .map(Bifurcations.Direction::label))
                .put(
                    "formulas",
                    centre
                        .value()
                        .flatMap(
                            found -> found.formulas().map(each -> formulas(each, found.where()))))
                .explain(centre));
  }

  private Json formulas(CentreManifold.Symbols formulas, Map<String, Expr> where) {
    return new Json()
        .put("at", source(formulas.at(), where))
        .put("a", source(formulas.a(), where))
        .put("b", source(formulas.b(), where))
        .put("backwardIf", formulas.backwardIf().map(e -> source(e, where)));
  }

  private Json theorem(Theorem theorem, Exposition exposition) {
    Outcome<Proof> proof = theorem.proof();
    Map<String, Expr> where = proof.value().map(Proof::where).orElse(Map.of());
    Function<List<Expr>, Optional<String>> joined =
        all -> all.isEmpty() ? Optional.empty() : Optional.of(source(Conjunction.all(all), where));
    return new Json()
        .put("kind", theorem.kind().label())
        .put("proved", proof.isDefined())
        .put("reason", reason(theorem))
        .put("condition", proof.value().map(Proof::condition).flatMap(joined))
        .put("applies", theorem.applies())
        .put("region", proof.value().map(Proof::region).flatMap(joined))
        .put("lyapunov", proof.value().flatMap(Proof::lyapunov).map(e -> source(e, where)))
        .put(
            "assumptions",
            proof.map(
                each -> each.premises().assumptions().stream().map(e -> source(e, where)).toList()))
        .put("statement", proof.map(each -> exposition.sentence(theorem)))
        .put("where", proof.map(this::abbreviations))
        .put("proportions", sheet.isOfProportions(theorem.kind()))
        .put("counterexample", theorem.counterexample());
  }

  private static @Nullable String reason(Theorem theorem) {
    if (theorem.proof().isDefined()) {
      return theorem.applies() ? null : theorem.verdict().sentence();
    }
    return theorem.proof().reason()
        + theorem.counterexample().map(found -> " " + found.sentence()).orElse("");
  }

  /** Those of the statement, each defined from earlier ones. */
  private Json abbreviations(Proof proof) {
    var json = new Json();
    ProofNames.needed(proof.where(), List.of(proof.statement()))
        .forEach(
            (name, value) -> {
              if (!ProofNames.isResult(name, sheet.model())) {
                json.put(name, source(value, Map.of()));
              }
            });
    return json;
  }

  private String source(Expr e, Map<String, Expr> where) {
    return new ProofText(sheet.model())
        .source(ProofNames.writtenOut(e, where, sheet.model()), r0());
  }

  /** A name that the model declares wins, so R0 is then written out. */
  private String r0() {
    if (!sheet.model().declares("r0")) {
      return "r0";
    }
    Expr value = Exprs.num(analysis.r0().value().orElse(0.0));
    return "("
        + new FormulaPage(analysis).text(analysis.formulas().r0().value().orElse(value))
        + ")";
  }
}
