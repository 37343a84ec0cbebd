package org.epifront.report.document;

import java.util.ArrayList;
import java.util.List;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.figure.Figure;

/** Collects the blocks of a section. */
public final class SectionBuilder {
  private final String title;
  private final List<Block> blocks = new ArrayList<>();

  public SectionBuilder(String title) {
    this.title = title;
  }

  public SectionBuilder add(Block block) {
    blocks.add(block);
    return this;
  }

  public SectionBuilder text(String text) {
    return add(new Block.Paragraph(text));
  }

  public SectionBuilder info(String text) {
    return add(new Block.Note(Diagnostic.Severity.INFO, text));
  }

  public SectionBuilder warnings(List<String> texts) {
    texts.forEach(text -> add(new Block.Note(Diagnostic.Severity.WARNING, text)));
    return this;
  }

  public SectionBuilder notes(List<Diagnostic> diagnostics) {
    diagnostics.forEach(d -> add(new Block.Note(d.severity(), d.message())));
    return this;
  }

  /** Facts that follow each other share a block. */
  public SectionBuilder fact(String label, String value) {
    List<Block.Fact> facts = new ArrayList<>();
    if (!blocks.isEmpty() && blocks.get(blocks.size() - 1) instanceof Block.Facts earlier) {
      facts.addAll(earlier.facts());
      blocks.remove(blocks.size() - 1);
    }
    facts.add(new Block.Fact(label, value));
    return add(new Block.Facts(facts));
  }

  /** Adds nothing if there are no rows. */
  public SectionBuilder table(String caption, List<String> header, List<List<String>> rows) {
    return rows.isEmpty() ? this : add(new Block.Table(caption, header, rows));
  }

  public SectionBuilder figures(List<? extends Figure> figures) {
    figures.forEach(figure -> add(new Block.Picture(figure)));
    return this;
  }

  public Section build() {
    return new Section(title, blocks);
  }
}
