package org.epifront.dsl.internal.syntax;

import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IAstFactory;
import org.epifront.dsl.epi.EpiFactory;
import org.jspecify.annotations.Nullable;

/** Builds the syntax tree. Tokens arrive in their plain spelling, so nothing is converted. */
final class AstFactory implements IAstFactory {
  @Override
  public EObject create(EClassifier type) {
    return EpiFactory.eINSTANCE.create((EClass) type);
  }

  @Override
  public void set(EObject owner, String feature, @Nullable Object value, String rule, INode node) {
    owner.eSet(owner.eClass().getEStructuralFeature(feature), plain(value));
  }

  @Override
  @SuppressWarnings("unchecked") // EMF checks the type of each element.
  public void add(EObject owner, String feature, @Nullable Object value, String rule, INode node) {
    if (value != null) {
      ((InternalEList<Object>) owner.eGet(owner.eClass().getEStructuralFeature(feature)))
          .addUnique(plain(value));
    }
  }

  private static @Nullable Object plain(@Nullable Object value) {
    return value instanceof Token token ? token.getText() : value;
  }
}
