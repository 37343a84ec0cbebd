package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.BranchDirection;
import org.epifront.analysis.internal.proof.check.DiseaseFreeLinearisation;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Finds the certificate of a {@link BranchDirection}, and the lines that show it. */
final class BranchFormulas {

  // Of v·w in names and numbers, and of both vectors in terms. Beyond these, the check takes
  // seconds and a fills a page.
  private static final int LONGEST_PRODUCT = 40;
  private static final int MOST_TERMS = 30;

  private final SteadyState diseaseFree;
  private final Surface surface;
  private final ProofDraft draft;
  private final Algebra algebra;
  private final Notation notation;
  private final Map<Integer, Factored> values = new LinkedHashMap<>();
  private final List<ProofLine> lines = new ArrayList<>();
  private final BranchDirection checked;

  /** A positive factor of a, and the rest. */
  private record Split(Factored scale, Factored excess) {}

  /** The state at {@code unit} is infected, and its component of w is 1. */
  BranchFormulas(
      ThresholdProof found,
      DiseaseFreeLinearisation stable,
      String parameter,
      int unit,
      SteadyState diseaseFree) {
    this.diseaseFree = diseaseFree;
    surface = stable.surface();
    ProofDraft before = found.setup().branch(stable.deduction());
    algebra = before.algebra();
    algebra.renew();
    List<List<Expr>> entries = stable.certificate().jacobian();
    Map<String, Expr> varying = new HashMap<>(found.where());
    varying.values().removeIf(value -> !Exprs.names(value).contains(parameter));
    var jacobian =
        new SymbolicMatrix(
            algebra,
            entries.size(),
            (i, j) -> before.read(Exprs.substitute(entries.get(i).get(j), varying)));
    int varied = before.variable(Exprs.name(parameter));
    Factored root = critical(jacobian, unit, varied);
    var earlier = new Notation(before, found.where());
    Expr critical = earlier.write(root);
    List<Expr> conditions = conditions(earlier, root);
    draft = before.branch(BranchDirection.atCritical(stable, parameter, critical, conditions));
    notation = new Notation(draft, found.where());
    draft.solve(Forms.minus(Exprs.name(parameter), critical), List.of(parameter));
    values.put(varied, root);
    lines.add(prose("R0 is 1 where"));
    lines.add(ProofLine.chain(Exprs.name(parameter)).then(Op.EQ, critical));

    checked = check(stable, jacobian.map(this::resolved), unit, parameter, critical, conditions);
  }

  private BranchDirection check(
      DiseaseFreeLinearisation stable,
      SymbolicMatrix there,
      int unit,
      String parameter,
      Expr critical,
      List<Expr> conditions) {
    Factored[] right = nullVector(there, unit);
    Factored[] left =
        nullVector(new SymbolicMatrix(algebra, there.size(), (i, j) -> there.get(j, i)), unit);
    Factored product = algebra.sum(SymbolicMatrix.products(left, right));
    if (Typesetter.length(draft.deduction().reduced(notation.write(product))) > LONGEST_PRODUCT
        || Stream.of(left, right).flatMap(Arrays::stream).mapToInt(Notation::terms).sum()
            > MOST_TERMS) {
      throw Algebra.tooLong();
    }
    Arrays.setAll(left, i -> left[i].over(product));
    List<Expr> w = named(right, "w", "u");
    List<Expr> v = named(left, "v", "y");
    InvasionThreshold threshold = stable.threshold();
    List<String> infected = InvasionThreshold.infected(threshold.premises());
    threshold.strains().stream()
        .flatMap(strain -> strain.states().stream())
        .forEach(
            state -> draft.need(w.get(surface.free().indexOf(infected.get(state))), Sign.POSITIVE));
    Expr a =
        notation.simplify(draft.read(threshold.atDiseaseFree(BranchDirection.a(surface, w, v))));
    Expr b =
        notation.simplify(
            draft.read(threshold.atDiseaseFree(BranchDirection.b(surface, w, v, parameter))));
    draft.take(
        new ProofStep.Identity(
            b, draft.need(notation.write(resolved(draft.read(b))), Sign.POSITIVE)));
    Factored whole = resolved(draft.read(a));
    Split split = split(whole);
    Expr scale = notation.write(split.scale);
    draft.need(scale, Sign.POSITIVE);
    Expr shortA = withValues(a, whole);
    Expr shortB = withValues(b, resolved(draft.read(b)));
    var accepted =
        new BranchDirection(
            stable,
            new BranchDirection.Certificate(
                parameter,
                critical,
                conditions,
                draft.steps(),
                w,
                v,
                shortA,
                shortB,
                scale,
                notation.write(split.excess)));
    lines.addAll(BranchWording.vectors(surface, unit, w, v));
    ProofLine.Chain first =
        ProofLine.chain(BranchWording.a(notation)).then(Op.EQ, a).then(Op.EQ, shortA);
    Sign sign = accepted.sign();
    lines.add(
        sign.isStrict() ? first.then(sign == Sign.POSITIVE ? Op.GT : Op.LT, Expr.ZERO) : first);
    lines.add(
        ProofLine.chain(BranchWording.b(notation))
            .then(Op.EQ, b)
            .then(Op.EQ, shortB)
            .then(Op.GT, Expr.ZERO));
    return accepted;
  }

  /** The determinant of the strain's block must be linear in the parameter. */
  private Factored critical(SymbolicMatrix jacobian, int unit, int varied) {
    int[] block =
        SymbolicMatrix.graph(jacobian).blocks().stream()
            .filter(b -> Arrays.binarySearch(b, unit) >= 0)
            .findFirst()
            .orElseThrow();
    List<Polynomial> factors =
        Sums.mixedFactors(Sums.factored(algebra).of(block.length, jacobian.part(block)::get))
            .stream()
            .filter(factor -> factor.degree(varied) > 0)
            .toList();
    if (factors.size() != 1 || factors.get(0).degree(varied) != 1) {
      throw new Undefined(Cause.NO_FORMULA, "The critical value has no rational formula.");
    }
    return Sums.root(algebra, factors.get(0), varied);
  }

  /** Where R0 has several routes, the others alone must leave it below 1. */
  private List<Expr> conditions(Notation earlier, Factored critical) {
    List<Expr> conditions = new ArrayList<>();
    for (Polynomial factor : Sums.mixedFactors(critical)) {
      boolean positive = value(earlier.draft(), earlier.write(Factored.of(factor))) > 0;
      Expr size = earlier.write(positive ? Factored.of(factor) : Factored.of(factor).negate());
      if (!earlier.draft().knows(size, Sign.POSITIVE)) {
        conditions.add(Sign.POSITIVE.statement(size));
      }
    }
    return conditions;
  }

  /** At the model's values. */
  double value(Expr formula) {
    return value(draft, formula);
  }

  private double value(ProofDraft knowing, Expr formula) {
    Premises premises = knowing.premises();
    Map<String, Expr> steady = new HashMap<>();
    premises
        .states()
        .forEach(
            name ->
                steady.put(
                    Premises.diseaseFreeName(name),
                    Exprs.num(diseaseFree.values().get(steady.size()))));
    return premises.value(
        Exprs.substitute(knowing.deduction().writtenOut(formula, List.of()), steady));
  }

  /** With 1 at one place; the others follow block by block. */
  private Factored[] nullVector(SymbolicMatrix matrix, int unit) {
    Factored[] vector = new Factored[matrix.size()];
    Arrays.setAll(vector, i -> i == unit ? Factored.ONE : Factored.ZERO);
    int[] others = IntStream.range(0, vector.length).filter(i -> i != unit).toArray();
    if (others.length == 0) {
      return vector;
    }
    for (int[] block : SymbolicMatrix.graph(matrix.part(others)).blocks()) {
      int[] rows = Arrays.stream(block).map(k -> others[k]).toArray();
      Factored[] gains =
          Arrays.stream(rows)
              .mapToObj(i -> algebra.sum(SymbolicMatrix.products(matrix.row(i), vector)))
              .toArray(Factored[]::new);
      SymbolicMatrix inverse = matrix.part(rows).inverse();
      for (int k = 0; k < rows.length; k++) {
        vector[rows[k]] = algebra.sum(SymbolicMatrix.products(inverse.row(k), gains)).negate();
      }
    }
    return vector;
  }

  /** A component that is more than one symbol gets a name. */
  private List<Expr> named(Factored[] vector, String... letters) {
    List<Expr> components = new ArrayList<>(notation.numbered(vector.length, letters));
    for (int i = 0; i < vector.length; i++) {
      Expr formula = notation.write(vector[i]);
      if (Typesetter.length(formula) == 1) {
        components.set(i, formula);
      } else {
        Sums.mixedFactors(vector[i]).forEach(this::signOf);
        draft.define(String.valueOf(Exprs.nameOf(components.get(i))), formula);
        values.put(draft.variable(components.get(i)), vector[i]);
      }
    }
    return components;
  }

  /** Without the parameter and the names of components. */
  private Factored resolved(Factored function) {
    Factored result = function;
    for (Map.Entry<Integer, Factored> value : values.entrySet()) {
      result = algebra.substitute(result, value.getKey(), value.getValue());
    }
    return result;
  }

  /** In the model's names if that is short. Either way it holds at any value of the parameter. */
  private Expr withValues(Expr named, Factored value) {
    Expr plain = notation.simplify(value);
    if (Notation.isShort(plain)) {
      return plain;
    }
    Map.Entry<Integer, Factored> critical = values.entrySet().iterator().next();
    return notation.write(
        algebra.substitute(draft.read(named), critical.getKey(), critical.getValue()));
  }

  /** With the abbreviations, or without them if that leaves less open. */
  private Split split(Factored value) {
    Factored excess = excess(value);
    Split named = new Split(value.over(excess), excess);
    return excess.powers().isEmpty()
        ? named
        : Undefined.orValue(() -> writtenOut(value, named)).value().orElse(named);
  }

  private Split writtenOut(Factored value, Split named) {
    Factored plain = draft.read(draft.deduction().reduced(notation.write(value)));
    Factored excess = excess(plain);
    return Typesetter.length(notation.write(excess))
            <= Typesetter.length(notation.write(named.excess))
        ? new Split(plain.over(excess), excess)
        : named;
  }

  /** Its sign, times the factors whose signs could not be shown. */
  private Factored excess(Factored function) {
    Factored excess = Factored.of(function.number().signum());
    for (Polynomial factor : Sums.mixedFactors(function)) {
      Sign sign = signOf(factor);
      Factored part =
          sign.isStrict() ? Factored.of(sign == Sign.POSITIVE ? 1 : -1) : Factored.of(factor);
      excess = excess.times(part.pow(function.powers().getOrDefault(factor, 0)));
    }
    return excess;
  }

  private Sign signOf(Polynomial factor) {
    if (!Sums.isSearched(Factored.of(factor))) {
      return Sign.ANY;
    }
    Expr formula = notation.write(Factored.of(factor));
    Sign present = Sign.of(value(formula));
    return present.isStrict() && draft.show(formula, present).isPresent() ? present : Sign.ANY;
  }

  BranchDirection checked() {
    return checked;
  }

  Notation notation() {
    return notation;
  }

  List<ProofLine> lines() {
    return List.copyOf(lines);
  }
}
