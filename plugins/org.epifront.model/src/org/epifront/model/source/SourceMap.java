package org.epifront.model.source;

import java.util.IdentityHashMap;
import org.epifront.model.expr.Expr;

/** Where each expression node of a model was written. Nodes are told apart by identity. */
public final class SourceMap {
  public static final SourceMap EMPTY =
      new SourceMap(new SourceText(null, ""), new IdentityHashMap<>());

  private final SourceText source;
  private final IdentityHashMap<Expr, Span> spans;

  public SourceMap(SourceText source, IdentityHashMap<Expr, Span> spans) {
    this.source = source;
    this.spans = new IdentityHashMap<>(spans);
  }

  public SourceText source() {
    return source;
  }

  /** The place of a node, or the fallback for one that was derived or overridden. */
  public Span spanOf(Expr node, Span fallback) {
    return spans.getOrDefault(node, fallback);
  }
}
