package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/**
 * A stretch of the text that changes one state: a flow, or a summand of an equation. It is kept so
 * that what is found out about its {@link Product}s can be told in the user's own words.
 */
final class Passage {
  final int state;

  /** 1 for what is written as a gain, -1 for a loss. */
  final int sign;

  /** Without its sign. */
  final Expr rate;

  final Span span;
  final boolean isFlow;
  final List<Product> products = new ArrayList<>();

  /** The source of a flow with two ends. */
  int drained = Product.NONE;

  /** False once one of its products has cancelled against another passage. */
  boolean intact = true;

  /** A term of it, with brackets opened but names and shares such as {@code 1 - p} left whole. */
  static final class Piece {
    final int sign;
    final Expr rate;

    /** Whether it holds {@code infection(...)}, or is part of an {@code infection} flow. */
    final boolean marked;

    /** The number of products that it multiplies out to. */
    final int size;

    Piece(int sign, Expr rate, boolean marked, int size) {
      this.sign = sign;
      this.rate = rate;
      this.marked = marked;
      this.size = size;
    }
  }

  Passage(int state, int sign, Expr rate, Span span, boolean isFlow) {
    this.state = state;
    this.sign = sign;
    this.rate = rate;
    this.span = span;
    this.isFlow = isFlow;
  }
}
