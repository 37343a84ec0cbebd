package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.model.Equation;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.reading.Division;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.reading.Monomial;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Writes {@code infection(...)} around the new infections of a model, and changes no value. */
final class MarkFix {
  /** An equation is spelled out for so many strata at most; more could not be read. */
  private static final int MOST_STRATA = 12;

  private final ModelUnderCheck checked;
  private final Model model;
  private final Expansion expansion = Expansion.inNames(name -> null);

  MarkFix(ModelUnderCheck checked) {
    this.checked = checked;
    model = checked.model();
  }

  /** None if the model has a name of its own for the mark. */
  static Optional<QuickFix> around(
      ModelUnderCheck checked, String label, List<Ledger.Entry> terms) {
    return fix(checked, label, terms.stream().map(term -> wrap(checked, term)).toList());
  }

  private static Optional<QuickFix> fix(
      ModelUnderCheck checked, String label, List<TextEdit> edits) {
    boolean possible =
        !checked.model().declares(Op.INFECTION.symbol())
            && !edits.isEmpty()
            && edits.stream().allMatch(edit -> edit.span().length() > 0);
    return possible
        ? Optional.of(new QuickFix(label, edits.stream().distinct().toList()))
        : Optional.empty();
  }

  private static TextEdit wrap(ModelUnderCheck checked, Ledger.Entry term) {
    Span span = checked.spanOf(term.term(), Span.NONE);
    return new TextEdit(span, Op.INFECTION.symbol() + "(" + checked.source().text(span) + ")");
  }

  /** Marks all the infections of a division, since only marked terms count. */
  Optional<QuickFix> of(String label, Division division) {
    int[] infected = model.infectedIndices();
    Map<Span, List<Equation>> byStatement =
        model.equations().stream().collect(Collectors.groupingBy(Equation::span));
    Map<String, Expr> marked = new HashMap<>();
    Map<Ledger.Entry, TextEdit> wraps = new LinkedHashMap<>();
    Set<Span> unmarked = new HashSet<>();
    Set<Span> rewritten = new LinkedHashSet<>();
    for (int k = 0; k < infected.length; k++) {
      Expr infections = division.infections().get(k);
      Expr mark = Exprs.is(infections, 0) ? infections : Exprs.call(Op.INFECTION, infections);
      marked.put(model.states().get(infected[k]).name(), plus(mark, division.transitions().get(k)));
      List<Ledger.Entry> entries =
          checked.ledger().of(infected[k]).stream().filter(e -> e.wholeSign() > 0).toList();
      Optional<List<Ledger.Entry>> terms = termsOf(infections, entries);
      for (Ledger.Entry entry : entries) {
        if (terms.isEmpty()) {
          rewritten.add(entry.span());
        } else if (terms.get().contains(entry)) {
          wraps.put(entry, wrap(checked, entry));
        } else {
          unmarked.add(checked.spanOf(entry));
        }
      }
    }
    // One text may serve several strata, and be an infection in some of them alone.
    wraps.forEach(
        (entry, edit) -> {
          if (unmarked.contains(edit.span()) || edit.span().length() == 0) {
            rewritten.add(entry.span());
          }
        });
    wraps.keySet().removeIf(entry -> rewritten.contains(entry.span()));
    List<TextEdit> edits = new ArrayList<>(wraps.values());
    rewritten.forEach(s -> edits.add(rewrite(byStatement.getOrDefault(s, List.of()), marked)));
    return fix(checked, label, edits);
  }

  /**
   * Writes a statement anew, with an equation for each of its states; an empty span if it cannot.
   */
  private TextEdit rewrite(List<Equation> equations, Map<String, Expr> rates) {
    List<String> lines = new ArrayList<>();
    for (Equation equation : equations) {
      Expr rate = rates.getOrDefault(equation.state(), equation.rate());
      if (equations.size() == 1) {
        return new TextEdit(checked.spanOf(equation.rate(), Span.NONE), model.print(rate));
      }
      lines.add(model.print(Exprs.name(equation.state())) + "' = " + model.print(rate));
    }
    boolean readable = !lines.isEmpty() && lines.size() <= MOST_STRATA;
    return new TextEdit(
        readable ? equations.get(0).span() : Span.NONE, String.join(checked.newline(), lines));
  }

  /** The sum without brackets around the second part. */
  private static Expr plus(Expr sum, Expr more) {
    if (Exprs.isCall(more, Op.ADD, Op.SUB)) {
      Expr last = Exprs.arg(more, 1);
      return plus(
          plus(sum, Exprs.arg(more, 0)), Exprs.isCall(more, Op.ADD) ? last : Exprs.neg(last));
    }
    return Exprs.withoutMinus(more).map(e -> Exprs.sub(sum, e)).orElse(Exprs.add(sum, more));
  }

  /** The written terms that add up to this, if there are such. */
  private Optional<List<Ledger.Entry>> termsOf(Expr sum, List<Ledger.Entry> entries) {
    Set<Monomial> wanted = expansion.of(model.inline(sum)).keySet();
    List<Ledger.Entry> chosen =
        entries.stream()
            .filter(entry -> !Exprs.is(entry.term(), 0))
            .filter(entry -> wanted.containsAll(expansion.of(model.inline(entry.term())).keySet()))
            .toList();
    Expr rest = model.inline(sum);
    for (Ledger.Entry entry : chosen) {
      rest = Exprs.call(entry.sign() > 0 ? Op.SUB : Op.ADD, rest, model.inline(entry.term()));
    }
    return expansion.of(rest).isEmpty() ? Optional.of(chosen) : Optional.empty();
  }
}
