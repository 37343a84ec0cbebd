package org.epifront.model.internal.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.model.internal.reading.Pairing.Fit;
import org.epifront.model.internal.reading.Pairing.Match;
import org.epifront.model.internal.reading.RateTerm.Kind;

/**
 * Decides what each product means, unless {@link Marks} do. <b>A new infection adds a host to the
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

  private final ProductTable products;
  private final Factors factors;
  private final Pairing pairing;
  private final Demography demography;

  Transmission(ProductTable products, int stateCount) {
    this.products = products;
    factors = products.factors;
    pairing = new Pairing(products);
    demography = new Demography(products, stateCount);
    all = products.all();
    for (int state = 0; state < stateCount; state++) {
      Corrections.find(products, state, pairing);
    }
    findContacts();
    findRemainders();
    findReductions();
    findBirthsInfected();
    findTransfers();
    partsPassedOn = pairing.settle(all);
    doubted.addAll(Production.read(products, pairing, demography));
    if (all.stream().anyMatch(product -> product.piece.marked)) {
      doubted.clear();
      Marks.obey(all, factors);
    }
  }

  private Optional<Match> uninfectedSource(Product gain) {
    return pairing
        .match(gain, state -> !factors.isInfected(state))
        .filter(match -> !demography.isFeeding(gain))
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
        .filter(match -> match.fit() == Fit.EQUAL || !demography.actsOnAll(gain))
        .filter(match -> match.isAtLeast(Fit.RELATED) && pairing.covers(match.loss(), gain));
  }

  /**
   * The infected states that the uninfected can reach. The others are reservoirs, such as water.
   */
  private BitSet hosts() {
    Map<Integer, List<Integer>> onward = new HashMap<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (Product gain : all) {
      if (!gain.isGain() || gain.parent != null || !factors.isInfected(gain.state)) {
        continue;
      }
      if (gain.counts() || (gain.isOpenGain() && uninfectedSource(gain).isPresent())) {
        open.add(gain.state);
      } else {
        int source =
            gain.isOpenGain()
                ? infectedSource(gain).map(m -> m.loss().state).orElse(Product.NONE)
                : gain.source;
        onward.computeIfAbsent(source, key -> new ArrayList<>()).add(gain.state);
      }
    }
    BitSet hosts = new BitSet();
    while (!open.isEmpty()) {
      int state = open.pop();
      if (!hosts.get(state)) {
        hosts.set(state);
        open.addAll(onward.getOrDefault(state, List.of()));
      }
    }
    return hosts;
  }

  /**
   * Where an infected state loses the product too, it is a transfer if that state holds hosts, as
   * with patients who take beds. It is an infection if not, as with virions that enter cells. If
   * the uninfected state is mortal, it may be a predator that its prey infects: that is in doubt,
   * and goes by whose death rate the target has.
   */
  private void findContacts() {
    BitSet hosts = hosts();
    for (Product gain : products.openGainsOfInfected()) {
      Match match = uninfectedSource(gain).orElse(null);
      if (match == null) {
        continue;
      }
      Match rival =
          infectedSource(gain)
              .filter(other -> hosts.get(other.loss().state) && other.isAtLeast(match.fit()))
              .orElse(null);
      if (rival == null || (diesLike(gain, match) && !diesLike(gain, rival))) {
        pairing.pair(gain, match.loss(), Kind.INFECTION);
      }
      if (rival != null && !demography.ownLosses(match.loss().state).isEmpty()) {
        doubted.add(gain);
      }
    }
  }

  private boolean diesLike(Product gain, Match source) {
    return !Collections.disjoint(
        demography.ownLosses(gain.state), demography.ownLosses(source.loss().state));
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
    Monomial infectious = factors.infectious(loss.states);
    return products.of(loss.state).stream()
        .filter(gain -> gain.kind == Kind.INFECTION)
        .filter(
            gain ->
                keepers.contains(gain.source)
                    || ((lessens || gain.source == Product.NONE)
                        && infectious.holds(factors.infectious(gain.states))))
        .max(
            Comparator.<Product, Boolean>comparing(gain -> keepers.contains(gain.source))
                .thenComparing(gain -> gain.states.equals(loss.states)));
  }

  /** The susceptibles are what remains of a total, as in {@code β (N - I) I}. */
  private void findRemainders() {
    for (Product gain : products.openGainsOfInfected()) {
      if (!gain.remainder.isEmpty()
          && infectedSource(gain).isEmpty()
          && !demography.isCrowding(gain)
          && !isGrowthOfWhatOthersFeed(gain)
          && products.hasExit(gain)) {
        gain.kind = Kind.INFECTION;
        products.like(gain).stream()
            .filter(loss -> loss.mirrors(gain) && factors.isUninfectedCompartment(loss.state))
            .findFirst()
            .ifPresent(loss -> pairing.pair(gain, loss, Kind.INFECTION));
      }
    }
  }

  /** As with bacteria that are shed, and also grow by {@code r B (1 - B/K)}. */
  private boolean isGrowthOfWhatOthersFeed(Product gain) {
    return products.isOwnGrowth(gain)
        && products.of(gain.state).stream()
            .filter(p -> p.isGain() && p.parent == null && p.remainder.isEmpty())
            .anyMatch(
                other ->
                    other.source == Product.NONE
                        ? !factors.vanishesWith(other.states, gain.state)
                            && factors.needsInfected(other.states)
                            && infectedSource(other).isEmpty()
                            && demography.returns(other).findAny().isEmpty()
                        : gain.remainder.stream()
                            .noneMatch(p -> factors.vanishesWith(p.states, other.source)));
  }

  /**
   * Births to the infected that enter a state of hosts. Papers differ on these, so they are in
   * doubt unless a flow spells them out. A state that no infection enters, and that renews itself
   * in this way, is taken to last longer instead, however it is written.
   */
  private void findBirthsInfected() {
    BitSet entered = products.targets(Product::counts);
    BitSet implicit =
        products.targets(product -> product.counts() && product.lead().source == Product.NONE);
    BitSet hosts = hosts();
    BitSet susceptible = products.susceptible();
    for (Product gain : all) {
      if (!hosts.get(gain.state)
          || !mayBeBirths(gain)
          || !isBirth(gain, pairing.hasMirror(gain, susceptible::get), implicit, entered)) {
        continue;
      }
      gain.parent = null;
      boolean counts = entered.get(gain.state) || !products.isOwnGrowth(gain);
      gain.kind = counts ? Kind.VERTICAL : Kind.BIRTH;
      if (!gain.passage.isFlow || !counts) {
        doubted.add(gain);
      }
      joinCrowding(gain);
    }
  }

  /**
   * In {@code (δ - c*N)*(1 - q)*Y} the share applies to {@code c*N} too, so that lessens the
   * births. In {@code (δ - c*N)*Y} it may as well be deaths, and is left alone.
   */
  private void joinCrowding(Product births) {
    if (births.piece.sign < 0
        || !factors.isLinear(births.states)
        || !products.isScaled(births.passage.rate)) {
      return;
    }
    for (Product other : births.passage.products) {
      if (other.piece.sign < 0 && !factors.isLinear(other.states)) {
        other.parent = births;
        other.kind = null;
        other.partner = null;
        other.source = Product.NONE;
        doubted.remove(other);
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
    if (!lacking && demography.isTravel(gain)) {
      return false;
    }
    if (gain.passage.isFlow) {
      return gain.passage.sign > 0
          && (lacking
              || (gain.remainder.isEmpty()
                  && (entered.get(gain.state) || products.isOwnGrowth(gain))));
    }
    return isBirthInEquation(gain, lacking, entered);
  }

  private boolean isBirthInEquation(Product gain, boolean lacking, BitSet entered) {
    if (!factors.isLinear(gain.states)) {
      return demography.isFeeding(gain)
          || (lacking && gain.parent == null && !demography.lessensCrowding(gain));
    }
    boolean writtenAsGain = gain.passage.sign > 0 && gain.remainder.isEmpty();
    if (gain.parent != null) {
      return (lacking || writtenAsGain) && demography.isVital(gain.parent);
    }
    return lacking
        || (writtenAsGain
            && entered.get(gain.state)
            && (products.isOwnGrowth(gain) || demography.isVital(gain)));
  }

  /** The better fits go first, and the infected before counters of them; freed beds go last. */
  private void findTransfers() {
    List<Product> gains = new ArrayList<>(products.openGainsOfInfected());
    BitSet resources = new BitSet();
    gains.forEach(gain -> uninfectedSource(gain).ifPresent(m -> resources.set(m.loss().state)));
    all.stream()
        .filter(p -> p.isOpenGain() && !factors.isInfected(p.state) && !p.passage.isFlow)
        .filter(p -> !demography.isBirthToAll(p) && !demography.lessensCrowding(p))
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
}
