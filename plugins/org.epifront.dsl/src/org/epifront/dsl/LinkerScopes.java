package org.epifront.dsl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.SimpleScope;
import org.epifront.dsl.epi.EpiPackage;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.link.Linker;

/** Tells an Xtext client which names the linker would resolve at a place, and to what. */
final class LinkerScopes implements IScopeProvider {
  @Override
  public IScope getScope(EObject context, EReference reference) {
    var linked = ResourceReader.LinkedTree.of(context.eResource());
    Map<String, ? extends EObject> visible =
        reference.equals(EpiPackage.Literals.MEASURE_CALL__EXPERIMENT)
            ? linked.table.experiments()
            : new Linker(linked.tree, linked.table, new FaultLog()).visibleAt(context);
    List<IEObjectDescription> names = new ArrayList<>();
    visible.forEach((name, target) -> names.add(EObjectDescription.create(name, target)));
    return new SimpleScope(names);
  }
}
