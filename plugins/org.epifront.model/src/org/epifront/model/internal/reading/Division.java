package org.epifront.model.internal.reading;

import java.util.List;
import org.epifront.model.expr.Expr;

/**
 * The rates of the infected states, in the model's order, each as the sum of two parts. They are in
 * the user's names; inline them before use.
 */
public record Division(List<Expr> infections, List<Expr> transitions) {}
