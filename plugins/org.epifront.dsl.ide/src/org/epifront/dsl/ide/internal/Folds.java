package org.epifront.dsl.ide.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epifront.dsl.epi.ClaimStatement;
import org.epifront.dsl.epi.EquationStatement;
import org.epifront.dsl.epi.FlowStatement;
import org.epifront.dsl.epi.Initial;
import org.epifront.dsl.epi.LetDefinition;
import org.epifront.dsl.epi.NamedBlock;
import org.epifront.dsl.epi.ParameterDefinition;
import org.epifront.dsl.epi.Statement;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** The regions that an editor can fold. */
public final class Folds {
  private static final List<Class<? extends Statement>> RUNS =
      List.of(
          ParameterDefinition.class,
          LetDefinition.class,
          FlowStatement.class,
          EquationStatement.class,
          Initial.class,
          ClaimStatement.class);

  private Folds() {}

  public static List<Span> of(LinkedText snapshot) {
    SyntaxTree tree = snapshot.tree();
    SourceText source = tree.source();
    List<Span> folds = new ArrayList<>();
    addRuns(
        source,
        tree.tokens().comments().stream().filter(Token::startsLine).map(Token::span).toList(),
        folds);
    for (Class<? extends Statement> kind : RUNS) {
      addRuns(source, tree.all(kind).stream().map(tree::span).toList(), folds);
    }
    tree.all(NamedBlock.class).forEach(block -> folds.add(tree.span(block)));
    folds.removeIf(span -> source.line(span.offset()) == source.line(span.end()));
    folds.sort(Comparator.comparingInt(Span::offset));
    return folds;
  }

  /** Joins the spans that lie on neighbouring lines. */
  private static void addRuns(SourceText source, List<Span> spans, List<Span> folds) {
    int first = 0;
    for (int i = 0; i < spans.size(); i++) {
      int end = spans.get(i).end();
      if (i + 1 == spans.size() || source.line(spans.get(i + 1).offset()) > source.line(end) + 1) {
        folds.add(new Span(spans.get(first).offset(), end - spans.get(first).offset()));
        first = i + 1;
      }
    }
  }
}
