package org.epifront.report.document;

import java.util.List;

/** A titled run of blocks. Sections nest. */
public record Section(String title, List<Block> blocks) implements Block {
  public Section {
    blocks = List.copyOf(blocks);
  }
}
