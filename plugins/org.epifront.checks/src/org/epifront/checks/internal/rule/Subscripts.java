package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.source.Span;

/** Spells a member of a family in the indices of an equation, which may hold for many strata. */
final class Subscripts {
  private static final Pattern BRACKETS = Pattern.compile("^[^\\[='′]*\\[([^\\]]*)\\]");

  private final ModelUnderCheck checked;

  /** For an index set and a label, the text that means it here. The subject's come first. */
  private final Map<List<String>, String> spellings = new HashMap<>();

  Subscripts(ModelUnderCheck checked, int state, Ledger.Entry entry) {
    this.checked = checked;
    learn(checked.names().state(state).name(), entry.span());
    Exprs.walk(
        entry.term(),
        e -> {
          if (e instanceof Expr.Name name) {
            learn(name.name(), checked.spanOf(e, Span.NONE));
          }
        });
  }

  private List<String> sets(String name) {
    return checked.model().strata().shapes().getOrDefault(Strata.family(name), List.of());
  }

  /** A name without brackets runs over its sets. */
  private List<String> subscripts(String name, Span place) {
    Matcher brackets = BRACKETS.matcher(checked.source().text(place));
    return brackets.find()
        ? Stream.of(brackets.group(1).split(",", -1))
            .map(text -> text.strip().replaceFirst("\\s+in\\s.*", ""))
            .toList()
        : sets(name);
  }

  private void learn(String name, Span place) {
    List<String> labels = Strata.labelsOf(name);
    List<String> texts = subscripts(name, place);
    for (int k = 0; place.length() > 0 && k < Math.min(labels.size(), texts.size()); k++) {
      spellings.putIfAbsent(List.of(sets(name).get(k), labels.get(k)), texts.get(k));
    }
  }

  /** The text for one member in place of another; subscripts that are right stay as they are. */
  String spell(Expr meant, Expr written) {
    String name = ((Expr.Name) meant).name();
    String old = ((Expr.Name) written).name();
    List<String> labels = Strata.labelsOf(name);
    List<String> texts = new ArrayList<>(subscripts(old, checked.spanOf(written, Span.NONE)));
    if (labels.isEmpty() || texts.size() != labels.size()) {
      return ExprPrinter.print(meant);
    }
    for (int k = 0; k < labels.size(); k++) {
      String label = labels.get(k);
      if (!label.equals(Strata.labelsOf(old).get(k))) {
        texts.set(
            k, spellings.getOrDefault(List.of(sets(name).get(k), label), ExprPrinter.label(label)));
      }
    }
    return Strata.family(name) + "[" + String.join(", ", texts) + "]";
  }
}
