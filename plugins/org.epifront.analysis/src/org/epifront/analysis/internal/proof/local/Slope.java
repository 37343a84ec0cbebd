package org.epifront.analysis.internal.proof.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;

/**
 * An entry of a Jacobian, term by term.
 *
 * @param fractions the terms with a sum below the line, which authors leave apart
 */
record Slope(Factored plain, List<Factored> fractions) {

  static Slope of(
      ProofDraft draft, Surface surface, UnaryOperator<Expr> at, String row, String column) {
    List<Factored> plain = new ArrayList<>();
    List<Factored> fractions = new ArrayList<>();
    for (Forms.Part term : Forms.terms(surface.rate(row))) {
      Expr slope = at.apply(surface.along(term.expr(), Map.of(column, Expr.ONE)));
      Factored value = draft.read(slope).times(Factored.of(term.count()));
      (!value.isZero() && value.pow(-1).hasSum() ? fractions : plain).add(value);
    }
    return new Slope(draft.algebra().sum(plain), fractions);
  }

  Expr write(Function<Factored, Expr> writer) {
    return Forms.sum(Stream.concat(fractions.stream(), Stream.of(plain)).map(writer).toList());
  }
}
