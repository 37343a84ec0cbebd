package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.epifront.dsl.epi.ScenarioBlock;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/**
 * Where an experiment block or a scenario stands in a text, whether or not it can be read.
 *
 * @param span from its keyword to its closing brace
 */
public record BlockExtent(String keyword, String name, boolean scenario, Span span) {
  /** Those that are closed and of a known kind, in a text that was not refused as a whole. */
  public static List<BlockExtent> in(SourceText source) {
    List<BlockExtent> blocks = new ArrayList<>();
    Segment head = null;
    for (Segment segment : SyntaxTree.parse(source, new FaultLog()).segments()) {
      if (segment.first().opens(ScenarioBlock.class) && segment.last().is("}")) {
        blocks.add(between(segment, segment));
      } else if (head != null && segment.kind() == Segment.Kind.CLOSE) {
        blocks.add(between(head, segment));
      }
      if (segment.kind() != Segment.Kind.SETTING) {
        head = segment.first().kind() == Token.Kind.BLOCK_KEYWORD ? segment : null;
      }
    }
    return blocks;
  }

  private static BlockExtent between(Segment head, Segment close) {
    Token keyword = head.first();
    return new BlockExtent(
        keyword.text(),
        head.get(1).text(),
        keyword.opens(ScenarioBlock.class),
        keyword.through(close.last()));
  }

  public boolean contains(Span place) {
    return place.offset() >= span.offset() && place.end() <= span.end();
  }
}
