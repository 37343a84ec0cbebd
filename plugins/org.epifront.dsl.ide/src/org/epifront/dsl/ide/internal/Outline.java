package org.epifront.dsl.ide.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.epifront.dsl.epi.EquationStatement;
import org.epifront.dsl.epi.EventBlock;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.dsl.epi.FlowStatement;
import org.epifront.dsl.epi.IndexSet;
import org.epifront.dsl.epi.LetDefinition;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.ScenarioBlock;
import org.epifront.dsl.epi.States;
import org.epifront.dsl.ide.EditorServices.Kind;
import org.epifront.dsl.ide.EditorServices.OutlineNode;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.model.source.Span;

/** The statements of a model, grouped by their kind. */
public final class Outline {
  private static final int LONGEST_DETAIL = 80;

  private final LinkedText snapshot;
  private final SyntaxTree tree;
  private final List<OutlineNode> groups = new ArrayList<>();

  private Outline(LinkedText snapshot) {
    this.snapshot = snapshot;
    this.tree = snapshot.tree();
  }

  public static List<OutlineNode> of(LinkedText snapshot) {
    return new Outline(snapshot).groups();
  }

  private List<OutlineNode> groups() {
    add("Index sets", tree.all(IndexSet.class), set -> named(set, set.getName(), afterSign(set)));
    add(
        "States",
        tree.all(States.class).stream().flatMap(each -> each.getStates().stream()).toList(),
        state -> named(state, tree.label(state), snapshot.isInfected(state) ? "infected" : ""));
    add(
        "Parameters",
        tree.all(ParameterDefinition.class),
        each ->
            named(
                each,
                each.getName(),
                "= "
                    + text(tree.extent(each.getValue()))
                    + (each.getDescription() == null ? "" : "  " + each.getDescription())));
    add(
        "Let values",
        tree.all(LetDefinition.class),
        let -> named(let, let.getName(), afterSign(let)));
    add("Flows", tree.all(FlowStatement.class), this::flow);
    add(
        "Equations",
        tree.all(EquationStatement.class),
        each ->
            leaf(
                each,
                tree.label(each.getState()) + "'",
                afterSign(each),
                Kind.STATE,
                tree.span(each.getState())));
    add(
        "Events",
        tree.all(EventBlock.class),
        event ->
            named(
                event, event.getName(), text(tree.token(event, 2).through(tree.lastToken(event)))));
    add(
        "Scenarios",
        tree.all(ScenarioBlock.class),
        each ->
            named(
                each,
                each.getName(),
                each.getValues().stream().map(tree::label).collect(Collectors.joining(", "))));
    add(
        "Experiments",
        tree.all(ExperimentBlock.class),
        block -> named(block, block.getName(), block.getKind()));
    return groups;
  }

  private <T extends EObject> void add(
      String title, List<T> elements, Function<T, OutlineNode> node) {
    List<OutlineNode> children = elements.stream().map(node).toList();
    if (!children.isEmpty()) {
      int start = children.get(0).extent().offset();
      var extent = new Span(start, children.get(children.size() - 1).extent().end() - start);
      groups.add(
          new OutlineNode(title, "", Kind.KEYWORD, children.get(0).span(), extent, children));
    }
  }

  private OutlineNode flow(FlowStatement flow) {
    String sources = flow.getSources().stream().map(tree::label).collect(Collectors.joining(", "));
    String target = flow.getTarget() == null ? "" : tree.label(flow.getTarget());
    Span rate = tree.extent(flow.getRate());
    String detail = text(rate) + (flow.isPerCapita() ? " per capita" : "");
    return leaf(flow, (sources + " → " + target).strip(), detail, Kind.FUNCTION, tree.span(flow));
  }

  private OutlineNode named(EObject element, String name, String detail) {
    return leaf(
        element,
        name,
        detail,
        TokenClassifier.kindOf(element, snapshot),
        tree.name(element).span());
  }

  private OutlineNode leaf(EObject element, String name, String detail, Kind kind, Span span) {
    boolean cut = detail.codePointCount(0, detail.length()) > LONGEST_DETAIL;
    String shown =
        cut ? detail.substring(0, detail.offsetByCodePoints(0, LONGEST_DETAIL)) + "…" : detail;
    return new OutlineNode(name, shown, kind, span, tree.span(element), List.of());
  }

  private String afterSign(EObject statement) {
    Token sign =
        tree.tokensOf(statement).stream().filter(token -> token.is("=")).findFirst().orElseThrow();
    return text(sign.through(tree.lastToken(statement)));
  }

  private String text(Span span) {
    return tree.source().text(span).replaceAll("\\s+", " ");
  }
}
