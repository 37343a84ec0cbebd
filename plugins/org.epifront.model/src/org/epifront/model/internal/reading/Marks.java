package org.epifront.model.internal.reading;

import java.util.List;
import org.epifront.model.internal.reading.RateTerm.Kind;

/** In a model with marks, only what is marked counts. A mark on a loss means nothing. */
final class Marks {
  private Marks() {}

  /** Overrules what was counted. The source that was found for a gain stays. */
  static void obey(List<Product> all, Factors factors) {
    List<Product> leads = all.stream().map(Product::lead).toList();
    for (int k = 0; k < all.size(); k++) {
      Product product = all.get(k);
      Product lead = leads.get(k);
      boolean counts =
          isMarkedGain(product, factors) || (product.piece.marked && isMarkedGain(lead, factors));
      if (product.parent != null && counts != isMarkedGain(lead, factors)) {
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
  private static boolean isMarkedGain(Product product, Factors factors) {
    return product.piece.marked
        && product.piece.sign > 0
        && (factors.isInfected(product.state) || product.passage.isFlow);
  }
}
