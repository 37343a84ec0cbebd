package org.epifront.export.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.proof.sheet.Exposition;
import org.epifront.analysis.internal.proof.sheet.TheoremSheet;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.export.internal.ProofLatex;
import org.epifront.model.Progress;

/** The analysis section of a paper: assumptions, then each theorem with its proof. */
final class TheoremSections {
  private final TheoremSheet sheet;
  private final Exposition exposition;
  private final ProofLatex latex;
  private final StringBuilder out = new StringBuilder();

  private TheoremSections(TheoremSheet sheet) {
    this.sheet = sheet;
    exposition = new Exposition(sheet);
    latex = new ProofLatex(sheet.model());
  }

  static String of(Analysis analysis) {
    return new TheoremSections(TheoremSheet.of(analysis, Progress.NONE)).all();
  }

  private String all() {
    out.append("\n\\section{Analysis}\n\n");
    Optional<String> refusal = sheet.refusal();
    if (refusal.isPresent()) {
      return out + LatexExporter.words("No theorem is proved. " + refusal.get()) + "\n";
    }
    lines(exposition.preamble());
    sheet.theorems().stream().filter(theorem -> theorem.proof().isDefined()).forEach(this::theorem);
    sheet.centreManifold().value().ifPresent(this::centreManifold);
    List<Theorem> open =
        sheet.theorems().stream().filter(theorem -> !theorem.proof().isDefined()).toList();
    if (!open.isEmpty()) {
      out.append("\n\\subsection{What is not proved}\n");
    }
    for (Theorem theorem : open) {
      out.append("\n\\paragraph{" + theorem.kind().title() + ".}\n");
      lines(exposition.remarks(theorem));
      lines(exposition.findings(theorem));
    }
    return out.toString();
  }

  private void theorem(Theorem theorem) {
    out.append("\n\\begin{theorem}[" + theorem.kind().title() + "]\n");
    lines(exposition.statement(theorem));
    out.append("\\end{theorem}\n\\begin{proof}\n");
    lines(exposition.proof(theorem.proof().get()));
    out.append("\\end{proof}\n");
    lines(exposition.remarks(theorem));
  }

  private void centreManifold(CentreManifold found) {
    out.append("\n\\subsection{The direction of the bifurcation}\n\n");
    lines(exposition.working(found));
    lines(exposition.statement(found));
  }

  /** Chains that follow each other share a display. */
  private void lines(List<ProofLine> lines) {
    List<String> rows = new ArrayList<>();
    for (ProofLine line : lines) {
      String text =
          line.match(
              prose ->
                  prose.filled(LatexExporter::words, e -> "$" + latex.expression(e) + "$") + "\n",
              chain -> {
                rows.addAll(latex.rows(chain));
                return "";
              },
              array -> LatexExporter.display(latex.matrix(array)));
      if (!text.isEmpty()) {
        out.append(LatexExporter.aligned(rows)).append(text);
        rows.clear();
      }
    }
    out.append(LatexExporter.aligned(rows));
  }
}
