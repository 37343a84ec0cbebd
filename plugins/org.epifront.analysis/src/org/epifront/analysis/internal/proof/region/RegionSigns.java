package org.epifront.analysis.internal.proof.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Shows the sign of a function of the states within linear bounds. Each factor is written as a
 * polynomial in the states and the room that bounds leave, until no coefficient is negative. Either
 * a state is replaced by the room of its bound, or the terms of lower degree are multiplied by what
 * the bound makes equal to 1, as Pólya did. Only the coefficients need the general search.
 */
public final class RegionSigns {
  /** Rewritings that are tried for one factor. Papers' models need fewer than ten. */
  private static final int MOST_REWRITINGS = 32;

  /** A longer factor has terms of both signs whatever is done, or is of no use to a reader. */
  private static final int MOST_TERMS = 300;

  /** The general search takes seconds to fail on a longer coefficient. */
  private static final int MOST_TERMS_TO_SEARCH = 16;

  private final ProofDraft draft;
  private final Algebra algebra;
  private final boolean reduced;
  private final Polynomial unit;
  private final ProofDraft constants;
  private final Map<String, Expr> rooms = new HashMap<>();
  private final Map<Polynomial, Boolean> verdicts = new HashMap<>();
  private final Map<Expr, Expr> minima = new HashMap<>();
  private int rewritings;

  /** What is not negative, and the variable that stands for it. */
  private record Room(Factored value, Factored variable) {}

  /** A product of states and rooms, and what multiplies it. */
  private record Term(Factored powers, Polynomial coefficient) {}

  private RegionSigns(ProofDraft draft, boolean reduced) {
    this.draft = draft;
    this.reduced = reduced;
    algebra = draft.algebra();
    int any = draft.variable(Exprs.name(draft.premises().states().get(0)));
    unit = algebra.variable(any).powers().keySet().iterator().next().coefficient(any, 1);
    Deduction known = new Deduction(List.of());
    draft
        .deduction()
        .facts()
        .forEach(
            (fact, sign) -> {
              if (sign != Sign.ZERO && !draft.premises().holdsState(fact)) {
                Expr whole = draft.deduction().reduced(fact);
                known.assume(decisive(whole, sign));
                if (fact instanceof Expr.Name && Exprs.isCall(whole, Op.MIN)) {
                  minima.put(whole, fact);
                  // So that differences are written with the minimum last.
                  algebra.setValue(draft.variable(fact), 0);
                }
              }
            });
    constants = draft.branch(known);
  }

  /** A fact on a product is of use only as one on its single factor whose sign is not plain. */
  private Expr decisive(Expr fact, Sign sign) {
    Factored value = draft.read(fact);
    List<Polynomial> mixed =
        value.powers().keySet().stream().filter(p -> !isPlainlyPositive(p)).toList();
    return mixed.size() == 1 && value.powers().getOrDefault(mixed.get(0), 0) == 1
        ? sign.times(Sign.of(value.number().signum()))
            .statement(draft.write(Factored.of(mixed.get(0))))
        : sign.statement(fact);
  }

  /** As {@link ProofDraft#show}. */
  public static Optional<Expr> show(ProofDraft draft, Expr e, Sign sign) {
    if (!draft.premises().holdsState(e) || sign == Sign.ZERO) {
      return draft.show(e, sign);
    }
    if (isEvident(draft, e, sign)) {
      return Optional.of(e);
    }
    // An exponential that is at most 1 is then treated as a state with that bound.
    draft.noteExponentials(e);
    boolean solved =
        draft.premises().states().stream()
            .map(Exprs::name)
            .anyMatch(state -> !draft.deduction().reduced(state).equals(state));
    try {
      return new RegionSigns(draft, solved)
          .rewrite(e)
          .filter(
              form -> draft.tryTo(new ProofStep.Identity(e, form)) && isEvident(draft, form, sign));
    } catch (Rejection | Undefined notShown) {
      return Optional.empty();
    }
  }

  private static boolean isEvident(ProofDraft draft, Expr e, Sign sign) {
    return draft.knows(e, sign) && draft.deduction().signOf(e).implies(sign);
  }

  private Factored read(Expr e) {
    return draft.read(Forms.replaced(reduced ? reduce(e) : e, minima));
  }

  /** What an exponential holds is left as it is, since the kernel knows it by its form. */
  private Expr reduce(Expr e) {
    return Exprs.isCall(e, Op.EXP)
        ? e
        : e.children().isEmpty()
            ? draft.deduction().reduced(e)
            : Exprs.withChildren(e, e.children().stream().map(this::reduce).toList());
  }

  private Optional<Expr> rewrite(Expr e) {
    algebra.renew();
    Factored whole = read(e);
    List<Room> known = rooms();
    Factored plain = new Factored(whole.number(), Map.of());
    Factored shared = constantDivisors(whole);
    Expr above = Expr.ONE;
    Expr below = Expr.ONE;
    for (Map.Entry<Polynomial, Integer> factor : whole.powers().entrySet()) {
      Factored base = Factored.of(factor.getKey());
      int power = factor.getValue();
      Sign own = draft.deduction().signOf(draft.write(base));
      if (own.isStrict() || (power > 0 && (own != Sign.ANY || power % 2 == 0))) {
        plain = plain.times(base.pow(power));
        continue;
      }
      if (power == 1) {
        base = base.times(shared);
        plain = plain.over(shared);
        shared = Factored.ONE;
      }
      Optional<Expr> form = positive(base, known);
      if (form.isEmpty()) {
        form = positive(base.negate(), known);
        plain = plain.times(Factored.of(-1).pow(power));
      }
      if (form.isEmpty()) {
        return Optional.empty();
      }
      Expr raised = Exprs.pow(form.get(), Exprs.num(Math.abs(power)));
      above = power > 0 ? Forms.product(above, raised) : above;
      below = power < 0 ? Forms.product(below, raised) : below;
    }
    return Optional.of(Exprs.div(Forms.product(draft.write(plain), above), below));
  }

  /** These go into the terms of a sum, where they often cancel. */
  private Factored constantDivisors(Factored function) {
    Map<Polynomial, Integer> below = new LinkedHashMap<>(scale(function).powers());
    below.keySet().removeIf(p -> variables(Factored.of(p)).length > 0 || !isPlainlyPositive(p));
    return new Factored(Factored.ONE.number(), below);
  }

  /** Replacing states gives the shorter formulas, so it is tried alone first. */
  private Optional<Expr> positive(Factored factor, List<Room> known) {
    rewritings = 0;
    return search(factor, known, /* polya= */ false)
        .or(() -> search(factor, known, /* polya= */ true))
        .flatMap(this::write);
  }

  /** The facts that are linear in the states, and lowered by some; the simplest first. */
  private List<Room> rooms() {
    List<Room> found = new ArrayList<>();
    for (Map.Entry<Expr, Sign> fact : List.copyOf(draft.deduction().facts().entrySet())) {
      if (fact.getValue() != Sign.ZERO && draft.premises().holdsState(fact.getKey())) {
        Expr room =
            fact.getValue().implies(Sign.NOT_NEGATIVE)
                ? fact.getKey()
                : Forms.turned(fact.getKey());
        Factored value = read(room);
        int[] held = variables(value);
        if (held.length > 0
            && value.powers().entrySet().stream()
                .allMatch(f -> f.getValue() == 1 || variables(Factored.of(f.getKey())).length == 0)
            && terms(numerator(value)).stream().allMatch(term -> degree(term.powers(), held) <= 1)
            && terms(numerator(value)).stream()
                .anyMatch(term -> !isPlainlyPositive(term.coefficient()))
            && found.stream().noneMatch(other -> other.value().equals(value))) {
          String name = "room " + found.size();
          rooms.put(name, room);
          found.add(new Room(value, draft.read(Exprs.name(name))));
        }
      }
    }
    found.sort(Comparator.comparingInt(room -> variables(room.value()).length));
    return found;
  }

  private Optional<Factored> search(Factored function, List<Room> known, boolean polya) {
    Polynomial numerator = numerator(function);
    if (rewritings++ > MOST_REWRITINGS || numerator.size() > MOST_TERMS) {
      return Optional.empty();
    }
    Optional<Term> bad =
        terms(numerator).stream().filter(term -> !isNotNegative(term.coefficient())).findFirst();
    if (bad.isEmpty()) {
      return Optional.of(function);
    }
    for (Room room : known) {
      List<Room> others = known.stream().filter(other -> !other.equals(room)).toList();
      int[] lowering =
          Arrays.stream(variables(bad.get().powers()))
              .filter(v -> isPlainlyPositive(numerator(room.value()).coefficient(v, 1).negate()))
              .toArray();
      for (int v : lowering) {
        Factored rest = algebra.substitute(room.value(), v, Factored.ZERO);
        Factored slope = algebra.subtract(room.value(), rest).over(algebra.variable(v));
        Factored value = algebra.subtract(room.variable(), rest).over(slope);
        Optional<Factored> found =
            search(
                algebra.substitute(function, v, value),
                others.stream()
                    .map(o -> new Room(algebra.substitute(o.value(), v, value), o.variable()))
                    .toList(),
                polya);
        if (found.isPresent()) {
          return found;
        }
      }
      Optional<Factored> found =
          lowering.length == 0 || !polya
              ? Optional.empty()
              : homogeneous(function, room).flatMap(f -> search(f, others, polya));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** All terms get one degree in the states of the bound and its room. */
  private Optional<Factored> homogeneous(Factored function, Room room) {
    int[] held = variables(room.value());
    Factored size = room.value();
    for (int v : held) {
      size = algebra.substitute(size, v, Factored.ZERO);
    }
    if (size.isZero()) {
      return Optional.empty();
    }
    Factored one = algebra.sum(List.of(room.variable(), size, room.value().negate())).over(size);
    List<Term> terms = terms(numerator(function));
    int highest = terms.stream().mapToInt(term -> degree(term.powers(), held)).max().orElse(0);
    return Optional.of(
        algebra
            .sum(
                terms.stream()
                    .map(
                        t ->
                            algebra
                                .factor(t.coefficient())
                                .times(t.powers())
                                .times(one.pow(highest - degree(t.powers(), held))))
                    .toList())
            .times(scale(function)));
  }

  /** With each coefficient in a form that shows its sign. */
  private Optional<Expr> write(Factored function) {
    Expr sum = Expr.ZERO;
    for (Term term : terms(numerator(function))) {
      Expr coefficient = draft.write(algebra.factor(term.coefficient()).times(scale(function)));
      Optional<Expr> form =
          draft.knows(coefficient, Sign.ZERO)
              ? Optional.of(Expr.ZERO)
              : draft.show(coefficient, Sign.NOT_NEGATIVE);
      if (form.isEmpty()) {
        return Optional.empty();
      }
      sum =
          Forms.plus(
              sum, Forms.product(form.get(), Exprs.substitute(draft.write(term.powers()), rooms)));
    }
    return Optional.of(sum);
  }

  private boolean isNotNegative(Polynomial coefficient) {
    return isPlainlyPositive(coefficient)
        || (!coefficient.gains().isZero()
            && verdicts.computeIfAbsent(coefficient, this::canBeShown));
  }

  private boolean canBeShown(Polynomial coefficient) {
    Expr whole = draft.deduction().reduced(draft.write(algebra.factor(coefficient)));
    Factored value = draft.read(whole);
    return value.isZero()
        || (value.powers().keySet().stream()
                .allMatch(p -> p.size() <= MOST_TERMS_TO_SEARCH || isPlainlyPositive(p))
            && !isRefuted(whole)
            && constants.branch().show(whole, Sign.NOT_NEGATIVE).isPresent());
  }

  /** What is negative at the algebra's values needs no search, if they meet the facts on it. */
  private boolean isRefuted(Expr constant) {
    Set<String> names = new HashSet<>(draft.premises().parameters());
    names.addAll(Exprs.names(constant));
    return presentSign(constant) == Sign.NEGATIVE
        && constants.deduction().facts().entrySet().stream()
            .filter(fact -> names.containsAll(Exprs.names(fact.getKey())))
            .allMatch(fact -> presentSign(fact.getKey()).implies(fact.getValue()));
  }

  private Sign presentSign(Expr constant) {
    return Sign.of(draft.read(constant).value(algebra::value));
  }

  private static boolean isPlainlyPositive(Polynomial polynomial) {
    return !polynomial.isZero() && polynomial.gains().equals(polynomial);
  }

  /** With the sign, multiplied out. What is left of the function is its {@link #scale}. */
  private Polynomial numerator(Factored function) {
    Polynomial product =
        function.number().signum() < 0
            ? unit.negate()
            : function.isZero() ? unit.minus(unit) : unit;
    for (Map.Entry<Polynomial, Integer> factor : function.powers().entrySet()) {
      for (int k = 0; k < factor.getValue(); k++) {
        product = product.times(factor.getKey());
      }
    }
    return product;
  }

  private static Factored scale(Factored function) {
    Map<Polynomial, Integer> below = new LinkedHashMap<>(function.powers());
    below.values().removeIf(power -> power > 0);
    return new Factored(function.number().abs(), below);
  }

  private List<Term> terms(Polynomial polynomial) {
    if (polynomial.isZero()) {
      return List.of();
    }
    for (int v : polynomial.variables()) {
      if (varies(v)) {
        List<Term> terms = new ArrayList<>();
        for (int k = polynomial.degree(v); k >= 0; k--) {
          Factored power = algebra.variable(v).pow(k);
          terms(polynomial.coefficient(v, k))
              .forEach(term -> terms.add(new Term(term.powers().times(power), term.coefficient())));
        }
        return terms;
      }
    }
    return List.of(new Term(Factored.ONE, polynomial));
  }

  private int[] variables(Factored function) {
    return function.powers().keySet().stream()
        .flatMapToInt(p -> Arrays.stream(p.variables()))
        .filter(this::varies)
        .distinct()
        .toArray();
  }

  private boolean varies(int variable) {
    Expr meaning = algebra.meaning(variable);
    return draft.premises().holdsState(meaning) || rooms.containsKey(Exprs.nameOf(meaning));
  }

  private static int degree(Factored powers, int[] variables) {
    return powers.powers().entrySet().stream()
        .mapToInt(f -> f.getValue() * Arrays.stream(variables).map(f.getKey()::degree).sum())
        .sum();
  }
}
