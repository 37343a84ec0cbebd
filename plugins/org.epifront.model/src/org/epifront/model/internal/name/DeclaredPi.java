package org.epifront.model.internal.name;

import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** Keeps the number π apart from a model's own {@code pi} or {@code π}, which is typeset alike. */
public final class DeclaredPi {
  /** One digit short of the number, so that no printer knows it by name. */
  private static final Expr IN_DIGITS = Exprs.num(3.14159265358979);

  private DeclaredPi() {}

  /** For display by a printer that knows no model. Plain text needs only {@link Model#print}. */
  public static Expr apart(Model model, Expr e) {
    return model.declares("pi") || model.declares("π")
        ? Exprs.rewrite(e, node -> Exprs.is(node, Math.PI) ? IN_DIGITS : node)
        : e;
  }
}
