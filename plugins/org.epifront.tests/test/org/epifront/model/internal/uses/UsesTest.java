package org.epifront.model.internal.uses;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.junit.jupiter.api.Test;

class UsesTest {
  @Test
  void joinsTheFlagsOfAllLeaves() {
    Uses uses = new Uses(name -> name.name().equals("S") ? Uses.STATE : 0);
    Expr schedule =
        new Expr.Lookup(Expr.TIME, List.of(0.0, 1.0), List.of(Expr.ONE, Exprs.name("S")), true);
    assertEquals(0, uses.of(Exprs.mul(Exprs.num(2), Exprs.name("a"))));
    assertEquals(Uses.TIME | Uses.STATE, uses.of(schedule));
    assertEquals(
        Uses.POSITION | Uses.UNREAD,
        uses.of(Exprs.add(new Expr.Coordinate(1, "y"), Exprs.num(Double.NaN))));
  }

  @Test
  void looksAtASharedPartOnce() {
    var asked = new AtomicInteger();
    Uses uses = new Uses(name -> asked.incrementAndGet() * Uses.OWN);
    Expr e = Exprs.call(Op.EXP, Exprs.name("a"));
    for (int i = 0; i < 20; i++) {
      e = Exprs.add(e, e);
    }
    assertEquals(Uses.OWN, uses.of(e));
    assertEquals(1, asked.get());
  }
}
