package org.epifront.dsl;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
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
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.ReplaceRegion;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.link.Linker;
import org.epifront.dsl.internal.link.SymbolTable;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.model.ModelException;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;

/** Parses and links the text of an EMF resource, and gives it the errors of syntax and names. */
final class ResourceReader extends AbstractParser implements ILinker {
  /** A linked tree, as Xtext keeps it for a resource. */
  static final class LinkedTree extends org.eclipse.xtext.parser.ParseResult {
    final SyntaxTree tree;
    final SymbolTable table;

    /** The text, even if it was refused as a whole and the tree is empty. */
    final String text;

    private final FaultLog faults;

    private LinkedTree(String text, SyntaxTree tree, FaultLog faults) {
      super(
          tree.root(), NodeModelUtils.getNode(tree.root()).getRootNode(), faults.errorCount() > 0);
      this.text = text;
      this.tree = tree;
      this.table = Linker.link(tree, faults);
      this.faults = faults;
    }

    static LinkedTree of(Resource resource) {
      return (LinkedTree)
          Objects.requireNonNull(
              ((XtextResource) resource).getParseResult(), "The resource is not loaded");
    }
  }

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
    var faults = new FaultLog();
    String whole = text.toString();
    try {
      return new LinkedTree(whole, SyntaxTree.parse(new SourceText(null, whole), faults), faults);
    } catch (ModelException refused) {
      faults = new FaultLog();
      faults.add(refused.diagnostic());
      return new LinkedTree(whole, SyntaxTree.parse(new SourceText(null, ""), faults), faults);
    }
  }

  @Override
  protected IParseResult doReparse(IParseResult previous, ReplaceRegion edit) {
    var text = new StringBuilder(((LinkedTree) previous).text);
    edit.applyTo(text);
    return doParse(text);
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
    for (Diagnostic found : LinkedTree.of(model.eResource()).faults.list()) {
      INode node =
          Objects.<INode>requireNonNullElse(
              NodeModelUtils.findLeafNodeAtOffset(root, found.span().offset()), root);
      diagnostics.consume(
          new XtextLinkingDiagnostic(node, found.message(), found.code()), severity(found));
    }
  }

  static Severity severity(Diagnostic found) {
    return switch (found.severity()) {
      case ERROR -> Severity.ERROR;
      case WARNING -> Severity.WARNING;
      case INFO -> Severity.INFO;
    };
  }
}
