package org.epifront.model.internal.reading;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.epifront.model.Flow;
import org.epifront.model.Lazy;
import org.epifront.model.Model;

/**
 * A model as gains, losses, transfers and new infections. Each part is worked out on first use and
 * depends on no value, so keep one reading for a model. Safe to share.
 */
public final class Reading {
  private final Lazy<Ledger> ledger;
  private final Lazy<List<Flow>> flows;
  private final Lazy<InfectedTerms> infectedTerms;
  private final NewInfections newInfections;

  /** With other infected states than the declared ones. */
  public Reading(Model model, IntPredicate isInfected) {
    ledger = new Lazy<>(() -> new Ledger(model));
    flows =
        new Lazy<>(
            () -> Stream.concat(model.flows().stream(), EquationFlows.of(model).stream()).toList());
    infectedTerms = new Lazy<>(() -> new InfectedTerms(model, isInfected));
    newInfections = new NewInfections(model, isInfected, infectedTerms);
  }

  public static Reading of(Model model) {
    return new Reading(model, state -> model.states().get(state).infected());
  }

  public Ledger ledger() {
    return ledger.get();
  }

  /**
   * The model's flows, then its equations as flows: a loss that is exactly a gain is a transfer.
   */
  public List<Flow> flows() {
    return flows.get();
  }

  /** What may be a transfer into an infected state; the values of its two sides tell. Inlined. */
  public List<InfectedTerms.Transfer> arrivals() {
    return infectedTerms.get().arrivals();
  }

  /** Everything that happens in the model: its flows, then what its equations hold. */
  public List<RateTerm> terms() {
    return flows().stream()
        .map(f -> new RateTerm(kind(f), f.source(), f.target(), f.rate(), List.of(f.span())))
        .toList();
  }

  private RateTerm.Kind kind(Flow flow) {
    if (flow.target() == null) {
      return RateTerm.Kind.DEATH;
    }
    if (newInfections.includes(flow)) {
      return RateTerm.Kind.INFECTION;
    }
    return flow.source() == null ? RateTerm.Kind.BIRTH : RateTerm.Kind.TRANSFER;
  }

  /** The terms that count as new infection. */
  public List<RateTerm> infections() {
    return terms().stream().filter(term -> term.kind().infects()).toList();
  }

  /** The rates of the infected as new infections and the rest. Empty if nothing counts. */
  public Optional<Division> division() {
    BitSet gains = new BitSet();
    gains.set(0, newInfections.candidates().size());
    return newInfections.divide(gains);
  }

  /** None if the model marks its infections. */
  public List<Doubt> doubts() {
    return List.of();
  }

  public NewInfections newInfections() {
    return newInfections;
  }
}
