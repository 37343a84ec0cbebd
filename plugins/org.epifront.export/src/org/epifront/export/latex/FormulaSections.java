package org.epifront.export.latex;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.analysis.internal.symbolic.FormulaSheet;
import org.epifront.analysis.internal.symbolic.FormulaText;
import org.epifront.analysis.internal.symbolic.FurtherFormulas;
import org.epifront.analysis.internal.symbolic.ShortFormulas;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;

/** What follows from R0: its parts, the endemic states, the speed, elasticities and thresholds. */
final class FormulaSections {
  private final Analysis analysis;
  private final ModelLatex latex;
  private final StringBuilder out = new StringBuilder();
  private final Set<Definition> defined;

  private FormulaSections(Analysis analysis, List<Definition> defined) {
    this.analysis = analysis;
    this.defined = new HashSet<>(defined);
    latex = new ModelLatex(analysis.model());
  }

  /** The abbreviations that are defined already are not repeated. */
  static String of(Analysis analysis, List<Definition> defined) {
    return new FormulaSections(analysis, defined).all();
  }

  private String all() {
    FormulaSheet sheet = FormulaSheet.of(analysis);
    FurtherFormulas further = sheet.further();
    further.speed().forEach(text -> add(text, this::endemic));
    List<ShortFormulas.Part> parts =
        sheet.brief().r0().isDefined() ? sheet.brief().parts() : further.parts();
    if (parts.size() > 1) {
      out.append("\n\\subsection{The parts of $\\mathcal{R}_0$}\n\n");
      parts.forEach(
          part ->
              line(
                  Latex.text(part.name() + ":")
                      + "\\quad "
                      + latex.expression(part.abbreviated())
                      + " = "
                      + Latex.number(part.value())));
      where(
          Definition.neededBy(
              parts.stream().map(ShortFormulas.Part::abbreviated).toList(), sheet.definitions()));
      further.polynomial().ifPresent(text -> add(text, this::endemic));
    }
    int count = 0;
    for (Map.Entry<SteadyState, Outcome<FormulaText>> state : further.endemic().entrySet()) {
      out.append(
          "\n\\subsection{Endemic state"
              + (further.endemic().size() > 1 ? " " + ++count : "")
              + "}\n\n");
      Outcome<FormulaText> found = state.getValue();
      found.value().ifPresentOrElse(text -> add(text, this::endemic), () -> words(found.reason()));
      found.caveats().forEach(this::words);
      further.invasions().stream()
          .filter(invasion -> invasion.resident().equals(state.getKey()))
          .forEach(this::invasion);
    }
    if (further.elasticities().isPresent() || further.thresholds().isPresent()) {
      out.append("\n\\subsection{Elasticities and thresholds}\n\n");
    }
    further
        .elasticities()
        .ifPresent(text -> add(text, name -> "\\Upsilon_{" + latex.name(name) + "}"));
    further
        .thresholds()
        .ifPresent(text -> add(text, name -> "{" + latex.name(name) + "}_{\\mathrm{crit}}"));
    return out.toString();
  }

  private String endemic(String name) {
    return latex.name(analysis.model().stateIndex(name) < 0 ? name : "endemic(" + name + ")");
  }

  private void add(FormulaText text, UnaryOperator<String> left) {
    words(text.lead());
    text.values()
        .forEach((name, formula) -> line(left.apply(name) + " = " + latex.expression(formula)));
    text.equation().ifPresent(zero -> line(latex.expression(zero) + " = 0"));
    where(text.where());
    for (FormulaText.CoefficientSign sign : text.signs()) {
      out.append("Here $" + latex.name(sign.name()) + " = " + Latex.number(sign.value()) + "$");
      words(
          sign.general()
              .map(general -> ", and in general its sign is " + general + ".")
              .orElse("."));
    }
    text.remarks().forEach(this::words);
  }

  private void invasion(FurtherFormulas.Invasion invasion) {
    words(Sentences.of("The invasion number of %s there is", invasion.strain()));
    if (!invasion.number().isDefined()) {
      words("not defined. " + invasion.number().reason());
      return;
    }
    invasion
        .formulas()
        .forEach(formula -> line("\\mathcal{R}_{\\mathrm{inv}} = " + latex.expression(formula)));
    line("\\mathcal{R}_{\\mathrm{inv}} = " + Latex.number(invasion.number().get()));
    where(invasion.where());
    invasion.remarks().forEach(this::words);
  }

  private void where(List<Definition> definitions) {
    out.append(LatexExporter.where(latex, definitions.stream().filter(defined::add).toList()));
  }

  private void line(String formula) {
    out.append(LatexExporter.display(formula));
  }

  private void words(String sentence) {
    out.append(sentence.isEmpty() ? "" : LatexExporter.words(sentence) + "\n");
  }
}
