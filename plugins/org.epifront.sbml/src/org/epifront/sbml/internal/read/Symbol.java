package org.epifront.sbml.internal.read;

import java.util.LinkedHashMap;
import java.util.Map;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.jspecify.annotations.Nullable;

/** What an SBML id stands for in formulas, with all that the file says about its value. */
final class Symbol {
  /** Local parameters and named stoichiometries count as parameters. */
  enum Kind {
    COMPARTMENT,
    SPECIES,
    PARAMETER,
    REACTION
  }

  final String id;
  final Kind kind;
  final Element element;

  /** The value at the start, from an attribute or an initial assignment, as formulas see it. */
  @Nullable Expr initial;

  /** From an assignment rule, or the kinetic law of a reaction. */
  @Nullable Expr rule;

  /** From a rate rule. */
  @Nullable Expr rate;

  /** What formulas divide the amount of a species by: its compartment, or 1. */
  Expr size = Expr.ONE;

  /** For a reaction, the amount that each species gains in one unit of it. */
  final Map<String, Expr> changes = new LinkedHashMap<>();

  boolean assignedByEvent;

  Symbol(String id, Kind kind, Element element) {
    this.id = id;
    this.kind = kind;
    this.element = element;
  }

  boolean isState() {
    return rule == null && (kind == Kind.SPECIES || rate != null);
  }

  boolean isConstant() {
    return rule == null && !isState() && !assignedByEvent;
  }

  /** A compartment of constant size 1, which formulas read better without. */
  boolean isUnitCompartment() {
    return kind == Kind.COMPARTMENT && isConstant() && initial != null && Exprs.is(initial, 1);
  }

  /** The file's name for it, if that says more than the id. */
  String label() {
    String name = element.get("name");
    return name.equals(element.get("id")) || name.equals(element.get("epifront:name")) ? "" : name;
  }
}
