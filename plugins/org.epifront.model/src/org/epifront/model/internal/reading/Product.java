package org.epifront.model.internal.reading;

import java.util.List;
import org.epifront.model.internal.reading.RateTerm.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One term of a state's rate when that is multiplied out, such as {@code -p β S I}, and what has
 * been found out about it. A product that only corrects another has that one as its parent, and
 * shares its meaning.
 */
final class Product {
  static final int NONE = -1;

  final Passage passage;
  final Passage.Piece piece;
  final int state;
  final double number;
  final Monomial monomial;

  /** The factors that hold a state. */
  final Monomial states;

  /** The other factors. */
  final Monomial constants;

  /** The number times the constants. It is never zero, so its sign tells a gain from a loss. */
  final double weight;

  @Nullable Product parent;
  @Nullable Kind kind;

  /** The state that this is taken from. */
  int source = NONE;

  /** The loss in the source that matches this gain. */
  @Nullable Product partner;

  /** Whether this is the other side of what some other state gains. */
  boolean passedOn;

  /** For {@code β N I} in {@code β (N - I - R) I}, the products that take from the total. */
  List<Product> remainder = List.of();

  Product(Passage passage, Passage.Piece piece, double number, Monomial monomial, Factors factors) {
    this.passage = passage;
    this.piece = piece;
    this.state = passage.state;
    this.number = number;
    this.monomial = monomial;
    states = monomial.only(factors::holdsState);
    constants = monomial.only(factor -> !factors.holdsState(factor));
    weight = number * factors.value(constants);
  }

  boolean isGain() {
    return weight > 0;
  }

  /** The product that gives this one its meaning. */
  Product lead() {
    return parent == null ? this : parent.lead();
  }

  /** Whether this is the other, or corrects it. */
  boolean belongsTo(Product other) {
    return equals(other) || (parent != null && parent.belongsTo(other));
  }

  /** A gain that corrects no other product, and has no meaning yet. */
  boolean isOpenGain() {
    return isGain() && parent == null && kind == null && !passedOn;
  }

  /** Whether it is read as new infection. */
  boolean counts() {
    Kind meaning = lead().kind;
    return meaning != null && meaning.infects();
  }

  /** Whether the two are the same but for the sign. */
  boolean mirrors(Product other) {
    return number == -other.number && monomial.equals(other.monomial);
  }

  /** Whether this is the other times constants, as {@code p γ I} is {@code γ I} times {@code p}. */
  boolean isShareOf(Product other) {
    if (other.constants.powers().isEmpty()) {
      // Any constant is a multiple of a number, so more is needed than that.
      return !constants.powers().isEmpty()
          && Math.abs(number) == Math.abs(other.number)
          && (Math.abs(number) != 1 || piece.equals(other.piece));
    }
    return constants.holds(other.constants);
  }
}
