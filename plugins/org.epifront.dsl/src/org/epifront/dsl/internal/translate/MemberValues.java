package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.xtext.EcoreUtil2;
import org.epifront.dsl.epi.Binding;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.LetDefinition;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.ScenarioBlock;
import org.epifront.dsl.epi.StateDefinition;
import org.epifront.dsl.epi.Statement;
import org.epifront.dsl.epi.Symbol;
import org.epifront.dsl.internal.syntax.MessageParts;
import org.epifront.model.Assignment;
import org.epifront.model.source.Damage;

/** Gives values to members. Of two for one member, that with more labels written out wins. */
final class MemberValues {
  private record Entry(Assignment assignment, int labels) {}

  private final Expressions expressions;
  private final Context context;
  private final String what;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /**
   * An empty set of values.
   *
   * @param what such as {@code an initial value}
   */
  MemberValues(Expressions expressions, String what) {
    this.expressions = expressions;
    this.context = expressions.context;
    this.what = what;
  }

  /** Values for states alone, as in a {@code start} line. */
  static List<Assignment> ofStates(Expressions expressions, List<Binding> bindings, Place place) {
    var values = new MemberValues(expressions, "a value");
    for (Binding binding : bindings) {
      values.addToStates(binding.getTarget(), binding.getValue(), place);
    }
    return values.list();
  }

  void addToStates(Reference target, Expression value, Place place) {
    add(
        target,
        value,
        place,
        StateDefinition.class::isInstance,
        "Only a state can have " + what + " here.");
  }

  void addToStatesOrParameters(Binding binding, Place place) {
    add(
        binding.getTarget(),
        binding.getValue(),
        place,
        symbol -> !(symbol instanceof LetDefinition),
        "Only a parameter or a state can be set.");
  }

  private void add(
      Reference target, Expression value, Place place, Predicate<Symbol> kinds, String advice) {
    List<Cursor> cursors = new ArrayList<>();
    Selection selection = expressions.selector.subject(target, cursors, kinds, advice);
    if (selection == null) {
      context.lose(isInExperiment(target) ? Damage.EXPERIMENTS : Damage.STATEMENTS);
      return;
    }
    IndexScope scope = IndexScope.of(place, cursors);
    int labels = selection.fixedCount();
    context.expand(
        cursors,
        target,
        () -> {
          String member = selection.member();
          Entry earlier = entries.get(member);
          if (earlier != null && earlier.labels() == labels) {
            int line = context.tree.source().line(earlier.assignment().span().offset());
            context.error(
                "duplicate-name",
                "%s already has %s, on line %s. Remove one of them."
                    .formatted(MessageParts.quote(earlier.assignment().name()), what, line),
                target);
          } else if (member != null && (earlier == null || earlier.labels() < labels)) {
            entries.put(
                member,
                new Entry(
                    new Assignment(
                        member, expressions.translate(value, scope), context.span(target)),
                    labels));
          }
        });
  }

  private static boolean isInExperiment(Reference target) {
    Statement statement = EcoreUtil2.getContainerOfType(target, Statement.class);
    return statement instanceof ScenarioBlock || statement instanceof ExperimentBlock;
  }

  List<Assignment> list() {
    return entries.values().stream().map(Entry::assignment).toList();
  }

  Optional<Assignment> of(String member) {
    return Optional.ofNullable(entries.get(member)).map(Entry::assignment);
  }
}
