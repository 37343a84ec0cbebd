package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.RateTerm.Kind;

/**
 * What the infected gain from nobody: shedding, growth and travel. It counts as new infection only
 * if nothing else does, since generations must be counted somewhere.
 */
final class Production {
  private final ProductTable products;
  private final Factors factors;
  private final Pairing pairing;
  private final Demography demography;
  private final List<Product> all;
  private final List<Product> doubted = new ArrayList<>();

  private Production(ProductTable products, Pairing pairing, Demography demography) {
    this.products = products;
    this.pairing = pairing;
    this.demography = demography;
    factors = products.factors;
    all = products.all();
  }

  /** Gives the gains that are still open a meaning. Returns the products that are in doubt. */
  static List<Product> read(ProductTable products, Pairing pairing, Demography demography) {
    var production = new Production(products, pairing, demography);
    production.findProduction();
    return production.doubted;
  }

  private void findProduction() {
    List<Product> gains =
        products.openGainsOfInfected().stream()
            .filter(gain -> factors.needsInfected(gain.states) && !demography.actsOnAll(gain))
            .filter(gain -> gain.passage.sign > 0)
            .toList();
    boolean guessed = all.stream().noneMatch(Product::counts) && cutCycle(gains);
    BitSet entered = products.targets(Product::counts);
    BitSet susceptible = products.susceptible();
    for (Product gain : gains) {
      if (gain.kind == null) {
        boolean growth = factors.vanishesWith(gain.states, gain.state);
        boolean travel = entered.get(gain.state) && demography.isTravel(gain);
        gain.kind = growth || travel ? Kind.BIRTH : Kind.SHEDDING;
        if (guessed || (!travel && mayInfect(gain, entered, susceptible))) {
          doubted.add(gain);
        }
      }
    }
    doubtShares(entered, susceptible);
  }

  /** Plain shedding into a reservoir leaves no doubt, even if an immune response slows it. */
  private boolean mayInfect(Product gain, BitSet entered, BitSet susceptible) {
    return entered.get(gain.state)
        || (factors.vanishesWith(gain.states, gain.state) && !isNetRate(gain))
        || factors.isContact(gain.states)
        || factors.statesIn(gain.states).anyMatch(susceptible::get);
  }

  /** As in {@code (n - m)*B}: growth that is written together with decay only slows the decay. */
  private boolean isNetRate(Product gain) {
    return products.like(gain).stream()
        .anyMatch(p -> !p.isGain() && p.passage.equals(gain.passage));
  }

  /**
   * A share of a loss may be births to the infected, if it is written out as a gain where
   * infections enter, and either the susceptibles lack it in so many words or no state accounts for
   * it.
   */
  private void doubtShares(BitSet entered, BitSet susceptible) {
    all.stream()
        .filter(p -> p.isGain() && p.passage.sign > 0 && !p.passage.isFlow && entered.get(p.state))
        .filter(gain -> mayBeBirths(gain, susceptible))
        .forEach(doubted::add);
  }

  private boolean mayBeBirths(Product gain, BitSet susceptible) {
    boolean own = !gain.lead().isGain() && products.isOwnGrowth(gain);
    boolean lacking =
        products.same(gain).stream()
            .filter(p -> p.mirrors(gain) && susceptible.get(p.state))
            .anyMatch(p -> p.passage.sign < 0 && p.parent != null);
    return lacking
        ? own || gain.kind == Kind.TRANSFER
        : own && gain.piece.sign > 0 && !pairing.hasMirror(gain, state -> true);
  }

  /**
   * Where no host is seen to be infected, generations are counted at a contact with the uninfected,
   * else at a gain that is not linear, else at all gains. True for the last two, which are guesses.
   */
  private boolean cutCycle(List<Product> gains) {
    Set<Product> open = new HashSet<>(gains);
    List<Product> contacts =
        all.stream()
            .filter(p -> open.contains(p) || (p.partner != null && factors.isInfected(p.state)))
            .filter(p -> factors.isContact(p.states))
            .toList();
    contacts.forEach(gain -> gain.kind = Kind.INFECTION);
    if (!contacts.isEmpty()) {
      return false;
    }
    List<Product> lasting = gains.stream().filter(gain -> products.hasExit(gain)).toList();
    List<Product> curved =
        lasting.stream()
            .filter(gain -> gain.states.powers().keySet().stream().anyMatch(this::isFunction))
            .toList();
    for (Product gain : curved.isEmpty() ? lasting : curved) {
      gain.kind = Kind.INFECTION;
      doubted.add(gain);
    }
    return true;
  }

  private boolean isFunction(Expr factor) {
    return factors.stateOf(factor) < 0;
  }
}
