package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.jspecify.annotations.Nullable;

/** Sets the broken statements of a text aside, each with one error, and keeps the others. */
final class ErrorRecovery {
  private final SourceText source;
  private final FaultLog faults;
  private final List<Token> kept = new ArrayList<>();
  private final List<Segment> lost = new ArrayList<>();
  private final Set<Integer> incompleteBlocks = new HashSet<>();
  private @Nullable Segment previous;
  private @Nullable Segment head;
  private boolean headKept;

  ErrorRecovery(SourceText source, List<Segment> segments, FaultLog faults) {
    this.source = source;
    this.faults = faults;
    for (Segment segment : segments) {
      accept(segment);
      previous = segment;
    }
    closeOpenBlock();
  }

  /** The tokens of a text that has no syntax error. */
  List<Token> kept() {
    return kept;
  }

  List<Segment> lost() {
    return lost;
  }

  /** The offsets of the blocks that have lost a setting. */
  Set<Integer> incompleteBlocks() {
    return incompleteBlocks;
  }

  private void accept(Segment segment) {
    boolean inner = segment.kind() == Segment.Kind.SETTING || segment.kind() == Segment.Kind.CLOSE;
    if (!inner) {
      closeOpenBlock();
    }
    boolean sound = isSound(segment);
    if (segment.kind() == Segment.Kind.HEAD) {
      head = segment;
      headKept = sound;
    }
    if (sound && (!inner || headKept)) {
      kept.addAll(segment.tokens());
    } else {
      lost.add(segment);
      if (head != null) {
        incompleteBlocks.add(head.first().offset());
      }
    }
    if (segment.kind() == Segment.Kind.CLOSE) {
      head = null;
    }
  }

  private void closeOpenBlock() {
    if (head != null && previous != null && headKept) {
      int end = previous.last().end();
      // An unclosed text or comment may have swallowed the brace.
      if (previous.last().kind() != Token.Kind.INVALID) {
        faults.add(SyntaxErrors.unclosedBlock(head.last(), new TextEdit(new Span(end, 0), " }")));
      }
      incompleteBlocks.add(head.first().offset());
      kept.add(Segment.closingBrace(end));
    }
    head = null;
  }

  private boolean isSound(Segment segment) {
    if (faults.isFull()
        || segment.tokens().stream().anyMatch(t -> t.kind() == Token.Kind.INVALID)) {
      return segment.kind() == Segment.Kind.CLOSE;
    }
    Optional<Token> tooDeep = Nesting.check(segment.tokens());
    if (tooDeep.isPresent()) {
      faults.add(Nesting.error(tooDeep.get()));
      return false;
    }
    int failure = segment.failure(source.text());
    if (failure >= 0) {
      faults.add(
          OpenerErrors.applies(segment)
              ? OpenerErrors.describe(source, segment, previous)
              : SyntaxErrors.describe(source, segment, failure));
    }
    return failure < 0;
  }
}
