package org.epifront.analysis.internal.proof.diseasefree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Formulas for the weights of a strain, from all but the first of the equations w F = r w V, and
 * for r itself if it is not r0. The proof needs only that they exist.
 */
final class PerronWeights {
  private final ProofDraft draft;
  private final Algebra algebra;
  private final InvasionThreshold.Strain strain;

  /** The weights that are not yet defined, each with its equation. */
  private final Map<Integer, Factored> open = new LinkedHashMap<>();

  private PerronWeights(ProofDraft draft, InvasionThreshold.Strain strain) {
    this.draft = draft;
    this.strain = strain;
    algebra = draft.algebra();
    for (int k = 1; k < strain.weights().size(); k++) {
      open.put(draft.variable(strain.weights().get(k)), draft.read(strain.equations().get(k)));
    }
  }

  /** Each is defined from earlier ones. Undefined if there are none, or they are too long. */
  static Map<String, Expr> of(ThresholdProof threshold) {
    Map<String, Expr> all = new LinkedHashMap<>();
    ProofDraft draft = threshold.setup();
    for (InvasionThreshold.Strain strain : threshold.checked().strains()) {
      draft.algebra().renew();
      var weights = new PerronWeights(draft, strain);
      List<Map.Entry<Integer, Factored>> solved = weights.solve();
      if (!strain.number().equals(threshold.checked().r0())) {
        Exprs.names(strain.number()).forEach(name -> all.put(name, weights.number(solved)));
      }
      for (Map.Entry<Integer, Factored> weight : solved) {
        Exprs.names(draft.algebra().meaning(weight.getKey()))
            .forEach(name -> all.put(name, draft.write(weight.getValue())));
      }
    }
    return all;
  }

  /** One that needs no open weight stays in the other equations by its name, to keep them short. */
  private List<Map.Entry<Integer, Factored>> solve() {
    List<Map.Entry<Integer, Factored>> first = new ArrayList<>();
    Deque<Map.Entry<Integer, Factored>> last = new ArrayDeque<>();
    while (!open.isEmpty()) {
      Map.Entry<Integer, Factored> next =
          Collections.min(open.entrySet(), Comparator.comparingLong(e -> openIn(e.getValue())));
      int v = next.getKey();
      Polynomial equation = factorWith(v, next.getValue());
      Factored value = coefficient(equation, v, 0).over(coefficient(equation, v, 1)).negate();
      open.remove(v);
      if (openIn(value) == 0) {
        first.add(Map.entry(v, value));
      } else {
        last.addFirst(Map.entry(v, value));
        open.replaceAll((other, rest) -> algebra.substitute(rest, v, value));
      }
    }
    first.addAll(last);
    return first;
  }

  /** The larger root of the first equation, which is at most quadratic. */
  private Expr number(List<Map.Entry<Integer, Factored>> solved) {
    Factored equation = draft.read(strain.equations().get(0));
    for (int k = solved.size() - 1; k >= 0; k--) {
      equation = algebra.substitute(equation, solved.get(k).getKey(), solved.get(k).getValue());
    }
    int r = draft.variable(strain.number());
    Polynomial polynomial = factorWith(r, equation);
    int degree = polynomial.degree(r);
    Factored lead = coefficient(polynomial, r, degree).negate();
    Factored next = coefficient(polynomial, r, degree - 1).over(lead);
    if (degree == 1) {
      return draft.write(next);
    }
    Undefined.limit("A formula for the number of a strain", degree, 2, "roots");
    Factored half = next.over(Factored.of(2));
    Factored square = algebra.add(half.pow(2), coefficient(polynomial, r, 0).over(lead));
    return Forms.plus(draft.write(half), Exprs.call(Op.SQRT, draft.write(square)));
  }

  private long openIn(Factored function) {
    return open.keySet().stream()
        .filter(v -> function.powers().keySet().stream().anyMatch(p -> p.degree(v) > 0))
        .count();
  }

  /** The one sum above the line that holds a variable. */
  private static Polynomial factorWith(int v, Factored function) {
    List<Polynomial> factors =
        function.powers().entrySet().stream()
            .filter(f -> f.getValue() > 0 && f.getKey().size() > 1 && f.getKey().degree(v) > 0)
            .map(Map.Entry::getKey)
            .toList();
    if (factors.size() != 1) {
      throw new Undefined(Cause.NO_FORMULA, "The weights have no single formula.");
    }
    return factors.get(0);
  }

  private Factored coefficient(Polynomial polynomial, int v, int power) {
    return algebra.factor(polynomial.coefficient(v, power));
  }
}
