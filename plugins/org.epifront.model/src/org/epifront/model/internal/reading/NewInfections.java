package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.reading.InfectedTerms.EquationTerm;
import org.jspecify.annotations.Nullable;

/**
 * Decides what counts as new infection; no other class does. Flows marked {@code infection} settle
 * it. Without any, these count:
 *
 * <ul>
 *   <li>a flow into an infected state from one that is not, or from outside;
 *   <li>a gain in an infected state's equation that is a product with an uninfected compartment;
 *   <li>failing both, a gain with what remains of a total, as in {@code I' = β*I*(N - I) - γ*I}.
 * </ul>
 */
public final class NewInfections {
  private final Model model;
  private final IntPredicate isInfected;
  private final Supplier<InfectedTerms> expanded;
  private final boolean marked;
  private final boolean needsEquations;

  private record Share(int state, Expr rate, boolean infection) {}

  NewInfections(Model model, IntPredicate isInfected, Supplier<InfectedTerms> expanded) {
    this.model = model;
    this.isInfected = isInfected;
    this.expanded = expanded;
    marked = model.flows().stream().anyMatch(Flow::infection);
    needsEquations = !marked && model.equations().stream().anyMatch(e -> isInfected(e.state()));
  }

  /** For a flow of the model, or one that was read off its equations. */
  public boolean includes(Flow flow) {
    return marked ? flow.infection() : isInfected(flow.target()) && !isInfected(flow.source());
  }

  /** The model's own flows that count. */
  public List<Flow> flows() {
    return model.flows().stream().filter(this::includes).toList();
  }

  /** Whether terms of equations can count too, so that only {@link #divide} gives them all. */
  public boolean needsEquations() {
    return needsEquations;
  }

  /** The terms of equations that count if they are gains, which only values can tell. Inlined. */
  public List<Expr> candidates() {
    return contacts().stream().map(EquationTerm::rate).toList();
  }

  /**
   * Empty if nothing counts.
   *
   * @param gains the positions of the {@link #candidates} that are gains
   */
  public Optional<Division> divide(BitSet gains) {
    return division(contactShares(gains)).or(() -> division(remainderShares()));
  }

  private boolean isInfected(@Nullable String state) {
    return state != null
        && model.stateIndex(state) >= 0
        && isInfected.test(model.stateIndex(state));
  }

  private boolean isCandidate(EquationTerm term) {
    return !marked && term.contact();
  }

  private List<EquationTerm> contacts() {
    return expanded.get().terms().stream().filter(this::isCandidate).toList();
  }

  private List<Share> contactShares(BitSet gains) {
    List<Share> shares = new ArrayList<>();
    expanded.get().terms().stream()
        .filter(term -> !isCandidate(term))
        .forEach(term -> shares.add(new Share(term.state(), term.rate(), false)));
    List<EquationTerm> contacts = contacts();
    Map<Integer, List<EquationTerm>> gained =
        gains.stream().mapToObj(contacts::get).collect(Collectors.groupingBy(EquationTerm::state));
    for (int k = 0; k < contacts.size(); k++) {
      EquationTerm term = contacts.get(k);
      // In β S I (1 - u), the loss β S I u only reduces the gain β S I, and stays with it.
      boolean counts =
          gains.get(k)
              || gained.getOrDefault(term.state(), List.of()).stream()
                  .anyMatch(gain -> term.monomial().isMultipleOf(gain.monomial()));
      shares.add(new Share(term.state(), term.rate(), counts));
    }
    return shares;
  }

  /** Without a loss of its own, as in {@code u' = u*(1 - u)}, an equation has no infections. */
  private List<Share> remainderShares() {
    List<Share> shares = new ArrayList<>();
    Predicate<Expr> infected = Expansion.holdsState(model, isInfected);
    for (Equation equation : model.equations()) {
      int state = model.stateIndex(equation.state());
      if (!marked && isInfected.test(state)) {
        List<Expr> gains = new ArrayList<>();
        List<Expr> losses = new ArrayList<>();
        Ledger.summands(
            model.inline(equation.rate()),
            1,
            (term, sign) -> {
              Optional<Expr> negated = Exprs.withoutMinus(term);
              (negated.isPresent() == sign > 0 ? losses : gains).add(negated.orElse(term));
            });
        for (Expr gain : gains) {
          shares.add(new Share(state, gain, !losses.isEmpty() && hasRemainder(gain, infected)));
        }
        losses.forEach(loss -> shares.add(new Share(state, Exprs.neg(loss), false)));
      }
    }
    return shares;
  }

  /** Whether a factor above the line is a total less some of the infected. */
  private static boolean hasRemainder(Expr e, Predicate<Expr> infected) {
    if (!(e instanceof Expr.Call c)) {
      return false;
    }
    return switch (c.op()) {
      case MUL -> hasRemainder(c.arg(0), infected) || hasRemainder(c.arg(1), infected);
      case DIV -> hasRemainder(c.arg(0), infected);
      case SUB -> !infected.test(total(c)) && infected.test(c);
      default -> false;
    };
  }

  private static Expr total(Expr e) {
    return e instanceof Expr.Call c && c.op() == Op.SUB ? total(c.arg(0)) : e;
  }

  private Optional<Division> division(List<Share> ofEquations) {
    List<Share> shares = new ArrayList<>();
    for (Flow flow : model.flows()) {
      if (flow.target() != null && isInfected(flow.target())) {
        shares.add(new Share(model.stateIndex(flow.target()), flow.rate(), includes(flow)));
      }
      if (flow.source() != null && isInfected(flow.source())) {
        shares.add(new Share(model.stateIndex(flow.source()), Exprs.neg(flow.rate()), false));
      }
    }
    shares.addAll(ofEquations);
    return shares.stream().anyMatch(Share::infection)
        ? Optional.of(new Division(sums(shares, true), sums(shares, false)))
        : Optional.empty();
  }

  private List<Expr> sums(List<Share> shares, boolean infection) {
    Map<Integer, List<Expr>> byState = new HashMap<>();
    shares.stream()
        .filter(share -> share.infection == infection)
        .forEach(s -> byState.computeIfAbsent(s.state, state -> new ArrayList<>()).add(s.rate));
    return IntStream.range(0, model.states().size())
        .filter(isInfected)
        .mapToObj(state -> Exprs.sum(byState.getOrDefault(state, List.of())))
        .toList();
  }
}
