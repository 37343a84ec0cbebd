package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Sets the broken statements of a text aside, each with one error, and keeps the others. */
final class ErrorRecovery {
  /** The tokens of a text that has no syntax error. */
  final List<Token> kept = new ArrayList<>();

  final List<Segment> lost = new ArrayList<>();

  /** The offsets of the blocks that have lost a setting. */
  final Set<Integer> incompleteBlocks = new HashSet<>();

  private final FaultLog faults;
  private @Nullable Segment previous;
  private @Nullable Segment head;
  private boolean headKept;

  ErrorRecovery(List<Segment> segments, FaultLog faults) {

    this.faults = faults;
    for (Segment segment : segments) {
      accept(segment);
      previous = segment;
    }
    closeOpenBlock();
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
      Token last = previous.last();
      // An unclosed text or comment may have swallowed the brace.
      if (last.kind() != Token.Kind.INVALID) {
        faults.add(SyntaxErrors.unclosedBlock(head.last(), last));
      }
      incompleteBlocks.add(head.first().offset());
      kept.add(Segment.closingBrace(last.end()));
    }
    head = null;
  }

  private boolean isSound(Segment segment) {
    if (faults.isFull()
        || segment.tokens().stream().anyMatch(t -> t.kind() == Token.Kind.INVALID)) {
      return segment.kind() == Segment.Kind.CLOSE;
    }
    Optional<Diagnostic> error = Nesting.check(segment.tokens()).or(() -> syntaxError(segment));
    error.ifPresent(faults::add);
    return error.isEmpty();
  }

  private Optional<Diagnostic> syntaxError(Segment segment) {
    int failure = segment.failure();
    if (failure < 0) {
      return Optional.empty();
    }
    return Optional.of(
        OpenerErrors.applies(segment)
            ? OpenerErrors.describe(segment, previous)
            : SyntaxErrors.describe(segment, failure));
  }
}
