package org.epifront.workflow.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.epifront.analysis.internal.proof.sheet.Exposition;
import org.epifront.analysis.internal.proof.sheet.ProofText;
import org.epifront.analysis.internal.proof.sheet.TheoremSheet;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.export.internal.ProofLatex;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.latex.Latex;

/** Theorems and their proofs as sections of a document. */
public final class ProofBlocks {
  private static final String PROOF = "Proof";
  private static final String WORKING = "Working";

  private final Exposition exposition;
  private final ProofText text;
  private final ProofLatex latex;

  ProofBlocks(TheoremSheet sheet) {
    exposition = new Exposition(sheet);
    text = new ProofText(sheet.model());
    latex = new ProofLatex(sheet.model());
  }

  /** Whether a view should fold it until it is asked for. */
  public static boolean isDetail(Section section) {
    return section.title().equals(PROOF) || section.title().equals(WORKING);
  }

  Section assumptions() {
    return section("Assumptions", exposition.preamble()).build();
  }

  Section theorem(Theorem theorem) {
    String title = theorem.kind().title();
    Proof proof = theorem.proof().value().orElse(null);
    SectionBuilder section =
        section(title, proof == null ? List.of() : exposition.statement(theorem));
    exposition.remarks(theorem).forEach(line -> section.add(block(line)));
    if (proof != null) {
      section.add(section(PROOF, exposition.proof(proof)).build());
    } else if (!theorem.findings().isEmpty()) {
      section.add(section(WORKING, exposition.findings(theorem)).build());
    }
    return section.build();
  }

  Section centreManifold(CentreManifold found) {
    return section("Direction of the bifurcation", exposition.statement(found))
        .add(section(WORKING, exposition.working(found)).build())
        .build();
  }

  private SectionBuilder section(String title, List<ProofLine> lines) {
    var section = new SectionBuilder(title);
    lines.forEach(line -> section.add(block(line)));
    return section;
  }

  private Block block(ProofLine line) {
    return line.<Block>match(
        prose -> new Block.Paragraph(text.of(prose)),
        chain -> new Block.Formula(chain(chain), Latex.aligned(latex.rows(chain))),
        array ->
            new Block.Formula(
                FormulaBlocks.grid(
                    array.name(),
                    array.rows().stream().map(row -> row.stream().map(text::of).toList()).toList()),
                latex.matrix(array)));
  }

  /** On one line if it fits, and else each link on its own. */
  private String chain(ProofLine.Chain chain) {
    List<String> lines = new ArrayList<>(List.of(text.of(chain.first())));
    for (ProofLine.Link link : chain.links()) {
      String next = " " + ProofText.of(link.relation()) + " " + text.of(link.value());
      String last = lines.get(lines.size() - 1);
      if (last.length() + next.length() <= FormulaBlocks.WIDEST
          || (lines.size() == 1
              && chain.links().get(0).equals(link)
              && chain.first().children().isEmpty())) {
        lines.set(lines.size() - 1, last + next);
      } else {
        lines.add(" " + next);
      }
    }
    return lines.stream().map(ProofBlocks::wrap).collect(Collectors.joining("\n"));
  }

  /** Breaks a long line before a sign or a factor, inside as few brackets as it can. */
  private static String wrap(String line) {
    if (line.length() <= FormulaBlocks.WIDEST) {
      return line;
    }
    int end = FormulaBlocks.WIDEST;
    int least = Integer.MAX_VALUE;
    int depth = 0;
    for (int i = 0; i <= FormulaBlocks.WIDEST; i++) {
      char c = line.charAt(i);
      boolean sign = line.startsWith(" + ", i) || line.startsWith(" - ", i);
      int cost = 2 * depth + (sign ? 0 : 3);
      if ((sign || c == '·' || c == '/') && i > FormulaBlocks.WIDEST / 3 && cost <= least) {
        end = i;
        least = cost;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    return line.substring(0, end) + "\n" + wrap("    " + line.substring(end).strip());
  }
}
