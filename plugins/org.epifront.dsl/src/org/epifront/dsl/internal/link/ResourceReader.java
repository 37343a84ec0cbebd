package org.epifront.dsl.internal.link;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.linking.impl.XtextLinkingDiagnostic;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.AbstractParser;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseResult;
import org.epifront.dsl.epi.ModelFile;
import org.epifront.dsl.internal.lexer.Faults;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;

/** Parses and links the text of an EMF resource, and gives it the errors of syntax and names. */
public final class ResourceReader extends AbstractParser implements ILinker {
  @Override
  protected IParseResult doParse(Reader reader) {
    try {
      return doParse(CharStreams.toString(reader));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public IParseResult doParse(CharSequence text) {
    var faults = new Faults();
    ModelFile root = link(text.toString(), faults);
    return new ParseResult(
        root, NodeModelUtils.getNode(root).getRootNode(), faults.errorCount() > 0);
  }

  @Override
  public IParseResult parse(ParserRule rule, Reader reader) {
    throw new UnsupportedOperationException("Only a whole model can be parsed");
  }

  @Override
  public IParseResult parse(RuleCall call, Reader reader, int lookAhead) {
    throw new UnsupportedOperationException("Only a whole model can be parsed");
  }

  /** The tree is linked as it is parsed, so this only reports what was found. */
  @Override
  public void linkModel(EObject model, IDiagnosticConsumer diagnostics) {
    ICompositeNode root = NodeModelUtils.getNode(model).getRootNode();
    var faults = new Faults();
    link(root.getText(), faults);
    for (Diagnostic found : faults.list()) {
      INode node =
          Objects.<INode>requireNonNullElse(
              NodeModelUtils.findLeafNodeAtOffset(root, found.span().offset()), root);
      diagnostics.consume(
          new XtextLinkingDiagnostic(node, found.message(), found.code()),
          found.isError() ? Severity.ERROR : Severity.WARNING);
    }
  }

  private static ModelFile link(String text, Faults faults) {
    var tree = new SyntaxTree(new SourceText(null, text), faults);
    new Linker(tree, new SymbolTable(tree, faults), faults).link();
    return tree.root();
  }
}
