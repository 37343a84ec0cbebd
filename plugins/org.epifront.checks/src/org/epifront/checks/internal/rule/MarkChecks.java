package org.epifront.checks.internal.rule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Damage;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;

/** Each {@code infection(...)} marks a gain of the infected, and no strain is left without one. */
final class MarkChecks extends ModelRule {
  private static final String CODE = "misplaced-infection";

  private final SamplePoint filled;

  /** What a term is without its marked parts. */
  private final Rewriter unmarkedRest = new Rewriter(this::withoutMarked);

  MarkChecks(ModelUnderCheck checked) {
    super(checked);
    filled = samples.point(samples.filled());
  }

  @Override
  void run() {
    if (!checked.isSound() || checked.scope().damage() != Damage.NONE) {
      return;
    }
    List<Expr> written = new ArrayList<>();
    model.terms().forEach(term -> written.addAll(term.expressions()));
    model.lets().forEach(let -> written.add(Exprs.name(let.name())));
    List<Expr> marks = marksIn(written);
    Set<Expr> gained = new HashSet<>();
    Set<Expr> lost = new HashSet<>();
    Set<Integer> marked = new HashSet<>();
    for (int state : model.infectedIndices()) {
      List<Ledger.Entry> entries = ledger.of(state);
      if (entries.stream().anyMatch(MarkChecks::isInfectionFlow)) {
        marked.add(state);
      }
      if (!marks.isEmpty() && sortMarks(entries, gained, lost)) {
        marked.add(state);
      }
    }
    marks.forEach(mark -> checkMark(mark, gained, lost));
    if (!marked.isEmpty() && checked.canBeAnalysed()) {
      checkStrains(marked);
    }
  }

  private void checkMark(Expr mark, Set<Expr> gained, Set<Expr> lost) {
    marksIn(mark.children())
        .forEach(
            inner -> report(inner, "This mark stands inside another, which covers it already."));
    if (lost.contains(mark) && !gained.contains(mark)) {
      report(mark, "This term is a loss of the infected, and so no new infection.");
    } else if (!gained.contains(mark) && (gained.isEmpty() || !isLossOfHosts(mark))) {
      report(
          mark,
          "No state on the `infected` line gains this marked term, so it does not count for R0. Mark the term where the infected gain it.");
    }
  }

  private static boolean isInfectionFlow(Ledger.Entry entry) {
    return entry.flow() != null && entry.flow().infection() && entry.wholeSign() > 0;
  }

  private List<Expr> marksIn(List<Expr> roots) {
    return names.nodes(roots).filter(e -> Exprs.isCall(e, Op.INFECTION)).toList();
  }

  private Expr withoutMarked(Expr e) {
    Expr definition = names.isConstant(e) ? null : names.definition(e);
    if (definition != null && !marksIn(List.of(definition)).isEmpty()) {
      return unmarkedRest.apply(definition);
    }
    return Exprs.isCall(e, Op.INFECTION) ? Expr.ZERO : e;
  }

  /** Tells whether any mark is gained. In {@code β*S*I - u*β*S*I}, the loss is part of the gain. */
  private boolean sortMarks(List<Ledger.Entry> entries, Set<Expr> gained, Set<Expr> lost) {
    Map<Boolean, List<Ledger.Entry>> byLoss =
        entries.stream()
            .filter(entry -> !marksIn(List.of(entry.term())).isEmpty())
            .collect(
                Collectors.partitioningBy(
                    e -> filled.gain(e) < e.sign() * filled.value(unmarkedRest.apply(e.term()))));
    List<Ledger.Entry> gains = byLoss.getOrDefault(false, List.of());
    gains.forEach(gain -> gained.addAll(marksIn(List.of(gain.term()))));
    for (Ledger.Entry loss : byLoss.getOrDefault(true, List.of())) {
      List<Integer> states = names.statesIn(loss.term());
      boolean part =
          gains.stream().anyMatch(gain -> states.containsAll(names.statesIn(gain.term())));
      (part ? gained : lost).addAll(marksIn(List.of(loss.term())));
    }
    return !gains.isEmpty();
  }

  /** It does no harm to mark the other side of an infection too. */
  private boolean isLossOfHosts(Expr mark) {
    return IntStream.range(0, model.states().size())
        .filter(state -> !isInfected(state))
        .mapToObj(ledger::of)
        .flatMap(List::stream)
        .anyMatch(
            entry -> filled.gain(entry) <= 0 && marksIn(List.of(entry.term())).contains(mark));
  }

  private void report(Expr mark, String message) {
    Span span = checked.spanOf(mark, Span.NONE);
    String text = checked.source().text(span);
    int word = text.indexOf(Op.INFECTION.symbol());
    QuickFix[] removal =
        word < 0
            ? new QuickFix[0]
            : new QuickFix[] {
              QuickFix.replace(
                  "Remove the mark",
                  new Span(span.offset() + word, Op.INFECTION.symbol().length()),
                  "")
            };
    checked.warning(CODE, message, span, removal);
  }

  /** Finds an infection that spreads by itself, among states to which no marked term leads. */
  private void checkStrains(Set<Integer> marked) {
    Map<Integer, List<Integer>> fed = new HashMap<>();
    Arrays.stream(model.infectedIndices())
        .forEach(i -> fed.put(i, InfectionExits.fedBy(checked, i)));
    Set<Integer> covered = reached(marked, fed);
    for (int state : model.infectedIndices()) {
      Set<Integer> strain = reached(fed.getOrDefault(state, List.of()), fed);
      List<Ledger.Entry> contacts = ledger.of(state).stream().filter(this::isContact).toList();
      if (!covered.contains(state) && strain.contains(state) && !contacts.isEmpty()) {
        checked.warning(
            CODE,
            "%s is not marked, and nor is any other term that leads to %s. Only marked terms count, so R0 would leave this infection out. Mark it too."
                .formatted(quote(contacts.get(0).term()), name(state)),
            checked.spanOf(contacts.get(0)),
            MarkFix.around(checked, "Mark it as new infection", contacts).stream()
                .toArray(QuickFix[]::new));
      }
    }
  }

  /** A gain by two states that meet, or by one and what remains of a total. */
  private boolean isContact(Ledger.Entry entry) {
    return filled.gain(entry) > 0
        && (proofs.vanishesWithout(i -> !isInfected(i)).test(entry.term())
            || names
                .nodes(entry.term())
                .anyMatch(e -> Exprs.isCall(e, Op.SUB) && names.uses(e, Uses.STATE)));
  }

  private static Set<Integer> reached(Collection<Integer> start, Map<Integer, List<Integer>> next) {
    Set<Integer> reached = new HashSet<>(start);
    Deque<Integer> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      next.getOrDefault(open.pop(), List.of()).stream().filter(reached::add).forEach(open::push);
    }
    return reached;
  }
}
