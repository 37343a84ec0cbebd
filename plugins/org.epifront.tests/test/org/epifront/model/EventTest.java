package org.epifront.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Span;
import org.junit.jupiter.api.Test;

class EventTest {
  private static final Expr A = Exprs.name("a");
  private static final Expr B = Exprs.name("b");

  private static List<Expr> expressions(Event.Trigger trigger) {
    return new Event("e", trigger, List.of(new Assignment("S", Expr.ONE, Span.NONE)), Span.NONE)
        .expressions();
  }

  @Test
  void listsTheExpressionsOfItsTriggerAndThenItsValues() {
    assertEquals(List.of(A, Expr.ONE), expressions(new Event.At(A, null)));
    assertEquals(List.of(A, B, Expr.ONE), expressions(new Event.At(A, B)));
    assertEquals(List.of(B, Expr.ONE), expressions(new Event.When(B, false, false)));
  }
}
