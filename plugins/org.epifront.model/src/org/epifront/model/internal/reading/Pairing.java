package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.epifront.model.internal.reading.RateTerm.Kind;

/**
 * Finds the state that a gain is taken from: one that the gain needs, and that loses a like
 * product. Nothing else pairs terms.
 */
final class Pairing {
  /** What rounding may leave of shares that add up to a whole. */
  private static final double ROUNDING = 1e-9;

  /** How well a loss fits a gain with the same states, from worst to best. */
  enum Fit {
    UNRELATED,
    /** They have a parameter in common, or are both mere numbers. */
    RELATED,
    /** The gain is a share of the loss. */
    SHARE,
    EQUAL
  }

  /** A loss that a gain may come from. */
  record Match(Product loss, Fit fit) {
    boolean isAtLeast(Fit least) {
      return fit.compareTo(least) >= 0;
    }
  }

  private record Account(int state, Monomial monomial) {}

  private final ProductTable products;
  private final Factors factors;

  /** What each state loses of each product of states, and no other has gained yet. */
  private final Map<Account, Double> unclaimed = new HashMap<>();

  Pairing(ProductTable products) {
    this.products = products;
    this.factors = products.factors;
  }

  Fit fit(Product gain, Product loss) {
    if (gain.mirrors(loss)) {
      return Fit.EQUAL;
    }
    if (gain.isShareOf(loss)) {
      return Fit.SHARE;
    }
    boolean related =
        gain.constants.equals(loss.constants)
            || !Collections.disjoint(
                factors.ingredients(gain.constants), factors.ingredients(loss.constants));
    return related ? Fit.RELATED : Fit.UNRELATED;
  }

  /** Whether an uninfected state, which it needs, has the whole of it with the other sign. */
  boolean isDrawn(Product product) {
    return (!product.isGain() || products.isLostBy(product, state -> !factors.isInfected(state)))
        && products.like(product).stream()
            .anyMatch(
                other ->
                    other.isGain() != product.isGain()
                        && !factors.isInfected(other.state)
                        && fit(product, other).compareTo(Fit.SHARE) >= 0
                        && factors.vanishesWith(product.states, other.state));
  }

  /** The best fitting loss in one of the chosen states. */
  Optional<Match> match(Product gain, IntPredicate among) {
    if ((gain.passage.isFlow && gain.passage.sign < 0) || !products.isLostBy(gain, among)) {
      return Optional.empty();
    }
    for (Product loss : products.same(gain)) {
      if (!loss.isGain() && gain.mirrors(loss) && among.test(loss.state) && canLose(loss, gain)) {
        return Optional.of(new Match(loss, Fit.EQUAL));
      }
    }
    return nearest(gain, among);
  }

  /** Where no loss is equal to the gain. */
  private Optional<Match> nearest(Product gain, IntPredicate among) {
    Match best = null;
    for (Product loss : products.like(gain)) {
      if (loss.isGain() || !among.test(loss.state) || !canLose(loss, gain)) {
        continue;
      }
      var match = new Match(loss, fit(gain, loss));
      if (match.fit == Fit.SHARE) {
        return Optional.of(match);
      }
      best = best != null && best.isAtLeast(match.fit) ? best : match;
    }
    return Optional.ofNullable(best);
  }

  private boolean canLose(Product loss, Product gain) {
    if (loss.parent != null
        || loss.state == gain.state
        || !(factors.isCompartment(loss.state) || factors.isInfected(gain.state))) {
      return false;
    }
    if (!factors.vanishesWith(loss.states, loss.state)) {
      // So many doses a day, say, which are written once in each equation.
      return gain.mirrors(loss)
          && loss.piece.sign < 0
          && gain.piece.sign > 0
          && factors.statesIn(loss.states).noneMatch(factors::isInfected);
    }
    // Admission to the beds that remain is a transfer only if the source loses just as much.
    return !factors.isInfected(loss.state)
        || gain.remainder.stream().allMatch(taken -> hasMirror(taken, s -> s == loss.state));
  }

  /** Whether one of the chosen states has the same product with the other sign. */
  boolean hasMirror(Product product, IntPredicate among) {
    return products.same(product).stream()
        .anyMatch(p -> p.state != product.state && among.test(p.state) && p.mirrors(product));
  }

  /**
   * Whether the source loses enough. A dying cell that releases a thousand virions is no transfer,
   * and nor is a counter of what another state has gained already.
   */
  boolean covers(Product loss, Product gain) {
    double gained = net(gain);
    return gained <= -loss.weight * (1 + ROUNDING)
        && gained <= unclaimed(loss) - ROUNDING * loss.weight;
  }

  void pair(Product gain, Product loss, Kind kind) {
    unclaimed.put(new Account(loss.state, loss.states), unclaimed(loss) - net(gain));
    gain.kind = kind;
    gain.source = loss.state;
    gain.partner = loss;
  }

  /** The weight of a product with its shares. */
  private double net(Product lead) {
    return products.net(lead, p -> p.belongsTo(lead));
  }

  private double unclaimed(Product loss) {
    return unclaimed.computeIfAbsent(
        new Account(loss.state, loss.states), key -> -products.net(loss, p -> !p.lead().isGain()));
  }

  /**
   * Marks the other side of every gain that has a source. Where a state passes on only a part of a
   * loss, the part is given back here, as a correction to that loss.
   */
  List<Product> settle(List<Product> all) {
    Map<Account, Double> owed = new LinkedHashMap<>();
    Map<Account, Product> losses = new HashMap<>();
    for (Product product : all) {
      Product loss = product.lead().partner;
      if (loss != null) {
        var account = new Account(loss.state, product.monomial);
        owed.merge(account, product.number, Double::sum);
        losses.put(account, loss);
      }
    }
    for (Product product : all) {
      var account = new Account(product.state, product.monomial);
      double due = owed.getOrDefault(account, 0.0);
      if (product.lead().kind == null && -due / product.number >= 1 - ROUNDING) {
        product.passedOn = true;
        double left = due + product.number;
        owed.put(account, Math.abs(left) <= ROUNDING * Math.abs(due) ? 0 : left);
      }
    }
    List<Product> parts = new ArrayList<>();
    losses.keySet().removeIf(account -> owed.getOrDefault(account, 0.0) == 0);
    owed.forEach(
        (account, number) -> {
          Product loss = losses.get(account);
          if (loss != null) {
            var unwritten = new Passage.Piece(1, loss.piece.rate, false, 0);
            var part = new Product(loss.passage, unwritten, number, account.monomial, factors);
            part.parent = loss;
            parts.add(part);
          }
        });
    return parts;
  }
}
