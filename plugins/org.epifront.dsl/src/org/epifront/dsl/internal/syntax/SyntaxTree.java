package org.epifront.dsl.internal.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.epifront.dsl.epi.ClaimStatement;
import org.epifront.dsl.epi.EpiPackage;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.dsl.epi.ModelFile;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.Space;
import org.epifront.dsl.epi.Statement;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.lexer.Tokens;
import org.epifront.model.Limits;
import org.epifront.model.ModelException;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/**
 * A text with its tokens, and the tree of the statements that have no syntax error.
 *
 * @param lost what is not in the tree because of a syntax error
 * @param incompleteBlocks the offsets of those that have lost a setting
 */
public record SyntaxTree(
    SourceText source,
    Keywords keywords,
    Tokens tokens,
    List<Segment> segments,
    ModelFile root,
    List<Segment> lost,
    Set<Integer> incompleteBlocks) {
  /** A longer text without any statement in it is some other kind of file. */
  private static final int FEW_TOKENS = 5;

  /** Throws {@link ModelException} for a text that is too large, or is no text at all. */
  public static SyntaxTree parse(SourceText source, FaultLog faults) {
    return parse(source, Keywords.installed(), faults);
  }

  public static SyntaxTree parse(SourceText source, Keywords keywords, FaultLog faults) {
    Tokens tokens = scan(source.text(), keywords, faults);
    List<Segment> segments = Splitter.split(source, tokens.code(), keywords);
    if (segments.stream().allMatch(segment -> Nesting.check(segment.tokens()).isEmpty())
        && TokenParser.parse("ModelFile", source.text(), tokens.code()).root()
            instanceof ModelFile root) {
      return new SyntaxTree(source, keywords, tokens, segments, root, List.of(), Set.of());
    }
    var recovery = new ErrorRecovery(segments, faults);
    TokenParser.Result rest = TokenParser.parse("ModelFile", source.text(), recovery.kept);
    if (!(rest.root() instanceof ModelFile root)) {
      Span place = Token.at(recovery.kept, rest.failure()).span();
      throw new ModelException("syntax", "This does not fit with what comes before it.", place);
    }
    return new SyntaxTree(
        source, keywords, tokens, segments, root, recovery.lost, recovery.incompleteBlocks);
  }

  private static Tokens scan(String text, Keywords keywords, FaultLog faults) {
    if (text.length() > Limits.MODEL_BYTES) {
      throw tooLarge();
    }
    if (text.indexOf('\0') >= 0) {
      throw new ModelException(
          "syntax", "This is not a text file. Save the model as plain text, in UTF-8.", Span.NONE);
    }
    Tokens tokens = Tokens.of(text, keywords, faults);
    if (tokens.code().size() > FEW_TOKENS
        && tokens.code().stream().noneMatch(Token::opensStatement)) {
      throw new ModelException(
          "syntax",
          "This is not a model, which begins like `model Sir`. For SBML, use the import.",
          tokens.get(0).span());
    }
    if (tokens.code().size() > Limits.TOKENS) {
      throw new ModelException(
          "too-large",
          "A model may have "
              + Limits.TOKENS
              + " names, numbers and operators at most. Put large tables in data files.",
          tokens.get(Limits.TOKENS).span());
    }
    DecimalCommas.warnOfRaisedPoints(text, tokens.code(), faults);
    return tokens;
  }

  public static ModelException tooLarge() {
    return new ModelException(
        "too-large",
        "A model file may have "
            + (Limits.MODEL_BYTES >> 20)
            + " MiB at most. Put large tables in data files.",
        Span.NONE);
  }

  /** Whether a statement is about this name, rather than computing with it. */
  public static boolean isSubject(Reference reference) {
    return reference.eContainmentFeature().getEType() == EpiPackage.Literals.REFERENCE;
  }

  /** Whether an element is part of the right side of a claim, where results have names. */
  public static boolean isClaimed(EObject element) {
    for (EObject part = element; part != null; part = part.eContainer()) {
      if (part.eContainer() instanceof ClaimStatement claim) {
        return part.equals(claim.getValue());
      }
    }
    return false;
  }

  /** The name after a claim's {@code in}. */
  public Optional<Token> scenarioName(ClaimStatement claim) {
    int next = tokens.indexAfter(extent(claim.getValue()).end());
    return Optional.of(tokens.get(next + 1))
        .filter(name -> tokens.get(next).is("in") && name.end() <= span(claim).end());
  }

  /** The statements of one type, in order. */
  public <T extends EObject> List<T> all(Class<T> type) {
    return root.getStatements().stream().filter(type::isInstance).map(type::cast).toList();
  }

  public boolean isIncomplete(ExperimentBlock block) {
    return incompleteBlocks.contains(span(block).offset());
  }

  public Span span(EObject element) {
    return spanOf(NodeModelUtils.getNode(element));
  }

  /** The span with any parentheses around the element. */
  public Span extent(EObject element) {
    return spanOf(NodeModelUtils.findActualNodeFor(element));
  }

  private static Span spanOf(INode node) {
    return new Span(node.getTotalOffset(), node.getTotalLength());
  }

  /** The element's first token is number 0. */
  public Token token(EObject element, int number) {
    return tokens.get(tokens.indexAfter(span(element).offset()) + number);
  }

  public Token lastToken(EObject element) {
    return tokens.get(tokens.indexAfter(span(element).end() - 1));
  }

  public List<Token> tokensOf(EObject element) {
    Span span = span(element);
    return tokens.code().subList(tokens.indexAfter(span.offset()), tokens.indexAfter(span.end()));
  }

  /** The token that names a declaration, a block or a reference. */
  public Token name(EObject element) {
    return token(element, element instanceof Statement || element instanceof Space ? 1 : 0);
  }

  /** The element's tokens on one line, without comments: a label for what it computes. */
  public String label(EObject element) {
    var label = new StringBuilder();
    int end = Integer.MAX_VALUE;
    for (Token token : tokensOf(element)) {
      label.append(token.offset() > end ? " " : "");
      label.append(token.kind() == Token.Kind.STRING ? source.text(token.span()) : token.text());
      end = token.end();
    }
    return label.toString();
  }
}
