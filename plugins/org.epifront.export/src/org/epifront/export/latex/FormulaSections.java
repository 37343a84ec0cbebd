package org.epifront.export.latex;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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
  /** Perhaps a name, with its strata. */
  private static final Pattern WORD =
      Pattern.compile("(?<![\\w.'])\\p{L}[\\p{L}\\d_]*(\\[[^\\]]*\\])?");

  /** What may as well be a word of the sentence, and R0, which has a symbol of its own. */
  private static final Pattern ENGLISH = Pattern.compile("[aA]|[A-Z]?[a-z]{2,}|[AI][fnst]|R0");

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
                  "\\text{"
                      + named(part.name())
                      + ":}"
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
    List<String> signs =
        text.signs().stream()
            .map(
                sign ->
                    "$"
                        + latex.name(sign.name())
                        + " = "
                        + Latex.number(sign.value())
                        + "$"
                        + named(
                            sign.general()
                                .map(general -> " (in general its sign is " + general + ")")
                                .orElse("")))
            .toList();
    out.append(signs.isEmpty() ? "" : "Here " + String.join(", ", signs) + ".\n");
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
    out.append(sentence.isEmpty() ? "" : named(sentence) + "\n");
  }

  /** Running text, with the names of the model and the abbreviations set as in the formulas. */
  private String named(String words) {
    var text = new StringBuilder();
    int done = 0;
    for (MatchResult word : WORD.matcher(words).results().toList()) {
      String name = word.group();
      if (!ENGLISH.matcher(name).matches()
          && (analysis.model().declares(name)
              || defined.stream().anyMatch(line -> line.name().equals(name)))) {
        text.append(LatexExporter.words(words.substring(done, word.start())))
            .append("$" + latex.name(name) + "$");
        done = word.end();
      }
    }
    return text + LatexExporter.words(words.substring(done));
  }
}
