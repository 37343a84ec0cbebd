package org.epifront.model.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchesTest {
  @Test
  void aLongTapeGivesTheSameBitsAsItsPartsAlone() {
    List<Expr> inputs = List.of(Exprs.name("a"), Exprs.name("b"));
    List<Op> ops = List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MAX);
    Random random = new Random(1);
    List<Expr> outputs = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      Expr e = Exprs.add(inputs.get(0), Exprs.num(random.nextDouble()));
      for (int depth = 0; depth < 20; depth++) {
        e = Exprs.call(ops.get(random.nextInt(ops.size())), e, inputs.get(random.nextInt(2)));
      }
      outputs.add(Exprs.call(Op.IF, Exprs.call(Op.GT, e, Expr.ONE), e, inputs.get(1)));
    }
    double[] values = {0.7, 1.9};
    Tape whole = Tape.of(inputs, outputs);
    assertTrue(whole.length() > Tape.LONG);
    double[] work = whole.newWork();
    whole.evaluate(values, work);
    for (int i = 0; i < outputs.size(); i++) {
      Tape part = Tape.of(inputs, List.of(outputs.get(i)));
      double[] own = part.newWork();
      part.evaluate(values, own);
      assertEquals(part.output(own, 0), whole.output(work, i));
    }
  }
}
