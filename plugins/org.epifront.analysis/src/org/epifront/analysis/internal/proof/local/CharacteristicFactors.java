package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.MMatrices;
import org.epifront.analysis.internal.proof.check.StableBlocks;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The characteristic polynomial of a Jacobian in symbols, factored block by block, and the lines
 * that show the Routh-Hurwitz conditions of its factors.
 */
final class CharacteristicFactors {
  /** In names and numbers. A form that shows a sign is worth two lines. */
  private static final int LONGEST_FORM = 64;

  private final Notation notation;
  private final ProofDraft draft;
  private final List<List<Expr>> jacobian;
  private final Expr variable;
  private final Map<List<Integer>, List<Factor>> blocks = new LinkedHashMap<>();

  /** The coefficients after a leading 1, in three forms. A linear factor needs no name. */
  private record Factor(List<Factored> values, List<Expr> formulas, List<Expr> names) {}

  /** Shows that a condition is positive, given as a formula and as its value. */
  @FunctionalInterface
  interface Signs {
    /** An equal formula that shows the sign; the same one if it has to be multiplied out. */
    Optional<Expr> positive(Expr formula, Factored value);
  }

  /**
   * The conditions of some blocks.
   *
   * @param open what could not be shown to be positive
   */
  record Conditions(List<ProofLine> lines, List<Expr> open) {}

  /** A block that is larger than {@code largest}, or whose polynomial is too long, stays whole. */
  CharacteristicFactors(
      Notation notation, List<List<Expr>> jacobian, Function<Expr, Factored> reader, int largest) {
    this.notation = notation;
    this.jacobian = jacobian;
    draft = notation.draft();
    variable = Exprs.name(notation.free("λ", "z", "ζ"));
    for (List<Integer> block : StableBlocks.of(jacobian)) {
      draft.algebra().renew();
      blocks.put(
          block,
          block.size() > largest
              ? List.of()
              : Undefined.orValue(() -> factor(block, reader)).value().orElse(List.of()));
    }
  }

  private List<Factor> factor(List<Integer> block, Function<Expr, Factored> reader) {
    if (block.size() == 1) {
      Expr entry = jacobian.get(block.get(0)).get(block.get(0));
      List<Expr> formula = List.of(negated(entry));
      return List.of(new Factor(List.of(reader.apply(entry).negate()), formula, formula));
    }
    Algebra algebra = draft.algebra();
    int x = draft.variable(variable);
    var matrix =
        new SymbolicMatrix(
            algebra,
            block.size(),
            (i, j) -> reader.apply(jacobian.get(block.get(i)).get(block.get(j))));
    Factored whole =
        Sums.factored(algebra)
            .of(
                block.size(),
                (i, j) ->
                    algebra.subtract(
                        i.equals(j) ? algebra.variable(x) : Factored.ZERO, matrix.get(i, j)));
    List<Factor> factors = new ArrayList<>();
    whole
        .powers()
        .forEach(
            (polynomial, power) -> {
              if (polynomial.degree(x) > 0) {
                factors.addAll(Collections.nCopies(power, monic(polynomial, x)));
              }
            });
    return factors;
  }

  private Expr negated(Expr e) {
    return notation.abbreviate(Forms.minus(Expr.ZERO, e));
  }

  private Factor monic(Polynomial polynomial, int x) {
    int n = polynomial.degree(x);
    Factored leading = draft.algebra().factor(polynomial.coefficient(x, n));
    List<Factored> values =
        IntStream.rangeClosed(1, n)
            .mapToObj(k -> draft.algebra().factor(polynomial.coefficient(x, n - k)).over(leading))
            .toList();
    List<Expr> formulas = values.stream().map(notation::write).toList();
    return new Factor(
        values,
        formulas,
        n == 1 ? formulas : notation.numbered(n, "a", "b", "c", "d", "e", "g", "h", "p", "q"));
  }

  List<List<Integer>> blocks() {
    return List.copyOf(blocks.keySet());
  }

  boolean isFactored(List<Integer> block) {
    return !factors(block).isEmpty();
  }

  private List<Factor> factors(List<Integer> block) {
    return blocks.getOrDefault(block, List.of());
  }

  /** As a certificate has them. */
  Map<List<Integer>, List<List<Expr>>> coefficients() {
    Map<List<Integer>, List<List<Expr>>> all = new LinkedHashMap<>();
    blocks.forEach(
        (block, factors) -> all.put(block, factors.stream().map(Factor::formulas).toList()));
    return all;
  }

  boolean hasZeroEigenvalue(List<Integer> block) {
    return factors(block).stream().anyMatch(f -> f.values.get(f.values.size() - 1).isZero());
  }

  /** The polynomial, its coefficients, and the eigenvalues that can be read off. */
  List<ProofLine> describe(List<String> states) {
    List<Factor> all =
        blocks.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(f -> f.values.size()))
            .toList();
    List<ProofLine> lines = new ArrayList<>();
    if (all.isEmpty()) {
      return lines;
    }
    List<String> whole =
        blocks().stream()
            .filter(block -> !isFactored(block))
            .flatMap(List::stream)
            .sorted()
            .map(states::get)
            .toList();
    lines.add(
        whole.isEmpty()
            ? prose("Its characteristic polynomial is")
            : ProofLine.naming(
                "Its characteristic polynomial is that of the rows and columns of %s, times",
                whole));
    Map<Expr, Integer> powers = new LinkedHashMap<>();
    all.forEach(f -> powers.merge(written(f), 1, Integer::sum));
    lines.add(
        ProofLine.chain(
            powers.entrySet().stream()
                .map(power -> Exprs.pow(power.getKey(), Exprs.num(power.getValue())))
                .reduce(Expr.ONE, Forms::times)));
    List<Expr> eigenvalues =
        all.stream()
            .filter(f -> f.values.size() == 1)
            .map(f -> negated(f.formulas.get(0)))
            .distinct()
            .toList();
    if (!eigenvalues.isEmpty()) {
      lines.add(
          Notation.listing(
              eigenvalues.size() == 1 ? "So %s is an eigenvalue." : "So %s are eigenvalues.",
              eigenvalues));
    }
    return lines;
  }

  private Expr written(Factor factor) {
    Expr sum = StableBlocks.polynomial(factor.names, variable);
    return factor.names.size() == 1 ? notation.abbreviate(sum) : sum;
  }

  /** Only the formulas of the coefficients, where their signs are not shown. */
  List<ProofLine> definitions(List<Integer> block) {
    List<ProofLine> lines = new ArrayList<>();
    for (Factor factor :
        factors(block).stream().distinct().filter(f -> f.values.size() > 1).toList()) {
      for (int k = 0; k < factor.names.size(); k++) {
        lines.add(
            line(
                factor.names.get(k),
                factor.formulas.get(k),
                Optional.empty(),
                factor.values.get(k),
                true));
      }
    }
    return lines;
  }

  /** Tries each condition of these blocks; one without factors, as minus an M-matrix. */
  Conditions conditions(List<List<Integer>> chosen, List<String> states, Signs signs) {
    var found = new Conditions(new ArrayList<>(), new ArrayList<>());
    chosen.stream()
        .flatMap(block -> factors(block).stream())
        .distinct()
        .sorted(Comparator.comparingInt(f -> f.values.size()))
        .forEach(factor -> addConditions(factor, signs, found));
    for (List<Integer> block : chosen.stream().filter(b -> !isFactored(b)).toList()) {
      List<String> names = block.stream().map(states::get).toList();
      if (!Undefined.orValue(() -> showPivots(block)).isDefined()) {
        throw new Undefined(
            Cause.TOO_LARGE,
            "The block of %s in the Jacobian is too large for the Routh-Hurwitz conditions in symbols.",
            names);
      }
      found.lines.add(
          ProofLine.naming(
              "The block of %s is minus an M-matrix with positive pivots, so its eigenvalues have negative real parts.",
              names));
    }
    return found;
  }

  private boolean showPivots(List<Integer> block) {
    MMatrices.conditions(StableBlocks.negated(jacobian, block)).forEach(draft::need);
    return true;
  }

  private void addConditions(Factor factor, Signs signs, Conditions found) {
    int degree = factor.values.size();
    List<Expr> names = StableBlocks.conditions(factor.names);
    if (degree == StableBlocks.LARGEST_EXPANDED) {
      Expr last = notation.numbered(degree - 1, "Δ", "H").get(degree - 2);
      names.set(names.size() - 1, last);
      found.lines.add(
          prose("Write %s for the Hurwitz determinant of order " + (degree - 1) + ".", last));
    }
    List<Expr> formulas = StableBlocks.conditions(factor.formulas);
    List<Factored> values =
        Undefined.orValue(
                () -> StableBlocks.conditions(Sums.unfactored(draft.algebra()), factor.values))
            .value()
            .orElse(factor.values);
    if (degree > 1) {
      found.lines.add(
          Notation.listing(
              "By the Routh-Hurwitz criterion%s, the roots of the factor of degree %d have negative real parts exactly if %%s are positive."
                  .formatted(degree > 3 ? " in the form of Liénard and Chipart" : "", degree),
              names));
    }
    for (int k = 0; k < names.size(); k++) {
      Optional<Expr> form =
          k < values.size() ? signs.positive(formulas.get(k), values.get(k)) : Optional.empty();
      if (form.isEmpty()) {
        found.open.add(names.get(k));
      }
      if (k < degree
          ? degree > 1 || !form.orElse(names.get(k)).equals(names.get(k))
          : form.isPresent()) {
        found.lines.add(line(names.get(k), formulas.get(k), form, values.get(k), k < degree));
      }
    }
  }

  /** The formula of a determinant is not printed: it only repeats those of the coefficients. */
  private static ProofLine line(
      Expr name, Expr formula, Optional<Expr> form, Factored value, boolean coefficient) {
    boolean printed = coefficient && Notation.isShort(formula);
    ProofLine.Chain chain = ProofLine.chain(name).then(Op.EQ, printed ? formula : name);
    if (form.isEmpty()) {
      return printed
          ? chain
          : prose("%s has " + Notation.terms(value) + " terms, too many to print.", name);
    }
    if (!printed && form.get().equals(formula) && Sums.isEvident(value)) {
      return described(name, value);
    }
    return Typesetter.length(form.get()) > LONGEST_FORM
        ? prose("%s is a long sum of products whose factors are positive by the assumptions.", name)
        : chain.then(Op.EQ, form.get()).then(Op.GT, Expr.ZERO);
  }

  private static ProofLine described(Expr name, Factored value) {
    return prose(
        "Multiplied out, %s is a sum of "
            + Notation.terms(value)
            + " positive terms"
            + (value.powers().size() > 1 ? ", times a positive factor." : "."),
        name);
  }
}
