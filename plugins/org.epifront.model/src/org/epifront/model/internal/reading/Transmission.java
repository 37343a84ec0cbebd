package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Pairing.Fit;
import org.epifront.model.internal.reading.Pairing.Match;
import org.epifront.model.internal.reading.RateTerm.Kind;

/**
 * Decides what each product means; no other class does. <b>A new infection adds a host to the
 * infected.</b> The host leaves an uninfected state, or what remains of a total, or is born. So a
 * host that leaves an infected state is transferred, and any other gain is shedding or growth.
 */
final class Transmission {
  /** Every product of the text. */
  final List<Product> all;

  /** See {@link Pairing#settle}. */
  final List<Product> partsPassedOn;

  /** The products that could be read the other way, each with its corrections. */
  final List<Product> doubted = new ArrayList<>();

  private final Products products;
  private final Factors factors;
  private final Pairing pairing;
  private final Demography demography;

  Transmission(Products products, int stateCount) {
    this.products = products;
    factors = products.factors;
    pairing = new Pairing(products);
    demography = new Demography(products, stateCount);
    all = products.all();
    for (int state = 0; state < stateCount; state++) {
      Corrections.find(products, state, pairing::isDrawn);
    }
    findContacts();
    findRemainders();
    findReductions();
    findBirthsInfected();
    findTransfers();
    partsPassedOn = pairing.settle(all);
    findProduction();
    if (all.stream().anyMatch(product -> product.piece.marked)) {
      obeyMarks();
    }
  }

  private List<Product> openGainsOfInfected() {
    return all.stream().filter(p -> p.isOpenGain() && factors.isInfected(p.state)).toList();
  }

  /** The states that gain products of this description. */
  private BitSet targets(Predicate<Product> chosen) {
    BitSet targets = new BitSet();
    all.stream().filter(chosen).forEach(product -> targets.set(product.state));
    return targets;
  }

  private Optional<Match> uninfectedSource(Product gain) {
    return pairing
        .match(gain, state -> !factors.isInfected(state))
        .filter(
            match ->
                match.isAtLeast(Fit.SHARE)
                    || (gain.remainder.isEmpty()
                        && !demography.actsOnAll(gain)
                        && !demography.isLossOfTotal(match.loss())));
  }

  private Optional<Match> infectedSource(Product gain) {
    return pairing
        .match(gain, factors::isInfected)
        .filter(match -> match.isAtLeast(Fit.RELATED) && pairing.covers(match.loss(), gain));
  }

  /**
   * Where an infected state loses the product too, it is a transfer if that state holds hosts, as
   * with patients who take beds. It is an infection if not, as with virions that enter cells.
   */
  private void findContacts() {
    List<Product> gains = openGainsOfInfected();
    BitSet hosts = targets(product -> product.source != Product.NONE);
    gains.stream()
        .filter(gain -> uninfectedSource(gain).or(() -> infectedSource(gain)).isPresent())
        .forEach(gain -> hosts.set(gain.state));
    for (Product gain : gains) {
      Match match = uninfectedSource(gain).orElse(null);
      if (match != null
          && infectedSource(gain)
              .filter(rival -> hosts.get(rival.loss().state) && rival.isAtLeast(match.fit()))
              .isEmpty()) {
        pairing.pair(gain, match.loss(), Kind.INFECTION);
      }
    }
  }

  /** In {@code β S I (1 - u)}, the susceptibles keep {@code β S I u}: nobody recovers by it. */
  private void findReductions() {
    for (Product loss : all) {
      if (loss.isGain() || loss.parent != null || !factors.isInfected(loss.state)) {
        continue;
      }
      Product infection = reducedBy(loss).orElse(null);
      if (infection == null) {
        continue;
      }
      // β S I - α S I is also what deaths by the disease look like in proportions.
      boolean ambiguous =
          infection.states.equals(loss.states) && factors.vanishesWith(loss.states, loss.state);
      if (ambiguous) {
        doubted.add(loss);
      }
      if (!ambiguous || infection.passage.equals(loss.passage)) {
        loss.parent = infection;
      }
    }
  }

  /** A loss that does not need its own state is none: it can only lessen a gain. */
  private Optional<Product> reducedBy(Product loss) {
    List<Integer> keepers =
        products.like(loss).stream()
            .filter(kept -> kept.isGain() && !factors.isInfected(kept.state))
            .filter(kept -> pairing.fit(loss, kept).compareTo(Fit.SHARE) >= 0)
            .filter(kept -> factors.vanishesWith(loss.states, kept.state))
            .map(kept -> kept.state)
            .toList();
    boolean lessens = !factors.vanishesWith(loss.states, loss.state);
    if ((keepers.isEmpty() && !lessens) || demography.actsOnAll(loss)) {
      return Optional.empty();
    }
    Monomial infectious = loss.states.only(factors::holdsInfected);
    return products.of(loss.state).stream()
        .filter(gain -> gain.kind == Kind.INFECTION)
        .filter(
            gain ->
                keepers.contains(gain.source)
                    || ((lessens || gain.source == Product.NONE)
                        && infectious.holds(gain.states.only(factors::holdsInfected))))
        .max(
            Comparator.<Product, Boolean>comparing(gain -> keepers.contains(gain.source))
                .thenComparing(gain -> gain.states.equals(loss.states)));
  }

  /** The susceptibles are what remains of a total, as in {@code β (N - I) I}. */
  private void findRemainders() {
    for (Product gain : openGainsOfInfected()) {
      if (!gain.remainder.isEmpty()
          && infectedSource(gain).isEmpty()
          && !demography.isCrowding(gain)
          && !isGrowthOfWhatOthersFeed(gain)
          && hasExit(gain.state)) {
        gain.kind = Kind.INFECTION;
      }
    }
  }

  /** As with bacteria that are shed, and also grow by {@code r B (1 - B/K)}. */
  private boolean isGrowthOfWhatOthersFeed(Product gain) {
    return isOwnGrowth(gain)
        && products.of(gain.state).stream()
            .filter(p -> p.isGain() && p.parent == null && p.remainder.isEmpty())
            .anyMatch(
                other ->
                    other.source == Product.NONE
                        ? !factors.vanishesWith(other.states, gain.state)
                            && factors.needsInfected(other.states)
                            && infectedSource(other).isEmpty()
                        : gain.remainder.stream()
                            .noneMatch(p -> factors.vanishesWith(p.states, other.source)));
  }

  private boolean isOwnGrowth(Product gain) {
    return gain.states.equals(factors.monomial(gain.state));
  }

  /** Without a loss of its own, as in {@code u' = u*(1 - u)}, a state has no generations. */
  private boolean hasExit(int state) {
    return products.of(state).stream().anyMatch(product -> !product.lead().isGain())
        || all.stream().anyMatch(product -> product.source == state);
  }

  /**
   * Births to the infected that enter a state of hosts. Papers differ on these, so they are in
   * doubt unless a flow spells them out. A state that no infection enters, and that renews itself
   * in this way, is taken to last longer instead.
   */
  private void findBirthsInfected() {
    BitSet entered = targets(Product::counts);
    BitSet implicit = targets(product -> product.counts() && product.lead().source == Product.NONE);
    BitSet hosts =
        targets(p -> p.source != Product.NONE || (p.isOpenGain() && infectedSource(p).isPresent()));
    hosts.or(entered);
    BitSet susceptible = new BitSet();
    all.stream().filter(p -> p.counts() && p.source >= 0).forEach(p -> susceptible.set(p.source));
    for (Product gain : all) {
      if (!hosts.get(gain.state)
          || !mayBeBirths(gain)
          || !isBirth(gain, pairing.hasMirror(gain, susceptible::get), implicit, entered)) {
        continue;
      }
      gain.parent = null;
      boolean counts = gain.passage.isFlow || entered.get(gain.state) || !isOwnGrowth(gain);
      gain.kind = counts ? Kind.VERTICAL : Kind.BIRTH;
      if (!gain.passage.isFlow) {
        doubted.add(gain);
      }
    }
  }

  /** A gain of its own, or what looks like a share of a loss, as {@code p μ I} does of deaths. */
  private boolean mayBeBirths(Product gain) {
    return gain.isGain()
        && gain.kind == null
        && (gain.parent == null || (gain.parent.parent == null && !gain.parent.isGain()))
        && factors.isInfected(gain.state)
        && factors.needsInfected(gain.states);
  }

  /** The susceptibles may be seen to lack these births, as in {@code S' = A - p*B*I}. */
  private boolean isBirth(Product gain, boolean lacking, BitSet implicit, BitSet entered) {
    Match from = infectedSource(gain).orElse(null);
    if (from != null) {
      // Births at the rate of deaths look like a share of those.
      return from.fit() != Fit.EQUAL
          && (lacking || implicit.get(gain.state))
          && demography.isVital(from.loss());
    }
    if (gain.passage.isFlow) {
      return gain.passage.sign > 0 && (lacking || gain.remainder.isEmpty());
    }
    return factors.isLinear(gain.states) && isBirthInEquation(gain, lacking, entered);
  }

  private boolean isBirthInEquation(Product gain, boolean lacking, BitSet entered) {
    boolean writtenAsGain = gain.passage.sign > 0 && gain.remainder.isEmpty();
    if (gain.parent != null) {
      return (lacking || writtenAsGain) && demography.isVital(gain.parent);
    }
    return lacking
        || (writtenAsGain
            && entered.get(gain.state)
            && (isOwnGrowth(gain) || demography.isVital(gain)));
  }

  /** The better fits go first, and the infected before counters of them; freed beds go last. */
  private void findTransfers() {
    List<Product> gains = new ArrayList<>(openGainsOfInfected());
    BitSet resources = new BitSet();
    gains.forEach(gain -> uninfectedSource(gain).ifPresent(m -> resources.set(m.loss().state)));
    all.stream()
        .filter(p -> p.isOpenGain() && !factors.isInfected(p.state) && !p.passage.isFlow)
        .filter(p -> !demography.isBirthToAll(p))
        .sorted(Comparator.comparing(gain -> resources.get(gain.state)))
        .forEach(gains::add);
    for (Fit least : List.of(Fit.EQUAL, Fit.RELATED)) {
      for (Product gain : gains) {
        if (gain.isOpenGain()) {
          transferTo(gain, least);
        }
      }
    }
  }

  private void transferTo(Product gain, Fit least) {
    infectedSource(gain)
        .filter(match -> match.isAtLeast(least))
        .or(
            () ->
                pairing
                    .match(gain, state -> !factors.isInfected(state))
                    .filter(match -> !factors.isInfected(gain.state) && match.isAtLeast(least))
                    .filter(match -> pairing.covers(match.loss(), gain)))
        .ifPresent(match -> pairing.pair(gain, match.loss(), Kind.TRANSFER));
  }

  /** What the infected gain from nobody. */
  private void findProduction() {
    List<Product> gains =
        openGainsOfInfected().stream()
            .filter(gain -> factors.needsInfected(gain.states) && !demography.actsOnAll(gain))
            .filter(gain -> gain.passage.sign > 0)
            .toList();
    boolean guessed = all.stream().noneMatch(Product::counts) && cutCycle(gains);
    BitSet entered = targets(Product::counts);
    for (Product gain : gains) {
      if (gain.kind == null) {
        boolean growth = factors.vanishesWith(gain.states, gain.state);
        gain.kind = growth ? Kind.BIRTH : Kind.SHEDDING;
        if (guessed
            || growth
            || entered.get(gain.state)
            || factors.statesIn(gain.states).anyMatch(factors::isUninfectedCompartment)) {
          doubted.add(gain);
        }
      }
    }
    doubtShares(entered);
  }

  /** A share of a loss that is written as a gain, and that no other state accounts for. */
  private void doubtShares(BitSet entered) {
    all.stream()
        .filter(p -> p.isGain() && !p.passedOn && p.passage.sign > 0 && p.piece.sign > 0)
        .filter(p -> entered.get(p.state) && !p.lead().isGain() && isOwnGrowth(p))
        .filter(p -> !pairing.hasMirror(p, state -> true))
        .forEach(doubted::add);
  }

  /**
   * Where no host is seen to be infected, generations are counted at a contact with the uninfected,
   * else at a gain that is not linear, else at all gains. True for the last two, which are guesses.
   */
  private boolean cutCycle(List<Product> gains) {
    List<Product> contacts =
        all.stream()
            .filter(p -> gains.contains(p) || (p.partner != null && factors.isInfected(p.state)))
            .filter(p -> factors.isContact(p.states))
            .toList();
    contacts.forEach(gain -> gain.kind = Kind.INFECTION);
    if (!contacts.isEmpty()) {
      return false;
    }
    List<Product> lasting = gains.stream().filter(gain -> hasExit(gain.state)).toList();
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

  /** Only what is marked counts. A mark on the side of a loss means nothing. */
  private void obeyMarks() {
    doubted.clear();
    List<Product> leads = all.stream().map(Product::lead).toList();
    for (int k = 0; k < all.size(); k++) {
      Product product = all.get(k);
      Product lead = leads.get(k);
      boolean counts = isMarkedGain(product) || (product.piece.marked && isMarkedGain(lead));
      if (product.parent != null && counts != isMarkedGain(lead)) {
        product.parent = null;
        product.source = lead.source;
        product.kind = lead.kind;
      }
      if (counts) {
        product.kind = product.kind == Kind.VERTICAL ? Kind.VERTICAL : Kind.INFECTION;
        product.passedOn = false;
      } else if (product.kind != null && product.kind.infects()) {
        product.kind = product.source == Product.NONE ? null : Kind.TRANSFER;
      }
    }
  }

  /**
   * In an equation, the mark means something only for an infected state: a counter may repeat it.
   */
  private boolean isMarkedGain(Product product) {
    return product.piece.marked
        && product.piece.sign > 0
        && (factors.isInfected(product.state) || product.passage.isFlow);
  }
}
